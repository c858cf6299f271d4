/** One cell of a CSV file or a workbook. Only a workbook knows that a cell is more than text. */
export interface Cell {
  /** With its white space tidied. A number is in plain digits with a point; a percentage is already times 100. */
  readonly text: string;
  readonly kind: "text" | "number" | "percent" | "date" | "error";
  /** A number as the spreadsheet shows it. */
  readonly shown?: string;
}

export interface Row {
  readonly number: number;
  readonly cells: readonly Cell[];
  readonly hidden: boolean;
}

export const EMPTY_CELL: Cell = { text: "", kind: "text" };

export function textCell(raw: string): Cell {
  const text = raw
    .normalize("NFC")
    .replace(/[\u200b\u200e\u200f\u2060\ufeff\u00ad\u202a-\u202e]/g, "")
    .replace(/[\s\u0085]+/g, " ")
    .trim()
    // The two ways in which an export keeps a spreadsheet from computing a value.
    .replace(/^="(.*)"$/, "$1")
    .replace(/^'(?=[=+\-@])/, "");
  return { text, kind: "text" };
}

export function isBlank(row: Row): boolean {
  return row.cells.every((cell) => cell.text === "");
}
