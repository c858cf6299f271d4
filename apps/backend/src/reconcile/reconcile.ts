import type { Caller } from "../assignments/authenticate.ts";
import { closeBooks } from "../books/close.ts";
import { openBooks } from "../books/load.ts";
import { type Context, secondsNow } from "../context.ts";
import type { EventRow } from "../database/schema/index.ts";
import { Refusal } from "../errors.ts";
import type { Finding } from "../review/findings.ts";
import { inRound } from "../sync/round.ts";
import { type EventName, type MalformedEvent, readReconcileRequest } from "./request.ts";
import { takeEvents } from "./take-events.ts";

function isWellFormed(event: EventRow | MalformedEvent): event is EventRow {
  return !("badField" in event);
}

function findingOf({ badField, sent }: MalformedEvent, assignmentId: number): Finding {
  const evidence = { reason: "malformed", field: badField, sent };
  return { kind: "rejected_event", subject: `assignment:${assignmentId}`, assignmentId, evidence };
}

/** Written by hand, so that the counter keeps every digit. */
function remark({ cardId, counter }: EventRow | EventName, reason: string): string {
  return `{"counter":${counter},"cardId":${JSON.stringify(cardId)},"reason":"${reason}"}`;
}

/** `POST /api/reconcile`, from the body's text to the answer's. */
export async function reconcile(context: Context, caller: Caller, text: string): Promise<string> {
  const { seller } = caller;
  const receipt = { editionId: caller.edition.id, uploadedBy: seller.id, receivedAt: secondsNow(context) };
  const { mark, events } = readReconcileRequest(text, receipt);
  const wellFormed = events.filter(isWellFormed);

  const verdicts = await inRound(context, caller, mark, async (scope) => {
    const books = await openBooks(
      scope,
      wellFormed.map((event) => event.cardId),
    );
    const judged = await takeEvents(books, seller, wellFormed);
    for (const event of events) if (!isWellFormed(event)) books.findings.push(findingOf(event, seller.id));
    await closeBooks(books);
    return judged;
  });
  if (events.length > 0 && verdicts.filter((verdict) => verdict === "duplicate_counter").length === events.length) {
    throw new Refusal(409, "duplicate_counter");
  }

  const flags: string[] = [];
  const rejections: string[] = [];
  const inOrder = verdicts.values();
  for (const event of events) {
    const verdict = (isWellFormed(event) && inOrder.next().value) || "malformed";
    if (typeof verdict === "string") rejections.push(remark(event, verdict));
    else for (const flag of verdict) flags.push(remark(event, flag));
  }
  const counts = `"accepted":${events.length - rejections.length},"rejected":${rejections.length}`;
  return `{${counts},"flags":[${flags.join(",")}],"rejections":[${rejections.join(",")}]}`;
}
