import { getTableColumns, getTableName } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Session } from "./database.ts";

// Statements for many rows at once: one array parameter for each column, whatever the number of rows.

interface Column {
  readonly field: string;
  readonly name: string;
  readonly type: string;
}

const described = new WeakMap<PgTable, Column[]>();

function columnsOf(table: PgTable): Column[] {
  const columns =
    described.get(table) ??
    Object.entries(getTableColumns(table)).map(([field, column]) => ({
      field,
      name: `"${toSnakeCase(field)}"`,
      type: column.getSQLType().replace(/ COLLATE.*/, ""),
    }));
  described.set(table, columns);
  return columns;
}

/** Selects a table's columns under the names of its row type. */
export function selectList(table: PgTable, alias: string): string {
  return columnsOf(table)
    .map(({ field, name }) => `${alias}.${name} as "${field}"`)
    .join(", ");
}

const NEEDS_ESCAPE = /["\\]/;

function element(value: unknown, type: string): string {
  if (value === null) return "NULL";
  if (type !== "jsonb" && typeof value !== "string") return String(value);
  const text = type === "jsonb" ? JSON.stringify(value) : String(value);
  return `"${NEEDS_ESCAPE.test(text) ? text.replace(/["\\]/g, "\\$&") : text}"`;
}

function unnest(columns: readonly Column[], rows: readonly object[]): { from: string; values: string[] } {
  const arrays = columns.map(({ type }, index) => `$${index + 1}::${type}[]`);
  return {
    from: `unnest(${arrays.join(", ")}) as given(${columns.map(({ name }) => name).join(", ")})`,
    values: columns.map(
      ({ field, type }) => `{${rows.map((row) => element((row as Record<string, unknown>)[field], type)).join(",")}}`,
    ),
  };
}

/** Every row has the same fields. `tail` may hold `on conflict` and `returning`. */
export async function insertRows<Table extends PgTable, Returned = never>(
  session: Session,
  table: Table,
  rows: readonly (Table["$inferInsert"] & object)[],
  tail = "",
): Promise<Returned[]> {
  const [first] = rows;
  if (first === undefined) return [];
  const columns = columnsOf(table).filter(({ field }) => field in first);
  const { from, values } = unnest(columns, rows);
  const names = columns.map(({ name }) => name).join(", ");
  return session.query(`insert into ${getTableName(table)} (${names}) select * from ${from} ${tail}`, values);
}

/** Rows as they were loaded, so that only what has changed is written back. A field is replaced, never mutated. */
export class TrackedRows<Table extends PgTable, Row extends object = Table["$inferSelect"]> {
  readonly #table: Table;
  readonly #key: readonly string[];
  readonly #loaded = new Map<Row, Row>();
  readonly added: Row[] = [];

  constructor(table: Table, key: readonly NoInfer<keyof Row & string>[]) {
    this.#table = table;
    this.#key = key;
  }

  track(row: Row): void {
    this.#loaded.set(row, { ...row });
  }

  /** The loaded rows that differ now, and the fields in which any does. */
  changes(): { rows: Row[]; fields: Set<string> } {
    const rows: Row[] = [];
    const fields = new Set<string>();
    for (const [row, before] of this.#loaded) {
      let changed = false;
      for (const field in row) {
        if (row[field] === before[field]) continue;
        fields.add(field);
        changed = true;
      }
      if (changed) rows.push(row);
    }
    return { rows, fields };
  }

  /** `alsoSet` has assignments in SQL for every changed row. */
  async save(session: Session, alsoSet: readonly string[] = []): Promise<void> {
    await insertRows<PgTable>(session, this.#table, this.added);
    const { rows, fields } = this.changes();
    if (rows.length === 0) return;
    const key = columnsOf(this.#table).filter(({ field }) => this.#key.includes(field));
    const changed = columnsOf(this.#table).filter(({ field }) => fields.has(field));
    const { from, values } = unnest([...key, ...changed], rows);
    const set = [...changed.map(({ name }) => `${name} = given.${name}`), ...alsoSet].join(", ");
    const where = key.map(({ name }) => `stored.${name} = given.${name}`).join(" and ");
    await session.query(`update ${getTableName(this.#table)} stored set ${set} from ${from} where ${where}`, values);
  }
}
