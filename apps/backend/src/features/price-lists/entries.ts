import type { TableReading } from "@taptill/contract/office";
import {
  anyOf,
  type Cell,
  type Column,
  cellOf,
  keyOf,
  looksLikeNumber,
  placed,
  type Row,
  remark,
  title,
  wordsOf,
  yesOrNo,
} from "@taptill/tables";
import type { PriceColumn, PriceTable } from "./columns.ts";
import { type Field, saysNotOnSale, storeInTitle } from "./titles.ts";

/** What an export calls the only variant of a product that has none. */
const NO_VARIANT = title(anyOf("defaultTitle default regular standard normal regulär"));
const OPEN_PRICE = title(
  anyOf(`variable variabel open openPrice market marketPrice mp seasonal onRequest aufAnfrage tagespreis surDemande
  selonArrivage prixLibre`),
);
/** The kinds of row in WooCommerce's and Odoo's exports. */
const ROW_KIND = /^(simple|variable|variation|grouped|external|consu|service|product|goods)\b/i;

/** One thing to sell, as yet unchecked: a row, or one of a row's sizes. */
export interface Entry {
  readonly row: Row;
  /** The row of the product that this is a variant of, or else the row itself. */
  readonly parent: Row;
  readonly name: Cell;
  readonly category: Cell;
  readonly priceColumn: Column;
}

/** A variant has what it leaves empty from its product. */
export function inherited({ row, parent }: Pick<Entry, "row" | "parent">, column: Column | undefined): Cell {
  return cellOf(cellOf(row, column).text === "" ? parent : row, column);
}

function withParts(name: string, parts: readonly string[]): string {
  const spaced = (text: string): string => ` ${wordsOf(text).join(" ")} `;
  return parts.reduce(
    (whole, part) => (part === "" || spaced(whole).includes(spaced(part)) ? whole : `${whole} ${part}`),
    name,
  );
}

/** For each variant's row, the row of its product: by reference, by handle, or the named row above it. */
function findParents(table: PriceTable, name: Column, variants: readonly Column[]): Map<Row, Row> {
  const [handle, reference] = [table.first("handle"), table.first("parent")];
  const byKey = new Map<string, Row>();
  for (const column of reference ? table.all("id") : [handle]) {
    for (const row of table.body.toReversed()) byKey.set(cellOf(row, column).text, row);
  }
  byKey.delete("");
  const parents = new Map<Row, Row>();
  let above: Row | undefined;
  for (const row of table.body) {
    const isNamed = cellOf(row, name).text !== "";
    const isVariant = !isNamed && variants.some((column) => cellOf(row, column).text !== "");
    const key = cellOf(row, reference ?? handle).text.replace(/^id:/, "");
    const parent = byKey.get(key) ?? (isVariant ? above : undefined);
    if (parent && parent !== row) parents.set(row, parent);
    if (isNamed) above = row;
  }
  return parents;
}

/** The columns that can take a row off sale. Of several stores, only that of the price counts. */
function findSwitches(table: PriceTable, price: Column | undefined): [Column, (text: string) => boolean][] {
  const store = storeInTitle(price?.title ?? "");
  const onSale = table.all("onSale").filter((column) => [undefined, store].includes(storeInTitle(column.title)));
  // In Shopify's export, which has a status too, "Published" speaks only of the online store.
  const stated = onSale.length > 0 ? onSale : table.all("published");
  return [
    ...table
      .all("archived")
      .map((column): [Column, (text: string) => boolean] => [column, (text) => yesOrNo(text) === true]),
    ...stated.map((column): [Column, (text: string) => boolean] => [column, saysNotOnSale]),
  ];
}

/** A column of units, such as "dl", makes a size of the number on its left. */
function findSizes(table: PriceTable): Column[] {
  return [...table.all("size"), ...table.all("measure")].flatMap((column) => {
    const left = table.spare.find(({ index, values }) => index === column.index - 1 && values.every(looksLikeNumber));
    const isUnit = column.values.some((text) => /^([dcm]?l|k?g|oz)$/i.test(text));
    return left && isUnit ? [table.use("size", left), column] : [column];
  });
}

function findCategory(table: PriceTable): Column<Field> | undefined {
  const [type] = table.candidates("type");
  const [titled] = table.candidates("category");
  const isCategory = type && type.values.length > 0 && !type.values.some((text) => ROW_KIND.test(text));
  // Shopify's "Product Category" is a path in its own taxonomy, and its "Type" is the merchant's word.
  const isBetter = !titled?.values.length || table.candidates("handle").length > 0;
  return isCategory && isBetter && !table.isChosen("category") ? table.use("category", type) : table.first("category");
}

/** An export lists categories with commas, and each as a path: of "Drinks > Beer, Offers" the till shows "Beer". */
function plainCategory(cell: Cell, column: Column | undefined): Cell {
  const key = keyOf(column?.title ?? "");
  if (!/ies$|ien$|^productcategory$|^categid$/.test(key)) return cell;
  const first = /ies$|ien$/.test(key) ? cell.text.split(/(?<!\\),/)[0] : cell.text;
  return { ...cell, text: (first?.split(/ [>/] /).at(-1) ?? "").replaceAll("\\,", ",").trim() };
}

