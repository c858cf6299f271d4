import { numberGrants } from "../cards/deliveries.ts";
import { correctDrift, hasUnsettledTransactions } from "../cards/drift.ts";
import { releaseRefunds } from "../cards/refunds.ts";
import { applyIssue, passOnToSuccessor } from "../cards/replacement.ts";
import { insertRows } from "../database/bulk.ts";
import { onlyRow } from "../database/database.ts";
import { invalidTransitions, postings, rejectedEvents, transactionItems } from "../database/schema/index.ts";
import { tallyBooks } from "../reports/tally.ts";
import { type Finding, raiseFindings, resolveItems } from "../review/findings.ts";
import { findExcessChargebacks } from "../transactions/chargebacks.ts";
import { findRepeatedTagNumbers } from "../transactions/repeated-tag-numbers.ts";
import { settleTransactions } from "../transactions/settle.ts";
import type { Books, Card } from "./books.ts";

function summarise(card: Card): void {
  const { row, transactions, deliveries, vouchers } = card;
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

/** Draws every conclusion that the books now allow. Each step may rest on what an earlier one did to another card. */
function conclude(books: Books): void {
  const cards = [...books.cards.values()];
  for (const { row } of cards) row.deferred = false;
  for (const step of [applyIssue, settleTransactions, releaseRefunds, passOnToSuccessor, correctDrift, numberGrants]) {
    for (const card of cards) step(books, card);
  }
  cards.forEach(summarise);
}

/** Gives each new transaction its id, wherever it is named. */
async function assignIds(books: Books): Promise<void> {
  const { added } = books.rows.transactions;
  if (added.length === 0) return;
  const { ids } = onlyRow(
    await books.scope.session.query<{ ids: number[] }>(
      "select json_agg(nextval('transactions_id_seq')) as ids from generate_series(1, $1::int)",
      [added.length],
    ),
  );
  const real = (id: number): number => (id < 0 ? (ids[-id - 1] ?? id) : id);
  for (const transaction of added) {
    transaction.id = real(transaction.id);
    if (transaction.originalId !== null) transaction.originalId = real(transaction.originalId);
  }
  const grants = [...books.cards.values()].flatMap((card) => [...card.deliveries, ...card.refunds]);
  const naming: readonly { transactionId?: number | null }[][] = [
    books.newItems,
    books.newPostings,
    books.refusedTransitions,
    books.findings,
    grants,
  ];
  for (const rows of naming) {
    for (const row of rows) if (typeof row.transactionId === "number") row.transactionId = real(row.transactionId);
  }
}

/** A card's version grows with every change that a terminal could see. */
function bumpVersions(books: Books): void {
  const { cards, events, deliveries, vouchers } = books.rows;
  const changed = [
    cards.changes().rows,
    events.changes().rows,
    ...[deliveries, vouchers].flatMap((rows) => [rows.added, rows.changes().rows]),
  ].flat();
  for (const cardId of new Set(changed.map((row) => row.cardId))) books.card(cardId).row.version++;
}

/** Concludes and writes back. Afterwards each new transaction has its id, and the books are of no further use. */
export async function closeBooks(books: Books): Promise<void> {
  const { scope, rows } = books;
  const { session } = scope;
  conclude(books);
  const additions = tallyBooks(books);
  await assignIds(books);
  bumpVersions(books);

  await rows.cards.save(session, ["changed_xid = pg_current_xact_id()"]);
  for (const table of [rows.events, rows.transactions, rows.deliveries, rows.vouchers, rows.refunds]) {
    await table.save(session);
  }
  await insertRows(session, transactionItems, books.newItems);
  await insertRows(session, postings, books.newPostings);
  await additions.save(session);
  await insertRows(session, rejectedEvents, books.newRejections);
  await insertRows(session, invalidTransitions, books.refusedTransitions);

  const monitored: Finding[] = [...(await findRepeatedTagNumbers(books)), ...(await findExcessChargebacks(books))];
  await raiseFindings(scope, [...books.findings, ...monitored]);
  await resolveItems(scope, books.resolutions);
}
