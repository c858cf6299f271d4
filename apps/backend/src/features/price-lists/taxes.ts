import type { Remark } from "@taptill/contract/office";
import type { Currency } from "@taptill/protocol";
import { type Cell, type Column, cellOf, keyOf, placed, remark, withoutExponent, yesOrNo } from "@taptill/tables";
import type { PriceTable } from "./columns.ts";
import { type Entry, inherited } from "./entries.ts";
import { readPrices } from "./prices.ts";
import { readRates } from "./rates.ts";
import { rateInTitle } from "./titles.ts";

/** More than any country has. */
const MAX_DIFFERENT_RATES = 6;

type Read = (number | Remark)[];

export interface Listing {
  readonly table: PriceTable;
  readonly entries: readonly Entry[];
  /** One for each entry. */
  readonly prices: Read;
  readonly currency: Currency;
  readonly notes: Remark[];
}

/** Pairs each price above 0 with the number beside it. */
function pairsOf(prices: Read, others: Read): [price: number, other: number, index: number][] {
  return prices.flatMap((price, index) => {
    const other = others[index];
    return typeof price === "number" && typeof other === "number" && price > 0 ? [[price, other, index]] : [];
  });
}

/** Under "Tax" there may also be amounts, which grow with the price, or the codes 1, 2 and 3 of a till. */
function holdsNoRates(cells: readonly Cell[], { prices, currency }: Listing): boolean {
  const bare = cells.filter(({ text, kind }) => kind !== "percent" && /^[\d.,]+$/.test(text)).map(({ text }) => text);
  if (bare.includes("1") && bare.every((text) => /^[0-3]$/.test(text))) return true;
  if (bare.length < cells.length / 2) return false;
  const pairs = pairsOf(prices, readPrices(cells, currency)).filter(([, tax]) => tax > 0);
  const different = new Set(pairs.map(([, tax]) => tax)).size;
  const [highest = 1, itsTax = 0] = pairs.toSorted(([a], [b]) => b - a)[0] ?? [];
  const follows = pairs.every(([price, tax]) => Math.abs(tax - (price * itsTax) / highest) <= 1);
  return different > MAX_DIFFERENT_RATES || (different > 1 && follows && itsTax < highest / 3);
}

function fromTitles(columns: readonly Column[], { entries, notes }: Listing): Read {
  const { rates } = readRates(columns.map(({ title }) => ({ text: rateInTitle(title) ?? "", kind: "text" })));
  notes.push(remark("rate_in_title", columns.map(({ label }) => label).join(", ")));
  return entries.map((entry) => {
    const applied = rates.filter((_, index) => yesOrNo(inherited(entry, columns[index]).text));
    const unreadable = applied.find((rate) => typeof rate !== "number");
    const sum = applied.reduce<number>((total, rate) => total + Math.round(Number(rate) * 100), 0) / 100;
    return unreadable ?? (sum > 100 ? remark("too_high", `${sum}%`, "100%") : sum);
  });
}

/** The file's one rate, for all but the rows that say that they have no tax. */
function fromFlags(flag: Column | undefined, rate: number, { table, entries, notes }: Listing): Read {
  const taxClass = table.first("taxClass");
  return entries.map((entry) => {
    const [said, own] = [inherited(entry, flag).text, inherited(entry, taxClass).text];
    const group = own === "parent" ? cellOf(entry.parent, taxClass).text : own;
    const isFree = yesOrNo(said) === false || ["none", "shipping"].includes(said) || /^zero/i.test(group);
    if (isFree && rate > 0) notes.push(placed(remark("untaxed_row", entry.name.text), entry.row, flag ?? taxClass));
    if (!isFree && !/^(standard.*)?$/i.test(group))
      notes.push(placed(remark("tax_class", entry.name.text, group), entry.row, taxClass));
    return isFree ? 0 : rate;
  });
}

/** Beside "VAT %" or "Tax rate", a plain "VAT" holds amounts, or yes and no. */
function findRateColumn(table: PriceTable): Column | undefined {
  const [rated, ...others] = table
    .candidates("vat")
    .filter(({ title, values }) => values.length > 0 && /%|rate|satz|taux|tarif/i.test(title));
  return rated && others.length === 0 ? table.use("vat", rated) : table.only("vat");
}

/** A rate in percent for each entry, or why it has none. `given` is the owner's, for the rows that have none. */
export function findRates(listing: Listing, given: number | undefined): { rates: Read; column: Column | undefined } {
  const { table, entries, notes } = listing;
  const column = findRateColumn(table);
  const isOpen = !table.isChosen("vat");
  const titled = column
    ? [column].filter(({ field }) => field === "titledRate")
    : isOpen
      ? table.all("titledRate")
      : [];
  if (titled.length > 0) return { rates: fromTitles(titled, listing), column: titled[0] };

  // "Preis inkl. 8.1% MwSt"
  const priceTitle = entries[0]?.priceColumn.title ?? "";
  const [stated] = readRates([{ text: rateInTitle(priceTitle) ?? "", kind: "text" }]).rates;
  if (column === undefined && isOpen && typeof stated === "number" && entries[0]?.priceColumn.field === "price") {
    notes.push(remark("rate_in_title", priceTitle));
    return { rates: entries.map(() => stated), column };
  }

  const isFlag = column?.values.every((text) => yesOrNo(text) !== null) && column.values.some((text) => text !== "0");
  if (column === undefined || column.values.length === 0 || isFlag) {
    const flag = isFlag ? column : isOpen ? table.first("taxable") : undefined;
    if (given === undefined)
      throw table.refusal(isFlag ? remark("vat_is_flag", column?.label ?? "") : remark("no_rate"));
    if (isFlag) notes.push(remark("flag_as_rate", column?.label ?? "", given));
    return { rates: fromFlags(flag, given, listing), column };
  }

  const cells = entries.map((entry) => withoutExponent(inherited(entry, column)));
  if (isOpen && holdsNoRates(cells, listing)) throw table.refusal(remark("vat_not_rate", column.label));
  // Odoo's taxes may be added to the price or be part of it, and its export does not say which.
  if (/^(customertaxes|salestaxes|taxesid)$/.test(keyOf(column.title)))
    notes.push(remark("maybe_net", entries[0]?.priceColumn.label ?? ""));
  const read = readRates(cells);
  notes.push(...read.notes);
  return { rates: read.rates.map((rate, index) => (cells[index]?.text === "" ? (given ?? rate) : rate)), column };
}

/** A column that is the price plus its VAT in every row shows, whatever the titles say, that the price is net. */
export function findGrossColumn({ table, entries, prices, currency }: Listing, rates: Read): Column | undefined {
  return table.spare.find((column) => {
    const cells = entries.map(({ row }) => cellOf(row, column));
    const pairs = pairsOf(prices, readPrices(cells, currency));
    const isGross = ([price, other, index]: [number, number, number]): boolean =>
      Math.abs(price * (1 + Number(rates[index]) / 100) - other) <= 1;
    return pairs.length > entries.length / 2 && pairs.every(isGross) && pairs.some(([net, gross]) => gross > net + 1);
  });
}
