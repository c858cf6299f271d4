import { toDecimal } from "@taptill/protocol";
import { stringify } from "csv-stringify/sync";
import type { Scope } from "../../store/scope.ts";

const ROWS_PER_CHUNK = 2000;

/** How a column is written. `plain` is for what no person has typed: ids, counts, and our own words. */
export type Kind = "text" | "plain" | "money" | "rate" | "time";

export type Columns = Readonly<Record<string, Kind>>;
export type Rows = readonly Readonly<Record<string, unknown>>[];

/** A spreadsheet computes a cell that starts with one of these, also in full width or after blanks. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** Formatting a date is slow, and a zone's offset holds for at least a quarter of an hour. */
function localTimes(timeZone: string): (seconds: number) => string {
  const format = new Intl.DateTimeFormat("sv", { timeZone, dateStyle: "short", timeStyle: "medium" });
  const offsets = new Map<number, number>();
  return (seconds) => {
    const quarter = seconds - (seconds % 900);
    const offset = offsets.get(quarter) ?? Date.parse(`${format.format(quarter * 1000)}Z`) / 1000 - quarter;
    offsets.set(quarter, offset);
    return new Date((seconds + offset) * 1000).toISOString().slice(0, 19).replace("T", " ");
  };
}

/** With semicolons come decimal commas, as a German or Indonesian spreadsheet expects. */
export async function* csvOf(
  { edition }: Scope,
  columns: Columns,
  chunks: AsyncIterable<Rows> | Iterable<Rows>,
  separator: "comma" | "semicolon",
): AsyncGenerator<string> {
  const [delimiter, mark] = separator === "comma" ? [",", "."] : [";", ","];
  const localTime = localTimes(edition.timeZone);
  const writers: Record<Kind, (value: never) => string> = {
    text: (value: string) => (FORMULA.test(value) ? `'${value}` : value),
    plain: String,
    money: (value: number) => toDecimal(value, edition.currency).replace(".", mark),
    rate: (value: number) => `${String(value).replace(".", mark)}%`,
    time: localTime,
  };
  const fields = Object.entries(columns);
  // A value is quoted if it holds either separator, so a spreadsheet that splits at the other one keeps it whole too.
  const options = {
    delimiter,
    record_delimiter: "windows",
    quoted_match: separator === "comma" ? /[;\t\n\r]/ : /[^\d],|,[^\d]|[\t\n\r]/,
  } as const;
  const titles = fields.map(([name]) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`));
  // Excel reads a file with no byte-order mark in the computer's own code page.
  yield `\ufeff${stringify([titles], options)}`;
  for await (const rows of chunks) {
    const cells = rows.map((row) =>
      fields.map(([name, kind]) => ((row[name] ?? null) === null ? "" : writers[kind](row[name] as never))),
    );
    if (cells.length > 0) yield stringify(cells, options);
  }
}

/** Reads through a cursor, so that no more than one chunk is ever in memory. */
export async function* chunksOf({ session }: Scope, query: string, values: readonly unknown[]): AsyncGenerator<Rows> {
  await session.query(`declare exported no scroll cursor for ${query}`, values);
  for (;;) {
    const rows = await session.query<Rows[number]>(`fetch ${ROWS_PER_CHUNK} from exported`);
    if (rows.length === 0) return;
    yield rows;
  }
}
