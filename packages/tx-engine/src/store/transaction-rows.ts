import type { Item, Transaction } from "@taptill/protocol";
import type { transactionItems, transactions } from "./schema.ts";
import { hasEnded } from "./states.ts";

export type TransactionRow = typeof transactions.$inferSelect;
export type ItemRow = typeof transactionItems.$inferSelect;

export function toItem(row: ItemRow): Item {
  const { itemNumber, kind, productId, productName, quantity, unitPrice, vatRate, originalItemNumber } = row;
  const voucher = row.voucherNumber === null ? null : { number: row.voucherNumber, discount: row.voucherDiscount ?? 0 };
  return { itemNumber, kind, productId, productName, quantity, unitPrice, vatRate, voucher, originalItemNumber };
}

/** The form in which a transaction replicates. */
export function toTransaction(row: TransactionRow, items: readonly Item[]): Transaction {
  if (!hasEnded(row.status)) throw new Error(`A transaction that is ${row.status} cannot be replicated`);
  const original = row.originalTransactionNumber;
  return {
    transactionNumber: row.terminalTransactionNumber,
    nonce: row.nonce,
    type: row.transactionType,
    status: row.status,
    time: row.transactionTime,
    uid: row.rfidUid,
    cardId: row.cardId,
    tagTransactionNumber: row.tagTransactionNumber,
    operatorId: row.operatorId,
    supervisorId: row.supervisorId,
    positionId: row.positionId,
    shiftId: row.shiftId,
    paymentMethod: row.paymentMethod,
    amount: row.amount,
    items: [...items],
    event: row.step?.event ?? null,
    original: original === null ? null : { assignmentId: row.assignmentId, transactionNumber: original },
    abortReason: row.abortReason,
    taps: row.taps ?? [],
  };
}
