import { Button, Empty, type Locale, matcherOf, phrase, useLocale } from "@taptill/ui-kit";
import { ChevronLeft, ChevronRight, Inbox, type LucideIcon } from "lucide-react";
import { type Key, type ReactNode, useState } from "react";
import { LONG_LIST, NO_MATCH, SearchBox, wordsIn } from "./search.tsx";
import { spell, type Text } from "./text.ts";

export const PAGE_SIZE = 50;

const ACTIONS = phrase("Actions");

interface PlainColumn<Row> {
  /** None for a column of buttons. */
  readonly title?: Text;
  readonly number?: boolean;
  readonly total?: ReactNode;
  cell(row: Row): ReactNode;
}

interface MoneyColumn<Row> {
  readonly title: Text;
  readonly summed?: boolean;
  money(row: Row): number | null;
}

export type Column<Row> = PlainColumn<Row> | MoneyColumn<Row>;

function asPlain<Row>({ figure }: Locale, column: Column<Row>, rows: readonly Row[]): PlainColumn<Row> {
  if (!("money" in column)) return column;
  return {
    title: column.title,
    number: true,
    total: column.summed ? figure(rows.reduce((sum, row) => sum + (column.money(row) ?? 0), 0)) : undefined,
    cell(row): ReactNode {
      const amount = column.money(row);
      return amount === null ? "–" : figure(amount);
    },
  };
}

interface TableProps<Row> {
  readonly label: Text;
  readonly rows: readonly Row[];
  readonly columns: readonly (Column<NoInfer<Row>> | false)[];
  /** What to do next, when there is no row. */
  readonly empty?: Text;
  readonly icon?: LucideIcon;
  /** A row's `id` by default, or else its place. */
  readonly keyOf?: (row: NoInfer<Row>) => Key;
  /** The rows are one page of more, and a search sees only them. */
  readonly paged?: boolean;
}

export function Table<Row extends object>({
  label,
  rows,
  empty,
  icon = Inbox,
  keyOf,
  ...props
}: TableProps<Row>): ReactNode {
  const locale = useLocale();
  const [query, setQuery] = useState("");
  if (rows.length === 0) return empty && <Empty icon={icon}>{spell(locale, empty)}</Empty>;
  const columns = props.columns
    .filter((column) => column !== false)
    .map((column) => asPlain<Row>(locale, column, rows))
    .map((column, key) => ({
      ...column,
      key,
      className: column.title ? (column.number ? "number" : undefined) : "row-actions",
    }));
  const keyed = rows.map((row, index) => ({ row, key: keyOf?.(row) ?? ("id" in row ? String(row.id) : index) }));
  const isLong = rows.length > LONG_LIST;
  const isSearched = isLong && query.trim() !== "";
  const matches = matcherOf(query);
  const textOf = (row: Row): string =>
    wordsIn(
      locale,
      columns.map(({ title, cell }) => title && cell(row)),
    );
  const found = isSearched ? keyed.filter(({ row }) => matches(textOf(row))) : keyed;
  const table = (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll a table that is too wide
    <div className="table-frame" tabIndex={0}>
      <table className="table" aria-label={spell(locale, label)}>
        <thead>
          <tr>
            {columns.map(({ key, title, className }) => (
              <th key={key} scope="col" className={className}>
                {title ? spell(locale, title) : <span className="visually-hidden">{locale.say(ACTIONS)}</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {found.map(({ row, key: rowKey }) => (
            <tr key={rowKey} data-archived={"archived" in row && row.archived === true}>
              {columns.map(({ key, cell, className }) => (
                <td key={key} className={className}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
        {!isSearched && columns.some(({ total }) => total !== undefined) && (
          <tfoot>
            <tr>
              {columns.map(({ key, total, className }) => (
                <td key={key} className={className}>
                  {total}
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
  );
  return (
    <>
      {isLong && (
        <div className="list-search">
          <SearchBox label={props.paged ? phrase("Search this page") : undefined} value={query} onChange={setQuery} />
        </div>
      )}
      {table}
      {found.length === 0 && <p className="soft">{locale.say(NO_MATCH)}</p>}
    </>
  );
}

interface Paging<Cursor> {
  readonly cursor: Cursor | undefined;
  /** `next` is where the page after this one starts. */
  pager(rows: readonly unknown[], next: Cursor | undefined): ReactNode;
}

/** Pages by cursor. It starts again when `filter` changes. */
export function usePaging<Cursor>(filter: unknown = null): Paging<Cursor> {
  const { say } = useLocale();
  const key = JSON.stringify(filter);
  const [state, setState] = useState({ key, cursors: [] as Cursor[] });
  const cursors = state.key === key ? state.cursors : [];
  return {
    cursor: cursors.at(-1),
    pager(rows, next): ReactNode {
      const more = rows.length >= PAGE_SIZE && next !== undefined;
      if (!more && cursors.length === 0) return null;
      return (
        <div className="cluster pager">
          <Button
            icon={ChevronLeft}
            disabled={cursors.length === 0}
            onClick={() => setState({ key, cursors: cursors.slice(0, -1) })}
          >
            {say(phrase("Previous"))}
          </Button>
          <Button
            icon={ChevronRight}
            disabled={!more}
            onClick={() => more && setState({ key, cursors: [...cursors, next] })}
          >
            {say(phrase("Next"))}
          </Button>
        </div>
      );
    },
  };
}
