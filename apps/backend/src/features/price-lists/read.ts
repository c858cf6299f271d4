import { MAX_FILE_BYTES, type Remark } from "@taptill/contract/office";
import type { Currency } from "@taptill/protocol";
import {
  type Cell,
  decode,
  EMPTY_CELL,
  isBlank,
  type Row,
  readCsv,
  remark,
  Unreadable,
  withoutExponent,
} from "@taptill/tables";
import { type Field, findHeader, type Header, hasHeader, headerScore } from "./header.ts";
import { MAX_NAME_LENGTH, MAX_PRODUCTS } from "./limits.ts";
import type { DecimalMark } from "./numerals.ts";
import { readPrices } from "./prices.ts";
import { readRates } from "./rates.ts";

/** The smallest rupiah coin. */
const LOW_RUPIAH = 100;

const TOTAL = /^(grand |sub ?)?(total|totals|sum|summe|zwischensumme|gesamt|gesamtsumme|jumlah):?$/i;

/** Answers to what a file can leave open. */
export interface ReadOptions {
  readonly decimalMark?: DecimalMark | undefined;
  readonly encoding?: string | undefined;
  readonly sheet?: string | undefined;
}

export interface ListedProduct {
  readonly row: number;
  readonly name: string;
  readonly price: number;
  readonly vatRate: number;
  readonly category: string | null;
}

/** With any problem, nothing may be imported, and `products` holds the good rows only for a preview. */
export interface PriceList {
  readonly products: ListedProduct[];
  readonly problems: Remark[];
  readonly notes: Remark[];
  readonly hasCategories: boolean;
  /** The workbook's sheets that hold a price list. */
  readonly sheets: string[];
}

interface Table {
  readonly rows: readonly Row[];
  /** Null for a workbook, whose values cannot slip into the next column. */
  readonly delimiter: string | null;
}

async function workbookTable(bytes: Buffer, chosen: string | undefined, list: PriceList): Promise<Table> {
  // The parser is large, and most lists are CSV.
  const sheets = (await import("@taptill/tables/workbook")).readWorkbook(bytes);
  const visible = sheets.filter((sheet) => !sheet.hidden);
  list.sheets.push(...visible.filter((sheet) => hasHeader(sheet.rows)).map((sheet) => sheet.name));
  if (chosen === undefined && list.sheets.length > 1)
    throw new Unreadable(remark("several_sheets", list.sheets.join(", ")));
  const best = visible.toSorted((a, b) => headerScore(b.rows) - headerScore(a.rows))[0];
  const sheet = chosen === undefined ? best : sheets.find(({ name }) => name === chosen);
  if (sheet) return { rows: sheet.rows, delimiter: null };
  const names = sheets.map(({ name }) => name).join(", ");
  throw new Unreadable(chosen === undefined ? remark("empty_file") : remark("unknown_sheet", chosen, names));
}

function textTable(bytes: Buffer, encoding: string | undefined, list: PriceList): Table {
  const { text, assumed } = decode(bytes, encoding);
  const table = readCsv(text, headerScore);
  const cells = assumed ? table.rows.flatMap((row) => row.cells) : [];
  const example = cells.find((cell) => /\P{ASCII}/u.test(cell.text));
  if (example) list.notes.push(remark("read_as_windows_1252", example.text));
  return table;
}

function textProblem({ text, kind }: Cell): Remark | null {
  if (kind === "error") return remark("cell_error", text);
  if (!text.isWellFormed() || /[\ufffd\p{Cc}]/u.test(text)) return remark("broken_text", text);
  return text.length > MAX_NAME_LENGTH ? remark("too_long", text, MAX_NAME_LENGTH) : null;
}

/** An unquoted "4,50" in a comma file pushes the rest of its row one column on, and may still look like a product. */
function strayCell(row: Row, header: Header, delimiter: string | null): Cell | undefined {
  if (delimiter === null) return undefined;
  const beyond = row.cells.slice(header.row.cells.length).find((cell) => cell.text !== "");
  if (beyond || delimiter !== ",") return beyond;
  const textAt = (index: number): string => row.cells[index]?.text ?? "";
  const numberColumns = [header.columns.get("price") ?? 0, header.columns.get("vat") ?? 0];
  const splits = numberColumns.some(
    (index) => /^\D*\d+$/.test(textAt(index)) && /^\d{1,3} ?%?$/.test(textAt(index + 1)),
  );
  const next = Math.max(...numberColumns) + 1;
  const takesNoNumber = next === header.columns.get("category") || header.row.cells[next]?.text === "";
  return splits && takesNoNumber && /^\d{1,2}(\.\d+)? ?%?$/.test(textAt(next)) ? row.cells[next] : undefined;
}

