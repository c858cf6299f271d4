import type { CardStatus, Slot } from "@taptill/card-format";
import type { Books, Card } from "../books/books.ts";

export function setStatus(books: Books, { row }: Card, status: CardStatus): void {
  // From one block to another, the card has been unusable all along.
  if (row.status === "ACTIVE" || status === "ACTIVE") row.statusChangedAt = books.now;
  row.status = status;
  row.unblocked = status === "ACTIVE";
}

/** `time` is when it happened, which may be long before the backend hears of it. */
export function retire(books: Books, { row }: Card, time: number): void {
  if (row.retiredAt !== null) return;
  row.retiredAt = time;
  row.statusChangedAt = books.now;
}

/** A terminal has blocked the card. That does not undo what a manager has decided since. */
export function adoptBlock(books: Books, card: Card, status: CardStatus, time: number): void {
  const { row } = card;
  if (row.status !== "ACTIVE" || (row.unblocked && time <= (row.statusChangedAt ?? 0))) return;
  setStatus(books, card, status);
}

/**
 * Follows the newest sighting, even downwards: weak bits can take a delivery off a card again. Between two sightings
 * of one counter the lower number stands, since offering a delivery that the card has does no harm.
 */
export function noteLastDelivery({ row }: Card, counter: bigint, lastDelivery: number): void {
  if (counter < row.slotCounter) return;
  row.lastDelivery = counter === row.slotCounter ? Math.min(row.lastDelivery, lastDelivery) : lastDelivery;
  row.slotCounter = counter;
}

/** `seenAt` is when the card was known to hold this slot. */
export function noteSlot(books: Books, card: Card, slot: Slot, seenAt: number): void {
  const { row } = card;
  const counter = BigInt(slot.counter);
  row.vouchersUsed |= slot.vouchersUsed;
  if (counter < row.slotCounter) return;
  noteLastDelivery(card, counter, slot.lastDelivery);
  if (slot.status !== "ACTIVE" && row.status === "ACTIVE" && !row.unblocked) setStatus(books, card, slot.status);
  const { recoveringSince, epoch } = books.edition;
  if (recoveringSince !== null && seenAt >= recoveringSince) row.seenEpoch = epoch;
}

/** Two chips with one card id: a clone, or a restored station that used an issue number again. */
export function noteUid(books: Books, card: Card, uid: string): void {
  card.row.uid ??= uid;
  if (card.row.uid === uid) return;
  books.reviewCard(card, { kind: "tamper", evidence: { reason: "second_chip", uid, knownUid: card.row.uid } });
}
