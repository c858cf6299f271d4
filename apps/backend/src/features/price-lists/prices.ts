import { MAX_BALANCE } from "@taptill/card-format";
import type { Remark } from "@taptill/contract/office";
import { type Currency, toDecimal } from "@taptill/protocol";
import { type Cell, remark } from "@taptill/tables";
import { isCurrencySign, signsOf } from "./currency-signs.ts";
import { type DecimalMark, isRemark, type Numeral, numeralOf, readWith, scaled } from "./numerals.ts";

/** Indonesian menus write 15,000 as "15rb" or "15K". */
const THOUSANDS = ["k", "rb", "ribu"];

/** "1.250" and "1,250" are the only shape that both marks can read. */
const EITHER_WAY = /^[1-9]\d{0,2}([.,])\d{3}$/;

function other(mark: string): DecimalMark {
  return mark === "." ? "," : ".";
}

/** What the column's unambiguous values show of how its writer uses the marks. */
interface Habits {
  readonly decimal: ReadonlySet<string>;
  readonly grouping: ReadonlySet<string>;
}

function habitsOf(cells: readonly Cell[]): Habits {
  const decimal = new Set<string>();
  const grouping = new Set<string>();
  for (const cell of cells) {
    const numeral = numeralOf(cell);
    if (cell.kind !== "text" || isRemark(numeral) || EITHER_WAY.test(numeral.digits)) continue;
    if (numeral.units.some((unit) => THOUSANDS.includes(unit))) continue;
    for (const mark of [".", ","] as const) {
      if (readWith(numeral.digits, mark) === null) continue;
      if (numeral.digits.includes(mark)) decimal.add(mark);
      if (numeral.digits.includes(other(mark))) grouping.add(other(mark));
    }
  }
  return { decimal, grouping };
}

/** Null when neither the currency nor the column says what the separator of "1.250" is. */
function decimalMarkOf(digits: string, habits: Habits, places: number): DecimalMark | null {
  const separator = EITHER_WAY.exec(digits)?.[1];
  if (separator === undefined) return readWith(digits, ".") ? "." : ",";
  const marksDecimals = habits.decimal.has(separator);
  const marksThousands = habits.grouping.has(separator) || habits.decimal.has(other(separator));
  if (places === 0) return marksDecimals ? null : other(separator);
  if (marksDecimals === marksThousands) return null;
  return marksDecimals ? other(other(separator)) : other(separator);
}

/** A price in the smallest unit for each cell, or why it has none. */
export function readPrices(cells: readonly Cell[], currency: Currency, chosen?: DecimalMark): (number | Remark)[] {
  const habits = habitsOf(cells);
  const signs = signsOf(currency.code);

  function priceOf(cell: Cell, { digits, units }: Numeral): number | Remark {
    const inThousands = currency.code === "IDR" && units.some((unit) => THOUSANDS.includes(unit));
    const stray = units.find((unit) => !signs.has(unit) && !(inThousands && THOUSANDS.includes(unit)));
    if (stray !== undefined && isCurrencySign(stray)) return remark("other_currency", cell.text, currency.code);
    if (stray !== undefined || cell.kind === "percent") return remark("not_a_number", cell.shown ?? cell.text);

    const places = currency.decimals + (inThousands ? 3 : 0);
    const ambiguous = (text: string): Remark => remark("ambiguous_price", text, text.replace(/\D/g, ""));
    // Typed as 15.000 into a spreadsheet whose decimal mark is the point, fifteen thousand is stored as 15.
    if (places === 0 && cell.kind === "number" && /^[1-9]\d{0,2}\.\d{3}$/.test(cell.shown ?? "") && chosen !== ".") {
      return ambiguous(cell.shown ?? "");
    }
    const mark = cell.kind === "number" ? "." : (chosen ?? decimalMarkOf(digits, habits, places));
    if (mark === null) return ambiguous(cell.text);
    const decimal = readWith(digits, mark);
    if (decimal === null) return remark("not_a_number", cell.text);
    const price = scaled(decimal, places);
    if (price === null) return remark("too_precise", cell.text, currency.decimals);
    return price > MAX_BALANCE ? remark("too_high", cell.text, toDecimal(MAX_BALANCE, currency)) : price;
  }

  return cells.map((cell) => {
    const numeral = numeralOf(cell);
    return isRemark(numeral) ? numeral : priceOf(cell, numeral);
  });
}
