import { isVoid } from "@taptill/contract/office";
import { type Phrase, phrase, type Tone } from "@taptill/ui-kit";
import type { RowOf } from "../api/office.ts";
import { STATE_LABELS, TYPE_NAMES } from "../words.ts";

type Transaction = RowOf<"listTransactions">;

export const GIVEN_BACK = [phrase("Not completed, given back"), "neutral"] as const;

export function typeNameOf(transaction: Transaction): Phrase {
  return isVoid(transaction) ? phrase("Voided top-up") : TYPE_NAMES[transaction.type];
}

/** Whether a terminal made `later` to give `original` back, or to void it. */
export function undoes(later: Transaction, { assignmentId, number }: Transaction): boolean {
  return number !== null && later.originalAssignmentId === assignmentId && later.originalNumber === number;
}

/** How it has ended for the customer, as its terminal lists it too. `others` are the transactions of its card. */
export function standingOf(transaction: Transaction, others: readonly Transaction[]): readonly [Phrase, Tone] {
  const voids = others.filter((other) => isVoid(other) && other.state === "Committed" && other.handover !== false);
  if (voids.some((other) => undoes(other, transaction))) return [phrase("Voided"), "neutral"];
  const { id, state } = transaction;
  if (!others.some(({ originalId, reason }) => originalId === id && reason === "make_whole"))
    return STATE_LABELS[state];
  return state === "Committed" ? GIVEN_BACK : [phrase("Made good after an interruption"), "good"];
}
