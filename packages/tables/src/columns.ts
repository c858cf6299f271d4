import type { Remark, TableReading } from "@taptill/contract/office";
import type { Header } from "./header.ts";
import { findColumn, type Layout, letterOf, meaningOf, type TableOptions } from "./layout.ts";
import { remark, Unreadable } from "./remark.ts";
import { type Cell, EMPTY_CELL, isBlank, type Row } from "./table.ts";

/** How many of a column's values are looked at to tell what it holds. */
const SAMPLE_VALUES = 2000;
const MAX_EXAMPLE_LENGTH = 40;

export interface Column<Field extends string = string> {
  readonly index: number;
  readonly letter: string;
  /** Its title, or its letter where it has none. */
  readonly label: string;
  readonly title: string;
  /** Its first values that are not empty. */
  readonly values: readonly string[];
  /** What its title and values say that it is. */
  readonly field: Field | null;
  readonly rank: number;
}

export function cellOf(row: Row, column: Column | undefined): Cell {
  return row.cells[column?.index ?? -1] ?? EMPTY_CELL;
}

/** A remark on one cell. */
export function placed(said: Remark, row: Row, column: Column | undefined): Remark {
  return { ...said, row: row.number, column: column?.label };
}

/** The rows below a header, and which column holds what. It keeps the reading's account of the columns up to date. */
export class Table<Field extends string> {
  readonly header: Header;
  readonly body: readonly Row[];
  readonly columns: readonly Column<Field>[];
  /** Null for a workbook, whose values cannot slip into the next column. */
  readonly delimiter: string | null;
  readonly #layout: Layout<Field>;
  readonly #reading: TableReading;
  readonly #chosen = new Map<Field, Column<Field> | undefined>();
  readonly #used = new Set<Column<Field>>();

