import type { Remark } from "@taptill/contract/office";
import { CsvError, parse } from "csv-parse/sync";
import { MAX_COLUMNS, SHORT_LIST } from "./limits.ts";
import { remark, Unreadable } from "./remark.ts";
import { isBlank, type Row, textCell } from "./table.ts";

/** On a tie the earlier wins: "Beer;4,50" splits evenly at its comma too. */
const DELIMITERS = ["\t", ";", "|", ","];

/** Enough to find the header, so that a long file is parsed once. */
const SAMPLE_ROWS = 200;

interface Attempt {
  readonly delimiter: string;
  readonly rows: Row[];
  readonly problem: Remark | null;
}

/**
 * A stray quotation mark swallows the rows up to the next one, and they would pass for one long value. Each swallowed
 * line break brings a row's worth of separators and a number along. A description of several lines does not.
 */
function holdsRows(value: string, delimiter: string, width: number): boolean {
  if (width < 2 || !/[\r\n]/.test(value)) return false;
  const lines = value.split(/[\r\n]+/).map((line) => line.split(delimiter));
  const separators = lines.reduce((sum, parts) => sum + parts.length - 1, 0);
  const hasNumber = lines.some((parts) => parts.slice(1).some((part) => /^\W*\d[\d.,' ]*\W*$/.test(part)));
  return hasNumber && separators >= Math.max(1, (lines.length - 1) / 2) * (width - 1);
}

function attempt(text: string, delimiter: string, lastRow: number): Attempt {
  const rows: Row[] = [];
  try {
    parse(text, {
      delimiter,
      record_delimiter: ["\r\r\n", "\r\n", "\n", "\r"],
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      to: lastRow,
      on_record: (values: string[]) => {
        const number = rows.length + 1;
        if (values.some((value) => holdsRows(value, delimiter, values.length)))
          throw new Unreadable(remark("open_quote"));
        rows.push({ number, cells: values.slice(0, MAX_COLUMNS).map(textCell), hidden: false });
        return null;
      },
    });
    return { delimiter, rows, problem: null };
  } catch (error) {
    if (!(error instanceof Unreadable || error instanceof CsvError)) throw error;
    return { delimiter, rows, problem: { ...remark("open_quote"), row: rows.length + 1 } };
  }
}

/** The share of the rows that are split into the same number of cells. */
function evenness(rows: readonly Row[]): number {
  const filled = rows.filter((row) => !isBlank(row));
  const byWidth = Map.groupBy(filled, (row) => row.cells.length);
  byWidth.delete(1);
  return Math.max(0, ...[...byWidth.values()].map((same) => same.length / filled.length));
}

/**
 * The separator is the one that gives the best header, so neither a title nor decimal commas can mislead. With no
 * header, it is the one that splits the rows most evenly.
 */
export function readCsv(
  text: string,
  headerScore: (rows: readonly Row[]) => number,
  maxRows = SHORT_LIST.rows,
): { rows: Row[]; delimiter: string } {
  // Blanks after a closing quotation mark would make the marks part of the value. Excel's "sep=;" is no row of data.
  const tidy = text.replace(/" +(?=[,;\t|\r\n]|$)/g, '"').replace(/^"?sep=."?(?=[\r\n])/i, "");
  const { delimiter } = DELIMITERS.map((each) => attempt(tidy, each, SAMPLE_ROWS))
    .map((tried) => ({ ...tried, score: headerScore(tried.rows) + evenness(tried.rows) / 2 }))
    .reduce((leader, other) => (other.score > leader.score ? other : leader));
  const { rows, problem } = attempt(tidy, delimiter, maxRows + 1);
  if (problem) throw new Unreadable(problem);
  if (rows.length > maxRows) throw new Unreadable(remark("too_many_rows", maxRows));
  return { rows, delimiter };
}
