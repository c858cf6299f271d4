import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";

export const EVENT_TYPES = ["debit", "credit", "checkin", "checkout", "admin"] as const;
export type EventType = (typeof EVENT_TYPES)[number];

export const EVENT_TYPE_CODES: Readonly<Record<EventType, number>> = {
  debit: 0,
  credit: 1,
  checkin: 2,
  checkout: 3,
  admin: 15,
};

export const HASH_BYTES = 6;
export const HASH_BEFORE_FIRST_EVENT = "000000000000";

/** A delivery's event has this plus the delivery number as its transaction number. */
export const DELIVERY_NUMBER_BASE = 2 ** 31;

export interface Origin {
  readonly assignmentId: number;
  /** 0 for an event that belongs to no terminal transaction. */
  readonly transactionNumber: number;
}

/** One entry of a card's log. Hex is lower case. */
export interface CardEvent {
  readonly cardId: string;
  readonly counter: number;
  readonly type: EventType;
  readonly amount: number;
  readonly balanceAfter: number;
  readonly timestamp: number;
  readonly origin: Origin;
  readonly hash: string;
}

/** Wider than a card's own events: a third-party terminal may send a 64-bit counter and no origin. */
type HashedFields = Omit<CardEvent, "counter" | "origin" | "hash"> & {
  readonly counter: number | bigint;
  readonly origin?: Origin | null | undefined;
};

// One message for all calls: the backend hashes every event that it takes, and a new buffer costs more than the hash.
const message = new Uint8Array(39);
const view = new DataView(message.buffer);

export function chainHash(previousHash: string, event: HashedFields): string {
  message.set(sixBytes(previousHash, "previous hash"), 0);
  message.set(sixBytes(event.cardId, "cardId"), 6);
  view.setBigUint64(12, BigInt(event.counter));
  view.setUint8(20, EVENT_TYPE_CODES[event.type]);
  view.setUint32(21, event.amount);
  view.setUint32(25, event.balanceAfter);
  view.setUint32(29, event.timestamp);
  view.setUint16(33, event.origin?.assignmentId ?? 0);
  view.setUint32(35, event.origin?.transactionNumber ?? 0);
  return bytesToHex(sha256(message).slice(0, HASH_BYTES));
}

/** What the event adds to the balance. */
export function balanceChange(event: Pick<CardEvent, "type" | "amount">): number {
  if (event.type === "credit") return event.amount;
  if (event.type === "debit" || event.type === "admin") return 0 - event.amount;
  return 0;
}

export function sixBytes(hex: string, what: string): Uint8Array {
  if (hex.length !== 12) throw new RangeError(`${what} must be 12 hex digits, not ${hex.length}`);
  return hexToBytes(hex);
}