  constructor(
    source: { rows: readonly Row[]; delimiter: string | null; header: Header },
    layout: Layout<Field>,
    reading: TableReading,
  ) {
    const { rows, header } = source;
    this.header = header;
    this.delimiter = source.delimiter;
    this.#layout = layout;
    this.#reading = reading;
    const headerEnd = header.rows.at(-1)?.number ?? 0;
    const repeats = (row: Row, { cells }: Row): boolean =>
      cells.every(({ text }, index) => text === (row.cells[index]?.text ?? ""));
    this.body = rows.filter(
      (row) => row.number > headerEnd && !isBlank(row) && !header.rows.some((titles) => repeats(row, titles)),
    );
    const width = this.body.reduce((most, row) => Math.max(most, row.cells.length), header.titles.length);
    this.columns = Array.from({ length: width }, (_, index) => this.#columnAt(index));
    reading.headerRow = header.rows[0]?.number ?? 0;
    reading.columns = this.#shown.map(({ letter, title, values: [example = ""] }) => ({
      letter,
      title: title.slice(0, MAX_EXAMPLE_LENGTH).toWellFormed(),
      example: example.slice(0, MAX_EXAMPLE_LENGTH).toWellFormed(),
    }));
  }

  #columnAt(index: number): Column<Field> {
    const [title, letter] = [this.header.titles[index] ?? "", letterOf(index)];
    const values: string[] = [];
    for (const { cells } of this.body) {
      const text = cells[index]?.text;
      if (text && values.push(text) === SAMPLE_VALUES) break;
    }
    const meaning = meaningOf(this.#layout, title);
    const fits = meaning !== null && (this.#layout.fits?.(meaning.field, values, meaning.rank) ?? true);
    const label = title || letter;
    return { index, letter, title, label, values, field: fits ? meaning.field : null, rank: meaning?.rank ?? 0 };
  }

  get #shown(): Column<Field>[] {
    return this.columns.filter(({ title, values }) => title !== "" || values.length > 0);
  }

  get #overview(): string {
    return this.#shown.map(({ letter, title, values }) => `${letter} "${title || values[0]}"`).join(", ");
  }

  /** Takes the owner's choices, which come before any guess. */
  choose({ columns = {} }: TableOptions): void {
    const { choosable } = this.#layout;
    const titles = this.columns.map(({ title }) => title);
    for (const [name, wanted] of Object.entries(columns)) {
      if (wanted === undefined) continue;
      const field = choosable.find((each) => each.toLowerCase() === name.toLowerCase());
      if (field === undefined) throw new Unreadable(remark("unknown_field", name, choosable.join(", ")));
      const column = wanted === "" ? undefined : this.columns[findColumn(wanted, titles)];
      if (wanted !== "" && column === undefined) throw new Unreadable(remark("unknown_column", wanted, this.#overview));
      this.#chosen.set(field, column);
      if (column) this.use(field, column);
    }
    const taken = [...this.#chosen.values()].filter((column) => column !== undefined);
    const twice = taken.find((column, index) => taken.indexOf(column) < index);
    if (twice) throw new Unreadable(remark("column_twice", twice.label));
  }

  isChosen(field: Field): boolean {
    return this.#chosen.has(field);
  }

  /** The columns that hold something and are not yet used. */
  get spare(): Column<Field>[] {
    return this.columns.filter((column) => column.values.length > 0 && !this.#used.has(column));
  }

  /** The columns that may be this field, the likeliest first. An empty one comes last. */
  candidates(field: Field): Column<Field>[] {
    if (this.#chosen.has(field)) return [this.#chosen.get(field)].filter((column) => column !== undefined);
    const isEmpty = (column: Column): number => Number(column.values.length === 0);
    return this.columns
      .filter((column) => column.field === field && ![...this.#chosen.values()].includes(column))
      .sort((a, b) => isEmpty(a) - isEmpty(b) || a.rank - b.rank);
  }

  use(field: Field, column: Column<Field>): Column<Field> {
    this.#used.add(column);
    if (this.#layout.choosable.includes(field)) this.#reading.chosen[field] ??= column.letter;
    return column;
  }

  /** The likeliest column. Where two are as likely, the one on the left. */
  first(field: Field): Column<Field> | undefined {
    const [column] = this.candidates(field);
    return column && this.use(field, column);
  }

  /** The likeliest column. Where two are as likely and differ, the owner has to choose. */
  only(field: Field): Column<Field> | undefined {
    const [best, ...others] = this.candidates(field);
    const differs = (other: Column): boolean =>
      other.values.length > 0 && this.body.some((row) => cellOf(row, other).text !== cellOf(row, best).text);
    const rival = others.find((other) => other.rank === best?.rank && differs(other));
    if (best && rival) throw this.refusal(remark("repeated_column", best.label, rival.label));
    return this.first(field);
  }

  /** Every column of a field that may have several, from left to right. */
  all(field: Field): Column<Field>[] {
    return this.candidates(field)
      .toSorted((a, b) => a.index - b.index)
      .map((column) => this.use(field, column));
  }

  /** For a problem of the header. */
  refusal(...problems: Remark[]): Unreadable {
    return new Unreadable(...problems.map((problem) => ({ ...problem, row: this.header.rows[0]?.number })));
  }

  missing(...fields: Field[]): Unreadable {
    if (this.header.rows.length === 0) return new Unreadable(remark("no_header", this.#overview));
    return this.refusal(...fields.map((field) => remark("missing_column", field, this.#overview)));
  }

  /** A value to the right of the header, where an unquoted separator has pushed it. */
  strayCell(row: Row): Cell | undefined {
    if (this.delimiter === null || this.header.rows.length === 0) return undefined;
    const end = Math.max(this.header.titles.length, ...[...this.#used].map(({ index }) => index + 1));
    return row.cells.slice(end).find((cell) => cell.text !== "");
  }

  /** Call it once every column that is needed has been asked for. */
  noteUnused(): void {
    const unused = this.spare.map(({ label }) => label);
    if (unused.length > 0) this.#reading.notes.push(remark("ignored_columns", unused.join(", ")));
  }
}
