import { correctDrift, hasUnsettledTransactions } from "./accounts/drift.ts";
import { releaseRefunds } from "./accounts/refunds.ts";
import { applyIssue, passOnToSuccessor } from "./accounts/replacement.ts";
import { numberGrants } from "./cards/deliveries.ts";
import type { Books, Card } from "./model/books.ts";
import { fieldsOwnedBy } from "./model/owners.ts";
import { settleTransactions } from "./transactions/settle.ts";

const own = fieldsOwnedBy("books/conclude");

/** Stores what the next load and the terminals' snapshot need to know without reading the card's other rows. */
function summarise(books: Books, card: Card): void {
  const { transactions, deliveries, vouchers } = card;
  const row = own(card);
  row.deferred = books.deferred.has(card);
  row.hasOpenTransactions = hasUnsettledTransactions(card);
  row.hasChargebacks ||= transactions.some(
    (one) => one.type === "Chargeback" && (one.originalId ?? one.originalNumber),
  );
  row.hasGrants = deliveries.length + vouchers.length > 0;
  // The card has reached the counter before the newest unknown outcome, so no older one can still be free.
  row.unsettledCounter = transactions.reduce<number | null>(
    (newest, { state, counter }) =>
      state === "TerminalConfirmUnknown" ? Math.max(newest ?? 0, Number(counter)) : newest,
    null,
  );
}

/** In this order, because each step uses what the steps above it have made. */
const STEPS: readonly ((books: Books, card: Card) => void)[] = [
  // 1. Retires replaced cards. An unknown outcome on a retired card settles without a tap.
  applyIssue,
  // 2. Books what the evidence allows, so that the account is as complete as it can be.
  settleTransactions,
  // 3. Pays refunds out of that account.
  releaseRefunds,
  // 4. Moves what sales and refunds have left on a replaced card to its successor.
  passOnToSuccessor,
  // 5. Compares card and account, which is fair only after every booking and transfer above.
  correctDrift,
  // 6. Numbers the deliveries and vouchers that steps 2 to 5 have made.
  numberGrants,
  // 7. Describes the result, and changes no money.
  summarise,
];

/** Draws every conclusion that the books now allow. A step runs on all cards before the next, as it may change any. */
export function conclude(books: Books): void {
  for (const step of STEPS) {
    for (const card of books.cards.values()) step(books, card);
  }
}
