import type { ItemRow, TransactionRow } from "../model/rows.ts";

/** Cups wander between bars and come back at the end of the night, so a shift may well return more than it sold. */
const RETURNS_PER_SALE = 2;
const SPARE_RETURNS = 30;

type Direction = "DepositSold" | "DepositReturned";

export function depositsOf(
  { type }: TransactionRow,
  items: readonly ItemRow[],
): [Direction, units: number, worth: number][] {
  return items
    .filter(({ kind }) => kind === "deposit")
    .map(({ quantity, unitPrice }) => {
      const direction = quantity > 0 === (type === "Purchase") ? "DepositSold" : "DepositReturned";
      return [direction, Math.abs(quantity), Math.abs(quantity) * unitPrice];
    });
}

/** A shift that has sold 10 cups may take 50 back. */
export function returnsTooMany({ sold, returned }: { readonly sold: number; readonly returned: number }): boolean {
  return returned > RETURNS_PER_SALE * sold + SPARE_RETURNS;
}
