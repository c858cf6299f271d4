import { EVENT_TYPES, type EventType, type Slot } from "@taptill/card-format";
import { MAX_EVENTS_PER_BATCH, type SyncMark, slotSchema, syncMarkSchema } from "@taptill/protocol";
import { z } from "zod";
import type { Receipt } from "../../books/model/event.ts";
import type { EventRow } from "../../books/model/rows.ts";
import { batchTooLarge, invalidToken, malformed } from "../../platform/errors.ts";
import { excerpt, isObject, parseJson, parseWith, printable } from "../../platform/parse.ts";

// Read by hand, because the contract tells a wrong JSON type (the whole batch fails) from a bad value (one event
// does), and because a counter has more digits than a JavaScript number.

const MAX_UINT16 = 0xffff;
const MAX_UINT32 = 0xffffffff;
const MAX_UINT64 = 2n ** 64n - 1n;
const MAX_ECHO_LENGTH = 64;

/** A JSON number as it was written. */
class Numeral {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }

  /** Null unless it is exactly a whole number of at most 20 digits. */
  get whole(): bigint | null {
    const [, integer, fraction = "", exponent = "0"] = /^(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/.exec(this.source) ?? [];
    if (integer === undefined || this.source.length > MAX_ECHO_LENGTH) return null;
    const shift = Number(exponent) - fraction.length;
    if (Math.abs(shift) > MAX_ECHO_LENGTH) return null;
    const [digits, scale] = [BigInt(integer + fraction), 10n ** BigInt(Math.abs(shift))];
    if (shift >= 0) return digits * scale;
    return digits % scale === 0n ? digits / scale : null;
  }

  toJSON(): string {
    return this.source;
  }
}

/** How the answer names an event. `counter` is the text of a JSON number. */
export interface EventName {
  readonly cardId: string;
  readonly counter: string;
}

export interface MalformedEvent extends EventName {
  readonly badField: string;
  readonly sent: string;
}

export type SentEvents = readonly (EventRow | MalformedEvent)[];

export interface ReconcileRequest {
  readonly mark: SyncMark | undefined;
  readonly events: SentEvents;
}

type JsonType = "string" | "number" | "boolean" | "object";

function hasType(value: unknown, type: JsonType): boolean {
  if (type === "object") return isObject(value);
  return typeof value === type || (type === "number" && value instanceof Numeral);
}

const REQUIRED = Object.entries<JsonType>({
  cardId: "string",
  counter: "number",
  type: "string",
  amount: "number",
  balanceAfter: "number",
  timestamp: "number",
  hash: "string",
});
const OPTIONAL = Object.entries<JsonType>({ origin: "object", uid: "string", slot: "object", forced: "boolean" });

function requireType(value: unknown, type: JsonType, index: number, field: string): void {
  if (hasType(value, type)) return;
  throw malformed(
    `events[${index}]${field && "."}${field}`,
    value === undefined ? "is missing" : `must be a JSON ${type}`,
  );
}

interface TypedEvent {
  readonly cardId: string;
  readonly counter: number | Numeral;
  readonly type: string;
  readonly amount: number;
  readonly balanceAfter: number;
  readonly timestamp: number;
  readonly hash: string;
  readonly origin?: { readonly assignmentId: number; readonly transactionNumber: number } | null;
  readonly uid?: string | null;
  readonly slot?: Record<string, unknown> | null;
  readonly forced?: boolean | null;
}

function checkTypes(value: unknown, index: number): TypedEvent {
  requireType(value, "object", index, "");
  const event = value as Record<string, unknown>;
  for (const [field, type] of REQUIRED) requireType(event[field], type, index, field);
  for (const [field, type] of OPTIONAL)
    if ((event[field] ?? null) !== null) requireType(event[field], type, index, field);
  if (isObject(event.origin)) {
    requireType(event.origin.assignmentId, "number", index, "origin.assignmentId");
    requireType(event.origin.transactionNumber, "number", index, "origin.transactionNumber");
  }
  return value as TypedEvent;
}

function isUnsigned(value: number, max: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= max;
}

const SIX_BYTES = /^[0-9a-f]{12}$/i;
const SEVEN_BYTES = /^[0-9a-f]{14}$/i;

