import type { Books, Card } from "../model/books.ts";
import { fieldsOwnedBy } from "../model/owners.ts";
import type { EventRow } from "../model/rows.ts";

const own = fieldsOwnedBy("books/cards/chain");

/** Adds an accepted event to the audit log. `sessionStart` is that of the card session which the event leaves open. */
export function logEvent(books: Books, card: Card, event: EventRow, sessionStart: number | null): void {
  const row = own(card);
  card.events.set(event.counter, event);
  books.newEvents.push(event);
  if (event.counter > row.newestCounter) {
    row.sessionStart = sessionStart;
    row.newestCounter = event.counter;
    row.newestBalance = event.balanceAfter;
    row.newestHash = event.hash;
  }
  while (card.events.has(row.completeThrough + 1n)) row.completeThrough++;
}

export function noteBrokenLink(card: Card): void {
  own(card).chainBroken = true;
}

/** An event with this counter was rejected, or two were booked. */
export function noteDispute(card: Card, counter: bigint): void {
  if (counter > card.row.disputedCounter) own(card).disputedCounter = counter;
}

/** The account now includes this event. */
export function noteBookedEvent(card: Card, counter: bigint, hash: string | null): void {
  const row = own(card);
  if (counter === row.bookedCounter) noteDispute(card, counter);
  if (counter <= row.bookedCounter) return;
  row.bookedCounter = counter;
  row.bookedHash = hash;
}
