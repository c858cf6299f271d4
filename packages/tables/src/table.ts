import type { Remark } from "@taptill/contract/office";
import { remark } from "./remark.ts";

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
    .replace(/^' ?(?=[=+\-@＝＋－＠])/, "");
  return { text, kind: "text" };
}

/** A spreadsheet works to 15 digits. What follows is the noise of binary fractions. */
export function digitsOf(value: number): string {
  return value.toLocaleString("en", { useGrouping: false, maximumSignificantDigits: 15 });
}

/** Text such as "1.5E+04" can only be a number. */
export function withoutExponent(cell: Cell): Cell {
  if (cell.kind !== "text" || !/^\d([.,]\d{1,20})?e[+-]?\d{1,2}$/i.test(cell.text)) return cell;
  return { text: digitsOf(Number(cell.text.replace(",", "."))), kind: "number", shown: cell.text };
}

export function isBlank(row: Row): boolean {
  return row.cells.every((cell) => cell.text === "");
}

/** A barcode or a PIN. A workbook may hold the number 42 and show it as 0042. */
export function codeOf({ text, kind, shown = "" }: Cell): string {
  return kind === "number" && /^0\d+$/.test(shown) ? shown : text;
}

/** Why a cell cannot be a name. */
export function textProblem({ text, kind }: Cell, maxLength: number): Remark | null {
  if (kind === "error") return remark("cell_error", text);
  if (!text.isWellFormed() || /[\ufffd\p{Cc}]/u.test(text)) return remark("broken_text", text);
  return text.length > maxLength ? remark("too_long", text, maxLength) : null;
}