/**
 * A row's only text, where that stands in a column in which people write headings. In a list with rates, a row that
 * lacks both price and rate may also have something in a column of no meaning, such as a running number.
 */
function headingOf(row: Row, columns: readonly (Column | undefined)[], table: PriceTable): Cell | undefined {
  const hasRates = table.candidates("vat").length > 0;
  const counts = (column: Column | undefined): boolean =>
    !hasRates || column?.field !== null || columns.includes(column);
  const filled = row.cells.filter(({ text }) => text !== "");
  const [cell, ...others] =
    filled.length === 1 ? filled : row.cells.filter(({ text }, index) => text !== "" && counts(table.columns[index]));
  const isPlaced = cell === row.cells[0] || columns.some((column) => cellOf(row, column) === cell);
  return cell && others.length === 0 && isPlaced && !looksLikeNumber(cell.text) ? cell : undefined;
}

/** Tells the rows that are things to sell from headings, images, archived products and products with variants. */
export function findEntries(
  table: PriceTable,
  { name, prices }: { name: Column; prices: readonly PriceColumn[] },
  { notes }: TableReading,
): { entries: Entry[]; category: Column | undefined; hasHeadings: boolean } {
  const category = findCategory(table);
  const variants = table.all("variant");
  const parents = findParents(table, name, [...variants, ...table.candidates("size"), ...table.candidates("measure")]);
  const withVariants = new Set(parents.values());
  const attributes = parents.size > 0 ? table.all("attribute") : [];
  const switches = findSwitches(table, prices[0]?.column);
  const openPrice = table.first("openPrice");
  // In a system's export an empty price is meant. In a list that was typed, it was forgotten.
  const isExport = (["handle", "parent", "openPrice", "published"] as const).some((field) =>
    table.columns.some((column) => column.field === field),
  );
  const baseOf = (row: Row): Cell => inherited({ row, parent: parents.get(row) ?? row }, name);
  const withPrice = table.body.filter((row) => prices.some(({ column }) => cellOf(row, column).text !== ""));
  const namesakes = Map.groupBy(withPrice, (row) => baseOf(row).text.toLowerCase());
  namesakes.delete("");
  const variantOf = (row: Row): string => variants.map((column) => cellOf(row, column).text).join();
  const hasTwins = [...namesakes.values()].some((rows) => new Set(rows.map(variantOf)).size < rows.length);
  // A size is part of the name only in a list that needs it to tell its rows apart.
  const needsSizes = hasTwins && (variants.length === 0 || parents.size === 0) && !table.isChosen("variant");
  const sizes = needsSizes ? findSizes(table) : [];

  function nameOf(row: Row): Cell {
    const base = baseOf(row);
    const isAlone = (namesakes.get(base.text.toLowerCase())?.length ?? 0) < 2;
    const parts = [...variants, ...(parents.has(row) ? attributes : []), ...sizes]
      .map((column) => cellOf(row, column).text)
      .filter((part) => !(isAlone && NO_VARIANT.test(keyOf(part))));
    return base.text === "" ? base : { ...base, text: withParts(base.text, parts) };
  }

  const entries: Entry[] = [];
  let heading: Cell | undefined;
  for (const row of table.body) {
    const lineage = { row, parent: parents.get(row) ?? row };
    const named = nameOf(row);
    const priced = prices.filter(
      ({ column }) => !(prices.length > 1 ? /^[-–—/]?$/ : /^$/).test(cellOf(row, column).text),
    );
    if (priced.length === 0 && withVariants.has(row)) continue;
    const ownHeading = priced.length === 0 && !parents.has(row) ? headingOf(row, [name, category], table) : undefined;
    if (ownHeading) {
      heading = { ...ownHeading, text: ownHeading.text.replace(/ ?:$/, "") };
      notes.push({ ...remark("heading_row", heading.text), row: row.number });
      continue;
    }
    // A further image of a product, or a remark beside the list.
    if (priced.length === 0 && [name, ...variants].every((column) => cellOf(row, column).text === "")) continue;

    const [off] = switches.find(([column, isOff]) => isOff(inherited(lineage, column).text)) ?? [];
    if (off) {
      notes.push(placed(remark("not_on_sale", named.text), row, off));
      continue;
    }
    const listed = plainCategory(inherited(lineage, category), category);
    for (const { column, size } of priced.length > 0 ? priced : prices.slice(0, 1)) {
      const { text } = cellOf(row, column);
      const isOpen = yesOrNo(inherited(lineage, openPrice).text) || OPEN_PRICE.test(keyOf(text));
      if (isOpen || (isExport && text === "")) {
        notes.push(placed(remark("no_fixed_price", named.text), row, column));
        continue;
      }
      entries.push({
        ...lineage,
        name: named.text === "" ? named : { ...named, text: withParts(named.text, [size]) },
        category: listed.text === "" ? (heading ?? listed) : listed,
        priceColumn: column,
      });
    }
  }
  return {
    entries,
    category,
    hasHeadings: entries.some((entry) => entry.category.text !== "") && heading !== undefined,
  };
}
