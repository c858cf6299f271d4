import { chainHash } from "@taptill/card-format";
import type { UploadedEvent } from "@taptill/protocol";
import type { EventRow } from "./rows.ts";

/** Who uploaded an event, and when. */
export type Receipt = Pick<EventRow, "editionId" | "uploadedBy" | "receivedAt">;

export function eventRowOf(event: UploadedEvent, receipt: Receipt): EventRow {
  const { origin, counter, slot = null, forced = false, ...fields } = event;
  return {
    ...fields,
    ...receipt,
    counter: BigInt(counter),
    originAssignmentId: origin.assignmentId,
    originNumber: origin.transactionNumber,
    slot,
    forced,
  };
}

export function hasOrigin(event: EventRow): boolean {
  return event.originAssignmentId !== 0 || event.originNumber !== 0;
}

/** One of our terminals verified it against the card's MAC, so the card held it even if the audit log cannot. */
export function wasReadFromCard(event: EventRow): boolean {
  return event.uid !== null && hasOrigin(event);
}

export function followsHash(event: EventRow, previousHash: string): boolean {
  const { cardId, counter, type, amount, balanceAfter, timestamp } = event;
  const origin = { assignmentId: event.originAssignmentId, transactionNumber: event.originNumber };
  return event.hash === chainHash(previousHash, { cardId, counter, type, amount, balanceAfter, timestamp, origin });
}

/** Compares what the card holds, and not what an uploader adds. */
export function isSameEvent(a: EventRow, b: EventRow): boolean {
  return (
    a.hash === b.hash &&
    a.counter === b.counter &&
    a.type === b.type &&
    a.amount === b.amount &&
    a.balanceAfter === b.balanceAfter &&
    a.timestamp === b.timestamp &&
    a.originAssignmentId === b.originAssignmentId &&
    a.originNumber === b.originNumber
  );
}

/** The same for every copy of an event. */
export function eventEvidence(event: EventRow): Record<string, unknown> {
  const { cardId, type, amount, balanceAfter, timestamp, hash } = event;
  const origin = hasOrigin(event)
    ? { assignmentId: event.originAssignmentId, transactionNumber: event.originNumber }
    : null;
  return { cardId, counter: String(event.counter), type, amount, balanceAfter, timestamp, origin, hash };
}
