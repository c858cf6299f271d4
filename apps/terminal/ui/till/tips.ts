import type { Currency } from "@taptill/protocol";

/** The next three round sums, as a guest would name them: 14, 15 and 20 for 13.50, and 50,000 for 47,000. */
export function roundedTotals(due: number, { decimals }: Currency): number[] {
  if (due <= 0) return [];
  const unit = 10 ** Math.max(decimals, String(due).length - 2);
  const totals = [1, 2, 5, 10, 20].map((units) => (Math.floor(due / (units * unit)) + 1) * units * unit);
  return [...new Set(totals)].sort((a, b) => a - b).slice(0, 3);
}
