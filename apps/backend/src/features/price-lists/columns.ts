import type { Remark } from "@taptill/contract/office";
import type { Currency } from "@taptill/protocol";
import { type Column, cellOf, keyOf, looksLikeNumber, remark, type Table, wordsOf, yesOrNo } from "@taptill/tables";
import { isCurrencySign, signsOf } from "./currency-signs.ts";
import { readPrices } from "./prices.ts";
import { type Field, sizeInTitle } from "./titles.ts";

export type PriceTable = Table<Field>;

/** The most by which a price with VAT is above the one without. */
const HIGHEST_MARK_UP = 1.31;

export interface PriceColumn {
  readonly column: Column<Field>;
  /** Empty, unless a row has a price for each of several sizes. */
  readonly size: string;
}

function shareOf({ values }: Column, test: (text: string) => boolean): number {
  return values.filter(test).length / values.length;
}

function guessed(table: PriceTable, field: Field, column: Column<Field>, notes: Remark[]): Column<Field> {
  const code = field === "name" ? "guessed_name" : "guessed_price";
  notes.push(remark(code, column.label, column.values[0] ?? ""));
  return table.use(field, column);
}

/** The first column with no known meaning that holds words, most of them once. */
function guessName(table: PriceTable): Column<Field> | undefined {
  return table.spare.find(
    (column) =>
      column.field === null &&
      shareOf(column, (text) => /\p{L}{2}/u.test(text) && !looksLikeNumber(text) && !/^\S*[\d/_]\S*$/.test(text)) >
        0.7 &&
      new Set(column.values).size > column.values.length * 0.7,
  );
}

/** Whole numbers may be counts, so only a currency's sign or, where no title says otherwise, decimals show a price. */
function guessPrice(table: PriceTable): Column<Field> | undefined {
  const numbers = table.spare.filter((column) => column.field === null && shareOf(column, looksLikeNumber) > 0.7);
  const signed = numbers.filter((column) => shareOf(column, (text) => wordsOf(text).some(isCurrencySign)) > 0.7);
  const decimal = numbers.filter((column) => shareOf(column, (text) => /\d[.,]\d+$/.test(text)) > 0);
  const found = signed.length > 0 || table.header.score > 0 ? signed : decimal;
  return found.length === 1 && (signed.length > 0 || numbers.length === 1) ? found[0] : undefined;
}

/** "Brutto" beside "Preis" is the price with VAT, unless it is far from it: then it may be a line's total or a weight. */
function checkRivals(table: PriceTable, price: Column<Field>, currency: Currency, notes: Remark[]): void {
  const amountsOf = (column: Column): (number | Remark)[] =>
    readPrices(
      table.body.map((row) => cellOf(row, column)),
      currency,
    );
  for (const other of table.spare.filter(({ field }) => field === "price")) {
    const [taken, left] = [amountsOf(price), amountsOf(other)];
    const ratios = taken.flatMap((amount, index) => {
      const lesser = left[index];
      return typeof amount === "number" && typeof lesser === "number" && lesser > 0 ? [amount / lesser] : [];
    });
    if (price.rank === 0 && other.rank === 1 && ratios.some((ratio) => ratio < 1 || ratio > HIGHEST_MARK_UP))
      throw table.refusal(remark("repeated_column", other.label, price.label));
    if (ratios.some((ratio) => ratio !== 1)) notes.push(remark("other_price", price.label, other.label));
  }
}

function findPrices(table: PriceTable, currency: Currency, notes: Remark[]): PriceColumn[] {
  const price = table.only("price");
  if (table.isChosen("price")) {
    if (price?.field === "netPrice") notes.push(remark("maybe_net", price.label));
    return price ? [{ column: price, size: "" }] : [];
  }
  // Beside "Klein", "Groß" is a size.
  const isSize = keyOf(price?.title ?? "").endsWith("gross") && table.candidates("sizedPrice").length > 0;
  if (price && !isSize) {
    checkRivals(table, price, currency, notes);
    return [{ column: price, size: "" }];
  }
  const [net] = table.candidates("netPrice");
  if (net) throw table.refusal(remark("net_price", net.label));
  const sized = [...table.all("sizedPrice"), ...(price ? [price] : [])];
  if (sized.length > 0) {
    notes.push(remark("sized_prices", sized.map(({ label }) => label).join(", ")));
    return sized.map((column) => ({ column, size: sizeInTitle(column.title) }));
  }
  const column = table.only("doubtfulPrice") ?? guessPrice(table);
  return column ? [{ column: guessed(table, "price", column, notes), size: "" }] : [];
}

/** The two columns that every price list needs. Whatever is not plain from a title is said in a note. */
export function findNameAndPrices(
  table: PriceTable,
  currency: Currency,
  notes: Remark[],
): { name: Column<Field>; prices: PriceColumn[] } {
  let name = table.first("name");
  const prices = findPrices(table, currency, notes);
  const likely = name || table.isChosen("name") ? undefined : guessName(table);
  if (likely) name = guessed(table, "name", likely, notes);
  if (name === undefined) throw prices.length > 0 ? table.missing("name") : table.missing("name", "price");
  if (prices.length === 0) throw table.missing("price");
  for (const { column } of prices) {
    // "All" and "Top" are currencies too, but not in the name of a store.
    const words = wordsOf(column.title.replace(/\[.*\s.*\]/, ""));
    if (words.some((word) => isCurrencySign(word) && !signsOf(currency.code).has(word)))
      throw table.refusal(remark("other_currency", column.label, currency.code));
    const isFlag = new Set(column.values).size > 1 && column.values.every((text) => yesOrNo(text) !== null);
    if (isFlag) notes.push(remark("guessed_price", column.label, column.values[0] ?? ""));
  }
  const includesVat = table.spare.find(
    ({ title }) => /incl|inkl|termasuk/.test(keyOf(title)) && /tax|vat|mwst|tva|ppn/.test(keyOf(title)),
  );
  if (includesVat?.values.some((text) => yesOrNo(text) === false))
    notes.push(remark("maybe_net", prices[0]?.column.label ?? ""));
  return { name, prices };
}
