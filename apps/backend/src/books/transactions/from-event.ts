import { balanceChange, DELIVERY_NUMBER_BASE } from "@taptill/card-format";
import type { TransactionType } from "@taptill/protocol";
import { explain } from "../cards/explained.ts";
import type { Books, Card, Seller } from "../model/books.ts";
import { eventEvidence, hasOrigin, wasReadFromCard } from "../model/event.ts";
import type { EventRow, TransactionRow } from "../model/rows.ts";
import { begin, logRefusal, mayBook, move, type NewTransaction } from "./lifecycle.ts";

/** The `reason` of a transaction that only a third party has told of, in another's name. It has no key to verify a card. */
export const HEARSAY = "hearsay";

export function isTransactionEvent(event: EventRow): boolean {
  const named = event.originAssignmentId > 0 && event.originNumber > 0 && event.originNumber < DELIVERY_NUMBER_BASE;
  return named && event.type !== "checkin" && event.type !== "checkout";
}

/** A credit at a till with a bank-card machine could be either. The replication puts a wrong guess right. */
function typeOf(event: EventRow, seller: Seller | undefined): TransactionType {
  if (event.type === "debit") return "Purchase";
  if (event.type === "admin") return "Refund";
  return seller?.role === "pos" && !seller.openLoop ? "Chargeback" : "TopUp";
}

function fieldsOf(event: EventRow, type: TransactionType, seller: Seller | undefined): NewTransaction {
  return {
    type,
    cardId: event.cardId,
    uid: event.uid,
    counter: event.counter,
    eventHash: event.hash,
    amount: event.amount,
    time: event.timestamp,
    merchantId: seller?.merchantId ?? null,
    positionId: seller?.positionId ?? null,
  };
}

export function holdsEvent(transaction: TransactionRow, event: Pick<EventRow, "cardId" | "counter" | "hash">): boolean {
  const { eventHash, counter, cardId } = transaction;
  return eventHash === event.hash && counter === event.counter && cardId === event.cardId;
}

/** The usual case, a sale's event straight after its replication, is told by the card's row alone. */
export function isAccountedFor(card: Card, event: EventRow): boolean {
  if (event.counter === card.row.bookedCounter && event.hash === card.row.bookedHash) return true;
  return card.transactions.some((known) => known.state !== "Aborted" && holdsEvent(known, event));
}

function isReservedFor(transaction: TransactionRow, event: EventRow): boolean {
  const { state, cardId, counter, amount, type } = transaction;
  if (state !== "ReservePending" && state !== "ReserveExpired") return false;
  return (
    cardId === event.cardId && counter === event.counter && amount === event.amount && type === typeOf(event, undefined)
  );
}

function reserveFrom(books: Books, event: EventRow, uploader: Seller): void {
  const seller = books.sellers.get(event.originAssignmentId);
  const holders = books.numbered(event.originAssignmentId, event.originNumber);
  const own = holders.find((holder) => holdsEvent(holder, event) || isReservedFor(holder, event));
  if (own !== undefined) {
    if (!move(books, own, "Reserve", "card_event", eventEvidence(event))) return;
    own.eventHash = event.hash;
    own.time = event.timestamp;
    return;
  }
  const [other] = holders;
  if (other !== undefined) {
    logRefusal(
      books,
      other,
      { toState: "Reserve", trigger: "card_event", reason: "number_reused" },
      eventEvidence(event),
    );
  }
  // Also under a reused number: the money has left the card, and it is booked once the assignment is superseded.
  const key = { assignmentId: event.originAssignmentId, number: event.originNumber };
  const reason = uploader.apiOnly && uploader.id !== event.originAssignmentId ? HEARSAY : null;
  begin(books, { ...fieldsOf(event, typeOf(event, seller), seller), ...key, reason }, "Reserve", "card_event");
}

/** The audit log cannot take this event, but if one of our terminals read it from the card, the money has moved. */
export function accountForRejected(books: Books, card: Card, event: EventRow, uploader: Seller): void {
  if (uploader.apiOnly || !wasReadFromCard(event) || !isTransactionEvent(event) || isAccountedFor(card, event)) return;
  // One sale has one counter, so another event for both is no second sale.
  const isKnown = books
    .numbered(event.originAssignmentId, event.originNumber)
    .some((one) => one.cardId === event.cardId && one.counter === event.counter && !isReservedFor(one, event));
  if (!isKnown) reserveFrom(books, event, uploader);
}

function leaveUnbooked(books: Books, card: Card, event: EventRow, reason: string): void {
  explain(card, balanceChange(event));
  const evidence = { reason, event: eventEvidence(event) };
  books.reviewCard(card, { kind: "unbooked_event", evidence, assignmentId: event.uploadedBy });
}

/** What an accepted event that is no delivery means for the transactions. Returns a flag, if it earns one. */
export function accountForEvent(
  books: Books,
  card: Card,
  event: EventRow,
  uploader: Seller,
): "role_not_allowed" | null {
  if (event.type === "checkin" || event.type === "checkout" || isAccountedFor(card, event)) return null;
  if (isTransactionEvent(event)) {
    reserveFrom(books, event, uploader);
    return null;
  }
  if (hasOrigin(event) || event.type === "admin") {
    if (event.amount > 0) leaveUnbooked(books, card, event, "no_transaction");
    return null;
  }
  const type = event.type === "debit" ? "Purchase" : "TopUp";
  if (!mayBook(uploader, type)) {
    leaveUnbooked(books, card, event, "role_not_allowed");
    return "role_not_allowed";
  }
  begin(books, { ...fieldsOf(event, type, uploader), assignmentId: uploader.id }, "Committed", "direct_booking");
  return null;
}
