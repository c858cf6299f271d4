import type { CardStatus } from "@taptill/card-format";
import { Refusal } from "../../platform/errors.ts";
import type { Books, Card } from "../model/books.ts";
import { fieldsOwnedBy } from "../model/owners.ts";

const own = fieldsOwnedBy("books/cards/status");

export function requireInUse({ row }: Card): void {
  if (row.retiredAt === null) return;
  const fate = row.successorId === null ? "wiped" : `replaced by ${row.successorId}`;
  throw new Refusal(409, "card_retired", `Card ${row.cardId} was ${fate}`);
}

export function requireActive(card: Card): void {
  requireInUse(card);
  if (card.row.status !== "ACTIVE") throw new Refusal(409, "card_blocked", `Card ${card.row.cardId} is blocked`);
}

export function setStatus(books: Books, card: Card, status: CardStatus): void {
  const row = own(card);
  // From one block to another, the card has been unusable all along.
  if (row.status === "ACTIVE" || status === "ACTIVE") row.statusChangedAt = books.now;
  row.status = status;
  row.unblocked = status === "ACTIVE";
}

/** `time` is when it happened, which may be long before the backend hears of it. */
export function retire(books: Books, card: Card, time: number): void {
  const row = own(card);
  if (row.retiredAt !== null) return;
  row.retiredAt = time;
  row.statusChangedAt = books.now;
  // A till may report the sales of the chip's next card before the station reports that this one is gone.
  const { uid } = card.row;
  if (uid === null) return;
  const resolution = "card_wiped_or_replaced";
  books.resolutions.push({ kind: "repeated_tag_number", subject: `chip:${uid}`, resolution, resolvedBy: null });
}

/** The old card is blocked and retired, and what it is owed goes to `next` from now on. */
export function succeed(books: Books, old: Card, next: Card, time: number): void {
  if (old.row.status === "ACTIVE") setStatus(books, old, "BLOCKED_ADMIN");
  retire(books, old, time);
  own(old).successorId = next.row.cardId;
}

/** A terminal has blocked the card. That does not undo what a manager has decided since. */
export function adoptBlock(books: Books, card: Card, status: CardStatus, time: number): void {
  const { row } = card;
  if (row.status !== "ACTIVE" || (row.unblocked && time <= (row.statusChangedAt ?? 0))) return;
  setStatus(books, card, status);
}
