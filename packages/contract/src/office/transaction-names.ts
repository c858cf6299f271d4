import { receiptNumber } from "@taptill/protocol";

/** A void is stored as a refund whose original is a terminal's top-up. */
export function isVoid({
  type,
  originalNumber,
}: {
  readonly type: string;
  readonly originalNumber: number | null;
}): boolean {
  return type === "Refund" && originalNumber !== null;
}

/** Null for a transaction that no terminal has numbered. */
export function receiptOf(transaction: {
  readonly assignmentId: number | null;
  readonly number: number | null;
}): string | null {
  const { assignmentId, number: transactionNumber } = transaction;
  return assignmentId === null || transactionNumber === null
    ? null
    : receiptNumber({ assignmentId, transactionNumber });
}
