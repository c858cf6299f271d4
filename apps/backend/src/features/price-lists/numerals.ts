import type { Remark } from "@taptill/contract/office";
import { type Cell, remark } from "@taptill/tables";

export type DecimalMark = "." | ",";

/** A number in digits, so that no float ever holds a price. */
export interface Decimal {
  readonly whole: string;
  readonly fraction: string;
}

/** A cell's number, and the words or signs on either side of it. */
export interface Numeral {
  readonly digits: string;
  readonly units: readonly string[];
}

const MAX_NUMERAL_LENGTH = 60;

export function numeralOf({ text, kind }: Cell): Numeral | Remark {
  if (kind === "date") return remark("date", text);
  if (kind === "error") return remark("cell_error", text);
  if (text === "") return remark("missing_value");
  if (text.length > MAX_NUMERAL_LENGTH) return remark("not_a_number", text);
  const plain = text
    .replace(/[’‘´`ʼ]/g, "'")
    .normalize("NFKC")
    .toLowerCase()
    .replace(/^'/, "")
    // "5.–" and "15.000,-" say that there are no cents, and "–.50" that there is nothing else.
    .replace(/(?<=\d)[.,] ?[-–—]{1,2}(?!\d)/, "")
    .replace(/(?<!\d)[–—](?=[.,]\d)/, "0");
  const match = /^([^\d.,]*?(?:\p{L}\.)?[^\d.,]*?)([.,]?\d(?:[\d.,' ]*\d)?)(\D*)$/u.exec(plain);
  if (match === null) return remark("not_a_number", text);
  const [, before = "", digits = "", after = ""] = match;
  if (/[-−–(]/.test(before) || /[-−]/.test(after)) return remark("negative", text);
  return { digits, units: `${before} ${after}`.split(/[ .+]+/).filter((unit) => unit !== "") };
}

/** The number if this is the decimal mark, or null if the digits cannot be read so. */
export function readWith(digits: string, mark: DecimalMark): Decimal | null {
  const [whole = "", fraction = "", ...rest] = digits.split(mark);
  const grouped = /^[1-9]\d{0,2}([.,' ])(?:\d{2,3}\1)*\d{3}$/.test(whole);
  if (rest.length > 0 || !/^\d*$/.test(fraction) || !(grouped || /^\d*$/.test(whole))) return null;
  return { whole: whole.replace(/\D/g, ""), fraction };
}

/** The number times ten to the `places`, or null if that is not whole. */
export function scaled({ whole, fraction }: Decimal, places: number): number | null {
  const units = Number(whole + fraction.slice(0, places).padEnd(places, "0"));
  const rest = fraction.slice(places);
  // A program that wrote a float leaves 8.100000000000001 or 4.3499999999999996.
  if (/^0*$|^0{8}/.test(rest)) return units;
  return /^9{8}/.test(rest) ? units + 1 : null;
}

export function isRemark<Value extends object | number>(value: Value | Remark): value is Remark {
  return typeof value === "object" && "code" in value;
}
