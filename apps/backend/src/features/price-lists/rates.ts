import type { Remark } from "@taptill/contract/office";
import { type Cell, remark } from "@taptill/tables";
import { type Decimal, isRemark, numeralOf, readWith, scaled } from "./numerals.ts";

/** No country's VAT is above this, so a larger fraction is more likely a small percentage. */
const HIGHEST_FRACTION = 0.3;

interface Rate {
  readonly text: string;
  readonly decimal: Decimal;
  readonly size: number;
  /** It has no percent sign, so it may be a fraction of 1. */
  readonly bare: boolean;
}

function rateOf(cell: Cell): Rate | Remark {
  if (/^(exempt|steuerfrei|befreit|exonérée?|bebas)$/i.test(cell.text)) return rateOf({ ...cell, text: "0%" });
  // Odoo and others name the tax beside its rate: "VAT 8.1% (incl.)".
  const named = /^[\p{L} .:(-]*(\d+(?:[.,]\d+)? ?%)[^\d%]*$/u.exec(cell.text)?.[1];
  const numeral = numeralOf(named && !/^[(-]/.test(cell.text) ? { ...cell, text: named } : cell);
  if (isRemark(numeral)) return numeral;
  // No rate reaches a thousand, so a separator always marks decimals.
  const decimal = readWith(numeral.digits, numeral.digits.includes(",") ? "," : ".");
  if (decimal === null || numeral.units.some((unit) => unit !== "%")) return remark("not_a_number", cell.text);
  const size = Number(`${decimal.whole}.${decimal.fraction}0`);
  const text = cell.kind === "percent" ? `${cell.text}%` : cell.text;
  return { text, decimal, size, bare: numeral.units.length === 0 && cell.kind !== "percent" };
}

function timesHundred({ size }: Rate): number {
  return Number((size * 100).toPrecision(12));
}

/** A rate in percent for each cell, or why it has none. */
export function readRates(cells: readonly Cell[]): { rates: (number | Remark)[]; notes: Remark[] } {
  const read = cells.map(rateOf);
  const bare = read.filter((rate): rate is Rate => !isRemark(rate) && rate.bare && rate.size > 0);
  const fractions = bare.every((rate) => rate.size <= HIGHEST_FRACTION);
  const rates = read.map((rate) => {
    if (isRemark(rate)) return rate;
    const isFraction = rate.bare && rate.size > 0 && rate.size < 1;
    if (isFraction && !fractions) return remark("ambiguous_rate", rate.text, timesHundred(rate));
    const basisPoints = scaled(rate.decimal, isFraction ? 4 : 2);
    if (basisPoints === null) return remark("too_precise", rate.text, isFraction ? 4 : 2);
    return basisPoints > 10_000 ? remark("too_high", rate.text, "100%") : basisPoints / 100;
  });
  const [example] = bare;
  return {
    rates,
    notes: fractions && example ? [remark("rates_are_fractions", example.text, timesHundred(example))] : [],
  };
}