/** Whether it is the sum of the last so many products, as a total or a subtotal is. An empty one is no product either. */
function isSumOfLast(products: readonly ListedProduct[], total: number | Remark | undefined): boolean {
  if (typeof total !== "number") return total?.code === "missing_value";
  let sum = 0;
  return products.toReversed().some(({ price }) => {
    sum += price;
    return sum === total;
  });
}

function readProducts({ rows, delimiter }: Table, currency: Currency, options: ReadOptions, list: PriceList): Header {
  const header = findHeader(rows, currency);
  const cellOf = (row: Row, field: Field): Cell => row.cells[header.columns.get(field) ?? -1] ?? EMPTY_CELL;
  const repeatsHeader = (row: Row): boolean =>
    [...header.columns.keys()].every((field) => cellOf(row, field).text === cellOf(header.row, field).text);
  const body = rows.filter((row) => row.number > header.row.number && !isBlank(row) && !repeatsHeader(row));
  if (body.length === 0) throw new Unreadable(remark("no_products"));
  if (body.length > MAX_PRODUCTS) throw new Unreadable(remark("too_many_products", MAX_PRODUCTS));
  if (header.ignored.length > 0) list.notes.push(remark("ignored_columns", header.ignored.join(", ")));

  const prices = readPrices(
    body.map((row) => withoutExponent(cellOf(row, "price"))),
    currency,
    options.decimalMark,
  );
  const { rates, notes } = readRates(body.map((row) => withoutExponent(cellOf(row, "vat"))));
  list.notes.push(...notes);
  const firstRows = new Map<string, number>();
  for (const [index, row] of body.entries()) {
    const stray = strayCell(row, header, delimiter);
    if (stray) {
      list.problems.push({ ...remark("shifted_row", stray.text), row: row.number });
      continue;
    }
    const at = (field: Field, said: Remark): Remark => ({
      ...said,
      row: row.number,
      column: cellOf(header.row, field).text,
    });
    const name = cellOf(row, "name").text;
    const category = cellOf(row, "category").text || null;
    const [price, vatRate] = [prices[index], rates[index]];
    if (TOTAL.test(name)) {
      // A problem above leaves the sum unknown, and stops the import anyway.
      if (list.problems.length > 0 || isSumOfLast(list.products, price))
        list.notes.push(at("name", remark("total_row", name)));
      else list.problems.push(at("name", remark("doubtful_total", name)));
      continue;
    }
    const key = productKey({ name, category });
    const firstRow = firstRows.get(key) ?? row.number;
    firstRows.set(key, firstRow);
    const repeated = firstRow === row.number ? null : remark("repeated_product", name, firstRow);
    const found: [Field, Remark | number | null | undefined][] = [
      ["name", name === "" ? remark("missing_value") : (textProblem(cellOf(row, "name")) ?? repeated)],
      ["price", price],
      ["vat", vatRate],
      ["category", textProblem(cellOf(row, "category"))],
    ];
    const problems = found.flatMap(([field, said]) => (said && typeof said === "object" ? [at(field, said)] : []));
    list.problems.push(...problems);
    if (problems.length > 0 || typeof price !== "number" || typeof vatRate !== "number") continue;
    list.products.push({ row: row.number, name, price, vatRate, category });
    const written = cellOf(row, "price");
    if (withoutExponent(written) !== written) list.notes.push(at("price", remark("exponent", written.text)));
    if (row.hidden) list.notes.push(at("name", remark("hidden_row", name)));
    if (currency.code === "IDR" && price > 0 && price < LOW_RUPIAH)
      list.notes.push(at("price", remark("low_price", price, currency.code)));
  }
  return header;
}

/** What makes two rows, or a row and a product on sale, the same product. */
export function productKey({ name, category }: Pick<ListedProduct, "name" | "category">): string {
  return `${category ?? ""}\n${name}`.toLowerCase();
}

/** Reads a CSV or xlsx price list. The content tells which it is, whatever the file is called. */
export async function readPriceList(
  file: Uint8Array,
  currency: Currency,
  options: ReadOptions = {},
): Promise<PriceList> {
  const list: PriceList = { products: [], problems: [], notes: [], hasCategories: false, sheets: [] };
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.byteLength);
  try {
    if (bytes.length > MAX_FILE_BYTES) throw new Unreadable(remark("file_too_large", MAX_FILE_BYTES / 2 ** 20));
    const isZip = bytes.subarray(0, 4).toString("hex") === "504b0304";
    const table = isZip ? await workbookTable(bytes, options.sheet, list) : textTable(bytes, options.encoding, list);
    const header = readProducts(table, currency, options, list);
    return { ...list, hasCategories: header.columns.has("category") };
  } catch (error) {
    if (error instanceof Unreadable) return { ...list, problems: [...error.problems] };
    throw error;
  }
}
