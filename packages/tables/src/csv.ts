import type { Remark } from "@taptill/contract/office";
import { CsvError, parse } from "csv-parse/sync";
import { MAX_COLUMNS, MAX_ROWS } from "./limits.ts";
import { remark, Unreadable } from "./remark.ts";
import { type Row, textCell } from "./table.ts";

const DELIMITERS = [",", ";", "\t", "|"];

interface Attempt {
  readonly delimiter: string;
  readonly rows: Row[];
  readonly problem: Remark | null;
}

/** A stray quotation mark swallows the rows up to the next one, and they would pass for one long name. */
function holdsRows(value: string, delimiter: string): boolean {
  const lines = value.split(/[\r\n]+/);
  return lines.length > 1 && lines.some((line) => line.split(delimiter).length > 2 && /\d/.test(line));
}

function attempt(text: string, delimiter: string): Attempt {
  const rows: Row[] = [];
  const failed = (problem: Remark): Attempt => ({ delimiter, rows, problem });
  try {
    parse(text, {
      delimiter,
      record_delimiter: ["\r\r\n", "\r\n", "\n", "\r"],
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record: (values: string[]) => {
        const number = rows.length + 1;
        if (number > MAX_ROWS) throw new Unreadable(remark("too_many_rows", MAX_ROWS));
        if (values.some((value) => holdsRows(value, delimiter)))
          throw new Unreadable({ ...remark("open_quote"), row: number });
        rows.push({ number, cells: values.slice(0, MAX_COLUMNS).map(textCell), hidden: false });
        return null;
      },
    });
    return { delimiter, rows, problem: null };
  } catch (error) {
    if (error instanceof Unreadable && error.problems[0]) return failed(error.problems[0]);
    if (error instanceof CsvError) return failed({ ...remark("open_quote"), row: rows.length + 1 });
    throw error;
  }
}

/** The separator is the one that gives the best header, so neither a title nor decimal commas can mislead. */
export function readCsv(
  text: string,
  headerScore: (rows: readonly Row[]) => number,
): { rows: Row[]; delimiter: string } {
  // Blanks after a closing quotation mark would make the marks part of the value.
  const tidy = text.replace(/" +(?=[,;\t|\r\n]|$)/g, '"');
  const best = DELIMITERS.map((delimiter) => attempt(tidy, delimiter))
    .map((tried) => ({ ...tried, score: headerScore(tried.rows) }))
    .reduce((leader, other) => (other.score > leader.score ? other : leader));
  if (best.problem) throw new Unreadable(best.problem);
  return best;
}
