import { bytesToHex } from "@noble/hashes/utils.js";
import {
  balanceChange,
  type CardEvent,
  chainHash,
  EVENT_TYPE_CODES,
  EVENT_TYPES,
  HASH_BEFORE_FIRST_EVENT,
  HASH_BYTES,
  sixBytes,
} from "./event.ts";
import type { CardHeader } from "./header.ts";
import { type CardImage, requireInteger, viewOf } from "./image.ts";
import { ENTRY_PAGES, entryPage, ringDepth } from "./layout.ts";
import { MAX_BALANCE, type Slot } from "./slot.ts";

const ENTRY_BYTES = 20;
const HASH_OFFSET = ENTRY_BYTES - HASH_BYTES;

export function encodeEntry(event: CardEvent): Uint8Array {
  requireInteger("amount", event.amount, 0, MAX_BALANCE);
  requireInteger("timestamp", event.timestamp, 0, 0xffffffff);
  requireInteger("transactionNumber", event.origin.transactionNumber, 0, 0xffffffff);
  requireInteger("assignmentId", event.origin.assignmentId, 0, 0xffff);
  const bytes = new Uint8Array(ENTRY_BYTES);
  const view = viewOf(bytes);
  view.setUint32(0, (EVENT_TYPE_CODES[event.type] << 28) | event.amount);
  view.setUint32(4, event.timestamp);
  view.setUint32(8, event.origin.transactionNumber);
  view.setUint16(12, event.origin.assignmentId);
  bytes.set(sixBytes(event.hash, "hash"), HASH_OFFSET);
  return bytes;
}

/** What the ring holds as this counter's hash, verified or not. Null when that entry has not been read. */
export function storedHash(image: CardImage, header: CardHeader, counter: number): string | null {
  if (counter === 0) return HASH_BEFORE_FIRST_EVENT;
  const entry = image.get(entryPage(header.chip, counter), ENTRY_PAGES);
  return entry && bytesToHex(entry.subarray(HASH_OFFSET));
}

/** An entry stores neither counter nor balance; the reader supplies both, and the hash confirms them. */
export function linkedEvent(
  image: CardImage,
  header: CardHeader,
  counter: number,
  balanceAfter: number,
): CardEvent | "unread" | "broken" {
  const entry = image.get(entryPage(header.chip, counter), ENTRY_PAGES);
  const previousHash = storedHash(image, header, counter - 1);
  if (entry === null || previousHash === null) return "unread";
  const view = viewOf(entry);
  const type = EVENT_TYPES.find((name) => EVENT_TYPE_CODES[name] === view.getUint8(0) >> 4);
  if (type === undefined) return "broken";
  const event: CardEvent = {
    cardId: header.cardId,
    counter,
    type,
    amount: view.getUint32(0) & MAX_BALANCE,
    balanceAfter,
    timestamp: view.getUint32(4),
    origin: { assignmentId: view.getUint16(12), transactionNumber: view.getUint32(8) },
    hash: bytesToHex(entry.subarray(HASH_OFFSET)),
  };
  return chainHash(previousHash, event) === event.hash ? event : "broken";
}

/** The events that verify back from the slot's MAC, oldest first, as far as the image goes. Null for a broken chain. */
export function verifiedEvents(image: CardImage, header: CardHeader, slot: Slot): CardEvent[] | null {
  // Once the ring is full, the next entry goes over the oldest, and any torn write may have begun on it.
  const overwrittenNext = slot.counter + 1 - ringDepth(header.chip);
  const events: CardEvent[] = [];
  let balance = slot.balance;
  for (let counter = slot.counter; counter >= Math.max(1, overwrittenNext + 1); counter--) {
    const event = linkedEvent(image, header, counter, balance);
    if (event === "unread") break;
    if (event === "broken") {
      if (overwrittenNext >= 1 && counter - 1 === overwrittenNext) break;
      return null;
    }
    events.push(event);
    balance -= balanceChange(event);
  }
  return events.reverse();
}
