import type { Books, Card } from "../books/books.ts";
import type { RefundRow } from "../database/schema/index.ts";
import { begin, reservedOn } from "../transactions/lifecycle.ts";
import { addDelivery } from "./deliveries.ts";

/** What the account has that nothing else has a claim on. */
export function refundable(card: Card): number {
  const waiting = card.refunds.filter(({ status }) => status === "waiting");
  return waiting.reduce((rest, { requested }) => rest - requested, card.row.balance - reservedOn(card));
}

/** Sends the deduction. Nothing is booked or paid yet, because the account may be stale. */
export function requestRefund(books: Books, card: Card, amount: number): RefundRow {
  const { editionId, cardId, serial, createdAt } = addDelivery(books, card, { amount: -amount, cause: "refund" });
  const refund: RefundRow = {
    ...{ editionId, cardId, serial, createdAt },
    requested: amount,
    status: "waiting",
    ground: null,
    amount: null,
    transactionId: null,
    paidAt: null,
  };
  card.refunds.push(refund);
  books.rows.refunds.added.push(refund);
  return refund;
}

export function makePayable(
  books: Books,
  card: Card,
  refund: RefundRow,
  amount: number,
  ground: NonNullable<RefundRow["ground"]>,
): void {
  refund.ground = ground;
  refund.amount = amount;
  refund.status = amount > 0 ? "payable" : "cancelled";
  if (amount === 0) return;
  const fields = { type: "Refund", cardId: refund.cardId, amount, reason: ground } as const;
  refund.transactionId = begin(books, fields, "Committed", "direct_booking").id;
  const deduction = card.deliveries[refund.serial - 1];
  if (deduction !== undefined) deduction.transactionId = refund.transactionId;
}

/** Books each waiting refund whose money can no longer be spent. */
export function releaseRefunds(books: Books, card: Card): void {
  const { row } = card;
  for (const refund of card.refunds) {
    if (refund.status !== "waiting") continue;
    const applied = card.deliveries[refund.serial - 1]?.applied ?? null;
    const unusable = row.status !== "ACTIVE" || row.retiredAt !== null;
    if (applied !== null) {
      makePayable(books, card, refund, Math.abs(applied), "deduction_seen");
    } else if (unusable && books.syncedThrough >= (row.statusChangedAt ?? 0)) {
      const amount = Math.max(Math.min(refund.requested, row.balance - reservedOn(card)), 0);
      makePayable(books, card, refund, amount, "blocked_and_synced");
    }
  }
}
