import { type CellObject, read, SSF, utils, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { Unzip, UnzipInflate, zipSync } from "fflate";
import { type Limits, MAX_COLUMNS } from "./limits.ts";
import { remark, Unreadable } from "./remark.ts";
import { type Cell, digitsOf, EMPTY_CELL, type Row, textCell } from "./table.ts";

/** Deflate expands about a thousandfold at most, so one step overshoots the limit by 4 MB at most. */
const STEP_BYTES = 4096;
const MAX_PARTS = 1000;

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly rows: Row[];
}

/** Packs the workbook's XML again, uncompressed, so that the parser only ever sees a size that was counted. */
function unpackWithinLimit(bytes: Uint8Array, maxBytes: number): Uint8Array {
  const parts = new Map<string, Uint8Array>();
  let started = 0;
  let size = 0;
  const unzip = new Unzip((part) => {
    if (!/\.(xml|rels)$/i.test(part.name)) return;
    if (++started > MAX_PARTS) throw new Unreadable(remark("damaged_workbook"));
    const chunks: Uint8Array[] = [];
    part.ondata = (error, chunk, final): void => {
      if (error) throw error;
      size += chunk.length;
      if (size <= maxBytes) chunks.push(chunk);
      if (final) parts.set(part.name, Buffer.concat(chunks));
    };
    part.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    unzip.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
    if (size > maxBytes) throw new Unreadable(remark("unpacks_too_large", maxBytes / 2 ** 20));
  }
  if (parts.size < started) throw new Unreadable(remark("damaged_workbook"));
  if (![...parts.keys()].some((name) => /workbook\.xml$/i.test(name))) throw new Unreadable(remark("other_format"));
  return zipSync(Object.fromEntries(parts), { level: 0 });
}

function cellOf(cell: CellObject | undefined): Cell {
  if (cell === undefined) return EMPTY_CELL;
  if (cell.t === "e") return { text: cell.w ?? "#N/A", kind: "error" };
  if (cell.t === "d") return { text: cell.w ?? String(cell.v), kind: "date" };
  if (cell.t !== "n" || typeof cell.v !== "number") return textCell(String(cell.v ?? ""));
  const format = String(cell.z ?? "");
  const shown = cell.w?.trim() ?? digitsOf(cell.v);
  if (SSF.is_date(format)) return { text: shown, kind: "date" };
  // A percent sign in quotation marks or after a backslash is only decoration.
  if (format.replace(/"[^"]*"|\\./g, "").includes("%")) return { text: digitsOf(cell.v * 100), kind: "percent", shown };
  return { text: digitsOf(cell.v), kind: "number", shown };
}

function rowsOf(sheet: WorkSheet, maxRows: number): Row[] {
  const grid = new Map<number, Cell[]>();
  const put = (r: number, c: number, cell: Cell): void => {
    if (cell.text === "" || c >= MAX_COLUMNS) return;
    if (r >= maxRows) throw new Unreadable(remark("too_many_rows", maxRows));
    const cells = grid.get(r) ?? [];
    cells[c] = cell;
    grid.set(r, cells);
  };
  for (const address of Object.keys(sheet).filter((key) => !key.startsWith("!"))) {
    const { r, c } = utils.decode_cell(address);
    put(r, c, cellOf(sheet[address]));
  }
  // A category or a rate that is merged down belongs to each row beside it.
  for (const { s, e } of (sheet["!merges"] ?? []).slice(0, maxRows)) {
    const cell = grid.get(s.r)?.[s.c] ?? EMPTY_CELL;
    for (let r = s.r + 1; r <= e.r && cell.text !== "" && grid.has(r) && !grid.get(r)?.[s.c]; r++) put(r, s.c, cell);
  }
  return [...grid]
    .sort(([a], [b]) => a - b)
    .map(([r, cells]) => ({
      number: r + 1,
      cells: Array.from(cells, (cell) => cell ?? EMPTY_CELL),
      hidden: sheet["!rows"]?.[r]?.hidden === true,
    }));
}

function parseWorkbook(bytes: Uint8Array, maxBytes: number): WorkBook {
  try {
    return read(unpackWithinLimit(bytes, maxBytes), {
      cellNF: true,
      cellFormula: false,
      cellHTML: false,
      cellStyles: true,
    });
  } catch (error) {
    throw error instanceof Unreadable ? error : new Unreadable(remark("damaged_workbook"));
  }
}

export function readWorkbook(bytes: Uint8Array, limits: Limits): Sheet[] {
  const book = parseWorkbook(bytes, limits.unpackedBytes);
  return book.SheetNames.map((name, index) => {
    const sheet = book.Sheets[name];
    if (sheet === undefined) throw new Unreadable(remark("damaged_workbook"));
    return { name, hidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden), rows: rowsOf(sheet, limits.rows) };
  });
}
