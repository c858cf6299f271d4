import type { TableReading } from "@taptill/contract/office";
import { Table } from "./columns.ts";
import { readCsv } from "./csv.ts";
import { decode } from "./decode.ts";
import { findHeader, titledHeader } from "./header.ts";
import { type Layout, meaningOf, type TableOptions } from "./layout.ts";
import type { Limits } from "./limits.ts";
import { remark, Unreadable } from "./remark.ts";
import { isBlank, type Row } from "./table.ts";

interface Source {
  readonly rows: readonly Row[];
  readonly delimiter: string | null;
}

interface Search extends TableOptions {
  readonly limits: Limits;
  readonly reading: TableReading;
  headerScore(rows: readonly Row[]): number;
}

async function fromWorkbook(bytes: Buffer, { sheet: chosen, limits, reading, headerScore }: Search): Promise<Source> {
  // The parser is large, and most lists are CSV.
  const sheets = (await import("./workbook.ts")).readWorkbook(bytes, limits);
  const scored = sheets
    .filter(({ hidden, rows }) => !hidden && rows.length > 0)
    .map(({ name, rows }) => ({ name, score: headerScore(rows) }));
  const best = Math.max(...scored.map(({ score }) => score));
  reading.sheets = scored.filter(({ score }) => score === best).map(({ name }) => name);
  if (chosen === undefined && reading.sheets.length > 1)
    throw new Unreadable(remark("several_sheets", reading.sheets.join(", ")));
  const sheet = sheets.find(({ name }) => name === (chosen ?? reading.sheets[0]));
  if (sheet) return { rows: sheet.rows, delimiter: null };
  const names = sheets.map(({ name }) => name).join(", ");
  throw new Unreadable(chosen === undefined ? remark("empty_file") : remark("unknown_sheet", chosen, names));
}

function fromText(bytes: Buffer, { encoding, limits, reading, headerScore }: Search): Source {
  const { text, assumed } = decode(bytes, encoding);
  const source = readCsv(text, headerScore, limits.rows);
  const cells = (assumed ? source.rows : []).flatMap((row) => row.cells);
  const example = cells.find((cell) => /\P{ASCII}/u.test(cell.text));
  if (example) reading.notes.push(remark("read_as_windows_1252", example.text));
  return source;
}

/**
 * Reads a list of any kind from a CSV or xlsx file. The content tells which it is, whatever the file is called.
 * `readRows` turns the table into items. It adds what is wrong with a row to the reading, and throws `Unreadable`
 * for what is wrong with the file. With any problem nothing may be imported, and the items serve only a preview.
 */
export async function readTable<Field extends string, Item>(
  file: Uint8Array,
  layout: Layout<Field>,
  options: TableOptions,
  readRows: (table: Table<Field>, reading: TableReading) => Item[],
): Promise<TableReading & { items: Item[] }> {
  const reading: TableReading = { problems: [], notes: [], sheets: [], columns: [], chosen: {}, headerRow: 0 };
  const { limits } = layout;
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.byteLength);
  const headerScore = (rows: readonly Row[]): number => titledHeader(rows, layout, options).score;
  const search = { ...options, limits, reading, headerScore };
  try {
    if (bytes.length > limits.fileBytes) throw new Unreadable(remark("file_too_large", limits.fileBytes / 2 ** 20));
    const isZip = bytes.subarray(0, 4).toString("hex") === "504b0304";
    const source = isZip ? await fromWorkbook(bytes, search) : fromText(bytes, search);
    if (source.rows.every(isBlank)) throw new Unreadable(remark("empty_file"));
    const header = findHeader(source.rows, layout, options);
    const table = new Table({ ...source, header }, layout, reading);
    // "Ada,Volunteer" has a known word too, and may be the first of the people.
    const known = header.titles.filter((title) => meaningOf(layout, title) !== null).length;
    const isThin =
      header.score === 0 || (Math.max(known, header.score) < 2 && header.titles.filter(Boolean).length > 1);
    const isDoubtful = options.headerRow === undefined && (isThin || header.rows.length > 1);
    for (const { number, cells } of isDoubtful ? header.rows : []) {
      const titles = cells.map(({ text }) => text).filter(Boolean);
      reading.notes.push({ ...remark("header_row", titles.join(", ")), row: number });
    }
    table.choose(options);
    const items = readRows(table, reading);
    return { ...reading, items };
  } catch (error) {
    if (error instanceof Unreadable) return { ...reading, problems: [...error.problems], items: [] };
    throw error;
  }
}
