import { findColumn, type Layout, meaningOf, type TableOptions } from "./layout.ts";
import { isBlank, type Row } from "./table.ts";
import { keyOf, looksLikeNumber } from "./words.ts";

const MAX_ROWS_ABOVE = 50;

export interface Header {
  /** One row, two, or none. */
  readonly rows: readonly Row[];
  readonly titles: readonly string[];
  /** How many of the required groups it names. */
  readonly score: number;
}

const NO_HEADER: Header = { rows: [], titles: [], score: 0 };

function textsOf(row: Row): string[] {
  return row.cells.map(({ text }) => text);
}

function filledOf(row: Row): string[] {
  return textsOf(row).filter((text) => text !== "");
}

function hasNumber(row: Row): boolean {
  return row.cells.some(({ text }) => looksLikeNumber(text));
}

function topRows(rows: readonly Row[]): Row[] {
  return rows.filter((row) => !isBlank(row)).slice(0, MAX_ROWS_ABOVE);
}

/** An upper title also stands over the empty cells to its right, as "Price" does over "net" and "gross". */
function joinedTitles<Field extends string>(layout: Layout<Field>, upper: Row, lower: Row): string[] {
  let spanning = "";
  return Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, index) => {
    const [above, below] = [upper.cells[index]?.text ?? "", lower.cells[index]?.text ?? ""];
    spanning = above || spanning;
    if (below === "" || below === above) return above;
    const joined = `${spanning} ${below}`.trim();
    return [joined, below, above].find((text) => meaningOf(layout, text) !== null) ?? joined;
  });
}

/** The best header among the first rows by its titles alone, be they known or chosen. */
export function titledHeader<Field extends string>(
  rows: readonly Row[],
  layout: Layout<Field>,
  { columns = {} }: TableOptions,
): Header {
  const headerOf = (own: Row[], titles: string[]): Header => {
    const fields = titles.map((text) => meaningOf(layout, text)?.field);
    const isChosen = (field: Field): boolean =>
      titles.some((text) => keyOf(text) !== "" && keyOf(text) === keyOf(columns[field] ?? "") && text.length > 1);
    const named = layout.required.filter((group) => group.some((field) => fields.includes(field) || isChosen(field)));
    return { rows: own, titles, score: named.length };
  };
  const top = topRows(rows);
  const pairAt = (index: number): Header[] => {
    const [upper, lower] = [top[index], top[index + 1]];
    if (upper === undefined || lower?.number !== upper.number + 1 || hasNumber(upper) || hasNumber(lower)) return [];
    return [headerOf([upper, lower], joinedTitles(layout, upper, lower))];
  };
  const firstData = top.find((row) => hasNumber(row) && filledOf(row).length > 1)?.number ?? Number.POSITIVE_INFINITY;
  // One known word makes no header of "Menu,12.00", nor of the heading "Drinks", nor of a row like those above it.
  const isCredible = ({ rows: own, titles, score }: Header): boolean => {
    // The first column often has no title.
    const [start, width] = [own[0]?.number ?? 0, titles.filter((text, index) => text !== "" || index === 0).length];
    const known = titles.filter((text) => meaningOf(layout, text) !== null).length;
    if (score === layout.required.length && Math.max(score, known) > 1) return true;
    const standsOut = top.every((row) => row.number >= start || filledOf(row).length < width);
    return standsOut && own.length === 1 && start < firstData && width >= layout.required.length;
  };
  const best = [...top.map((row) => headerOf([row], textsOf(row))), ...top.flatMap((_, index) => pairAt(index))]
    .filter(isCredible)
    .reduce((leader, other) => (other.score > leader.score ? other : leader), NO_HEADER);

  const [upper, lower] = best.rows;
  const [longer] = upper && !lower ? pairAt(top.indexOf(upper)) : [];
  const below = longer?.rows[1] ? filledOf(longer.rows[1]) : [];
  const isTitle = (text: string): boolean => below.length > 1 && meaningOf(layout, text) !== null;
  return longer && below.every((text) => layout.qualifies?.(text) || isTitle(text)) ? longer : best;
}

/** With no known title, the header is the row of words above the first row that has a number where one belongs. */
function headerAboveNumbers<Field extends string>(
  rows: readonly Row[],
  { numeric }: Layout<Field>,
  { columns = {} }: TableOptions,
): Header {
  if (numeric === undefined) return NO_HEADER;
  const top = topRows(rows);
  const blank = Array<string>(Math.max(0, ...top.map((row) => row.cells.length))).fill("");
  const chosen = findColumn(columns[numeric] ?? "", blank);
  const valuesOf = (row: Row): string[] =>
    chosen < 0 ? filledOf(row).slice(1) : textsOf(row).slice(chosen, chosen + 1);
  // In a column that the owner chose, "ca. 5" or "n/a" is a bad value to report, and no title to skip.
  const isValue = (text: string): boolean =>
    looksLikeNumber(text) ||
    (chosen >= 0 && /\d|^(#.*|n\/?a|nan|inf(inity)?|\W+)$/iu.test(text) && !/^\P{ASCII}+$/u.test(text));
  const first = top.findIndex((row) => valuesOf(row).some(isValue));
  const row = top.slice(0, Math.max(first, 0)).findLast((above) => valuesOf(above).some(Boolean));
  return row ? { rows: [row], titles: textsOf(row), score: 0 } : NO_HEADER;
}

export function findHeader<Field extends string>(
  rows: readonly Row[],
  layout: Layout<Field>,
  options: TableOptions,
): Header {
  if (options.headerRow !== undefined) {
    const row = rows.find(({ number }) => number === options.headerRow);
    return row ? { rows: [row], titles: textsOf(row), score: 0 } : NO_HEADER;
  }
  const titled = titledHeader(rows, layout, options);
  return titled.score > 0 ? titled : headerAboveNumbers(rows, layout, options);
}