function badFieldOf(event: TypedEvent): string | null {
  if (!SIX_BYTES.test(event.cardId)) return "cardId";
  if (!EVENT_TYPES.includes(event.type as EventType)) return "type";
  if (!isUnsigned(event.amount, event.type === "checkin" || event.type === "checkout" ? 0 : MAX_UINT32))
    return "amount";
  if (!isUnsigned(event.balanceAfter, MAX_UINT32)) return "balanceAfter";
  if (!isUnsigned(event.timestamp, MAX_UINT32)) return "timestamp";
  if (!SIX_BYTES.test(event.hash)) return "hash";
  if (!isUnsigned(event.origin?.assignmentId ?? 0, MAX_UINT16)) return "origin.assignmentId";
  if (!isUnsigned(event.origin?.transactionNumber ?? 0, MAX_UINT32)) return "origin.transactionNumber";
  if (typeof event.uid === "string" && !SEVEN_BYTES.test(event.uid)) return "uid";
  return null;
}

const compiledSlotSchema = z.compile(slotSchema);

/** Undefined for a slot that this event cannot have left. */
function slotOf(event: TypedEvent, counter: bigint): Slot | null | undefined {
  if (!event.slot) return null;
  const slot = compiledSlotSchema.safeParse(event.slot).data;
  return slot && BigInt(slot.counter) === counter && slot.balance === event.balanceAfter ? slot : undefined;
}

function readEvent(event: TypedEvent, receipt: Receipt): EventRow | MalformedEvent {
  const counter = event.counter instanceof Numeral ? event.counter.whole : BigInt(event.counter);
  const refuse = (badField: string): MalformedEvent => ({
    cardId: SIX_BYTES.test(event.cardId) ? event.cardId.toLowerCase() : printable(event.cardId, MAX_ECHO_LENGTH),
    counter: event.counter instanceof Numeral ? event.counter.source : String(event.counter),
    badField,
    sent: excerpt(event),
  });
  if (counter === null || counter < 1n || counter > MAX_UINT64) return refuse("counter");
  const badField = badFieldOf(event);
  if (badField !== null) return refuse(badField);
  const slot = slotOf(event, counter);
  if (slot === undefined) return refuse("slot");
  return {
    editionId: receipt.editionId,
    cardId: event.cardId.toLowerCase(),
    counter,
    type: event.type as EventType,
    amount: event.amount,
    balanceAfter: event.balanceAfter,
    timestamp: event.timestamp,
    originAssignmentId: event.origin?.assignmentId ?? 0,
    originNumber: event.origin?.transactionNumber ?? 0,
    hash: event.hash.toLowerCase(),
    uid: event.uid?.toLowerCase() ?? null,
    slot,
    forced: event.forced ?? false,
    uploadedBy: receipt.uploadedBy,
    receivedAt: receipt.receivedAt,
  };
}

/** A counter that is anything but a short run of digits, or a key that could spell "counter" with escapes. */
const MAY_BE_ROUNDED = /"counter"\s*:\s*-?(?:\d{16}|\d+[.eE])|\\u/;

/** Reading each number's source is several times slower, so it is done only where it can matter. */
export function parseExactly(text: string): unknown {
  if (!MAY_BE_ROUNDED.test(text)) return parseJson(text);
  return parseJson(text, (key, value, context) => {
    const source = context?.source ?? "";
    return key === "counter" && typeof value === "number" && !/^\d{1,15}$/.test(source) ? new Numeral(source) : value;
  });
}

/** `events` must come from `parseExactly`. */
export function readEvents(events: unknown, receipt: Receipt): SentEvents {
  if (!Array.isArray(events)) throw malformed("events", events === undefined ? "is missing" : "must be a JSON array");
  if (events.length > MAX_EVENTS_PER_BATCH) throw batchTooLarge();
  return events.map(checkTypes).map((event) => readEvent(event, receipt));
}

const markSchema = z.object({ mark: syncMarkSchema.nullish() });

export function readReconcileRequest(text: string, receipt: Receipt): ReconcileRequest {
  const body = parseExactly(text);
  if (!isObject(body)) throw malformed("body", "must be a JSON object");
  const { terminalId, events } = body;
  if (typeof terminalId !== "number" || !isUnsigned(terminalId, MAX_UINT16)) {
    throw malformed("terminalId", terminalId === undefined ? "is missing" : "must be a whole number from 0 to 65535");
  }
  if (terminalId !== receipt.uploadedBy) throw invalidToken();
  return { events: readEvents(events, receipt), mark: parseWith(markSchema, body).mark ?? undefined };
}
