import type { Slot } from "@taptill/card-format";
import type { Books, Card } from "../model/books.ts";
import { fieldsOwnedBy } from "../model/owners.ts";
import { setStatus } from "./status.ts";

const own = fieldsOwnedBy("books/cards/slot");

/**
 * Follows the newest sighting, even downwards: weak bits can take a delivery off a card again. Between two sightings
 * of one counter the lower number stands, since offering a delivery that the card has does no harm.
 */
export function noteLastDelivery(card: Card, counter: bigint, lastDelivery: number): void {
  const row = own(card);
  if (counter < row.slotCounter) return;
  row.lastDelivery = counter === row.slotCounter ? Math.min(row.lastDelivery, lastDelivery) : lastDelivery;
  row.slotCounter = counter;
}

export function noteSlot(books: Books, card: Card, slot: Slot): void {
  const { row } = card;
  const counter = BigInt(slot.counter);
  own(card).vouchersUsed |= slot.vouchersUsed;
  if (counter < row.slotCounter) return;
  noteLastDelivery(card, counter, slot.lastDelivery);
  if (slot.status !== "ACTIVE" && row.status === "ACTIVE" && !row.unblocked) setStatus(books, card, slot.status);
}
