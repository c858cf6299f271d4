import { deliver, isUndelivered } from "../cards/deliveries.ts";
import type { Books, Card } from "../model/books.ts";
import { UNSETTLED_STATES } from "../model/states.ts";

export function hasUnsettledTransactions({ transactions }: Card): boolean {
  return transactions.some(({ state }) => UNSETTLED_STATES.includes(state));
}

/** Whether the account and the newest event should show the same balance: nothing is on its way between them. */
export function isAtRest(card: Card): boolean {
  const { bookedCounter, slotCounter, newestCounter } = card.row;
  if (bookedCounter > newestCounter || slotCounter > newestCounter) return false;
  if (hasUnsettledTransactions(card)) return false;
  return !card.deliveries.some((delivery) => isUndelivered(card, delivery));
}

/** Whether the audit log is the whole story, and its newest event is the card's and not a dead branch of a fork. */
function isChainWhole({ row }: Card): boolean {
  if (row.completeThrough !== row.newestCounter || row.chainBroken) return false;
  if (row.disputedCounter >= row.newestCounter) return false;
  return row.bookedCounter < row.newestCounter || row.bookedHash === row.newestHash;
}

/** The ledger is right, so a card that has truly drifted from its account is brought back to it. */
export function correctDrift(books: Books, card: Card): void {
  const { row } = card;
  const amount = row.balance + row.explained - row.newestBalance;
  if (amount === 0 || row.retiredAt !== null || !isChainWhole(card) || !isAtRest(card)) return;
  if (books.edition.recoveringSince !== null) {
    books.deferred.add(card);
    return;
  }
  // The drift may be older than any restore, which may have erased this very correction.
  deliver(books, card, { amount, cause: "correction", causedAt: 0 });
  const counter = String(row.newestCounter);
  const evidence = {
    reason: "card_differs_from_account",
    amount,
    card: row.newestBalance,
    account: row.balance,
    counter,
  };
  books.reviewCard(card, { kind: "drift_corrected", evidence });
}
