import type { Limits } from "./limits.ts";
import { keyOf } from "./words.ts";

/** What one kind of list holds, and how its columns are titled. */
export interface Layout<Field extends string> {
  /** Patterns for a title's key. The first field that matches has it; within a field, an earlier pattern ranks higher. */
  readonly titles: Readonly<Record<Field, readonly RegExp[]>>;
  /** The fields whose column the owner can choose. */
  readonly choosable: readonly Field[];
  /** A header has a title from each of these groups. The first of a group is what the owner chooses in its place. */
  readonly required: readonly (readonly [Field, ...Field[]])[];
  /** A field that is a number in every row, by which the first row is found where no title is known. */
  readonly numeric?: Field;
  readonly limits: Limits;
  /** The keys under which a title is looked up, the best first. */
  keysOf?(title: string): string[];
  /** Whether a cell under a title only says more about it, as "CHF" does under "Price". */
  qualifies?(text: string): boolean;
  /** Whether a column with these values, none of them empty, can be this field. `rank` is its title's. */
  fits?(field: Field, values: readonly string[], rank: number): boolean;
}

/** Answers to what a file can leave open. */
export interface TableOptions {
  readonly encoding?: string | undefined;
  readonly sheet?: string | undefined;
  /** For a field, its column's letter or title. An empty text says that the file has none. */
  readonly columns?: Readonly<Record<string, string | undefined>> | undefined;
  /** The row that holds the titles, or 0 for none. */
  readonly headerRow?: number | undefined;
}

export interface Meaning<Field extends string> {
  readonly field: Field;
  readonly rank: number;
}

export function meaningOf<Field extends string>(layout: Layout<Field>, title: string): Meaning<Field> | null {
  if (title === "") return null;
  for (const key of layout.keysOf?.(title) ?? [keyOf(title)]) {
    for (const field of Object.keys(layout.titles) as Field[]) {
      const rank = layout.titles[field].findIndex((pattern) => pattern.test(key));
      if (rank >= 0) return { field, rank };
    }
  }
  // A title in two languages, as "Preis / Prix". "Price / kg" is none.
  const parts = title.split(/[/|()]/).filter((part) => keyOf(part) !== "");
  const [first, ...others] = parts.length === 2 ? parts.map((part) => meaningOf(layout, part)) : [];
  return first && others.every((other) => other?.field === first.field) ? first : null;
}

/** As a spreadsheet names it: 0 is A, and 26 is AA. */
export function letterOf(index: number): string {
  return (index < 26 ? "" : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

/** A capital letter within the table's width is that column. Anything else is a title, or failing that a letter. */
export function findColumn(wanted: string, titles: readonly string[]): number {
  const letters = titles.map((_, index) => letterOf(index));
  const keys = titles.map((text) => keyOf(text) || null);
  const found = [
    letters.indexOf(wanted),
    titles.indexOf(wanted),
    keys.indexOf(keyOf(wanted)),
    letters.indexOf(wanted.toUpperCase()),
  ];
  return found.find((index) => index >= 0) ?? -1;
}
