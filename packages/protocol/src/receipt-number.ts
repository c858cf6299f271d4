// The terminal's page uses these, so no schema is imported here: its content policy forbids what zod tries on loading.
import { DELIVERY_NUMBER_BASE } from "@taptill/card-format";
import type { TransactionKey } from "./card.ts";

/** The number on a receipt, such as `56362-4`. It names a terminal transaction on every screen. */
export function receiptNumber({ assignmentId, transactionNumber }: TransactionKey): string {
  return `${assignmentId}-${transactionNumber}`;
}

/** Takes it as people type it: with a `#` in front, spaces, or a dash that a phone has made longer. */
export function parseReceiptNumber(text: string): TransactionKey | null {
  const [, first, second] = /^#?(\d{1,5})\p{Pd}(\d{1,10})$/u.exec(text.replace(/\s/g, "")) ?? [];
  const [assignmentId, transactionNumber] = [Number(first), Number(second)];
  const exists = assignmentId >= 1 && assignmentId <= 0xffff && transactionNumber >= 1;
  return exists && transactionNumber < DELIVERY_NUMBER_BASE ? { assignmentId, transactionNumber } : null;
}
