import type { Remark } from "@taptill/contract/office";
import type { Currency } from "@taptill/protocol";
import { isBlank, type Row, remark, Unreadable } from "@taptill/tables";
import { isCurrencySign, signsOf } from "./currency-signs.ts";

const FIELDS = ["name", "price", "vat", "category"] as const;
export type Field = (typeof FIELDS)[number];

const REQUIRED = ["name", "price", "vat"] as const;
const MAX_ROWS_ABOVE = 50;
const MAX_TITLE_LENGTH = 80;

/** Titles with their spaces and accents removed. Where a file has two for one field, the earlier group wins. */
const TITLES: Readonly<Record<Field, readonly RegExp[]>> = {
  name: [
    /^(name|nama|(product|item|article|produkt|artikel)name|nama(produk|barang|menu|item)|(artikel|produkt)?bezeichnung)$/,
    /^(products?|items?|article|produkte?|artikel|produk|barang|menu)$/,
    /^(description|beschreibung|deskripsi)$/,
  ],
  price: [
    /^(gross|brutto|unit|sales?|selling|retail|verkaufs|einzel|stuck|stueck|vk)*(price|preis|harga)(gross|brutto|jual|satuan)*((incl|including|inkl|inklusive|termasuk)(vat|tax|mwst|ust|ppn|pajak))?$/,
    /^(gross|brutto|vk|amount|betrag)$/,
  ],
  vat: [
    /^(tarif)?(vat|tax|gst|mwst|mehrwertsteuer|ust|umsatzsteuer|steuer|ppn|pajak)(rate|satz)?(percent|pct|prozent|persen)?$/,
  ],
  category: [
    /^(product|produkt)?(category|kategorie|kategori)(produk)?$/,
    /^(group|gruppe|warengruppe|kelompok|jenis)$/,
  ],
};

function wordsOf(title: string): string[] {
  const plain = title.slice(0, MAX_TITLE_LENGTH).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return plain.match(/\p{Sc}|[\p{L}\d]+/gu) ?? [];
}

function meaningOf(title: string): { field: Field; rank: number } | null {
  const key = wordsOf(title)
    .filter((word) => !isCurrencySign(word) && !["in", "dalam", "optional", "opsional"].includes(word))
    .join("");
  for (const field of FIELDS) {
    const rank = TITLES[field].findIndex((pattern) => pattern.test(key));
    if (rank >= 0) return { field, rank };
  }
  return null;
}

function scoreOf(row: Row): number {
  const fields = row.cells.map((cell) => meaningOf(cell.text)?.field);
  return REQUIRED.filter((field) => fields.includes(field)).length;
}

function candidates(rows: readonly Row[]): Row[] {
  return rows.filter((row) => !isBlank(row)).slice(0, MAX_ROWS_ABOVE);
}

/** How many of the required columns the best row names. */
export function headerScore(rows: readonly Row[]): number {
  return Math.max(0, ...candidates(rows).map(scoreOf));
}

export function hasHeader(rows: readonly Row[]): boolean {
  return headerScore(rows) === REQUIRED.length;
}

export interface Header {
  readonly row: Row;
  /** Where each field is in a row. */
  readonly columns: ReadonlyMap<Field, number>;
  readonly ignored: readonly string[];
}

export function findHeader(rows: readonly Row[], currency: Currency): Header {
  const score = headerScore(rows);
  const row = candidates(rows).find((candidate) => scoreOf(candidate) === score);
  if (row === undefined) throw new Unreadable(remark("empty_file"));
  if (score === 0) throw new Unreadable(remark("no_header"));

  const titles = row.cells
    .map(({ text }, index) => ({ text, index, meaning: meaningOf(text) }))
    .filter(({ text }) => text !== "");
  const columns = new Map<Field, number>();
  const problems: Remark[] = [];
  for (const field of FIELDS) {
    const [first, second] = titles
      .filter(({ meaning }) => meaning?.field === field)
      .sort((a, b) => (a.meaning?.rank ?? 0) - (b.meaning?.rank ?? 0));
    if (first === undefined) {
      const found = titles.map(({ text }) => text).join(", ");
      if (field !== "category") problems.push(remark("missing_column", field === "vat" ? "VAT" : field, found));
      continue;
    }
    if (second && second.meaning?.rank === first.meaning?.rank)
      problems.push(remark("repeated_column", first.text, second.text));
    const foreign = wordsOf(first.text).some((word) => isCurrencySign(word) && !signsOf(currency.code).has(word));
    if (field === "price" && foreign) problems.push(remark("other_currency", first.text, currency.code));
    columns.set(field, first.index);
  }
  if (problems.length > 0) throw new Unreadable(...problems.map((problem) => ({ ...problem, row: row.number })));
  const used = [...columns.values()];
  return { row, columns, ignored: titles.filter(({ index }) => !used.includes(index)).map(({ text }) => text) };
}
