import pg from "pg";
import { at } from "../statistics.ts";
import type { Site } from "./site.ts";

/** Two keep two cores busy, and the third works while one of them waits for its commit. */
const CONNECTIONS = 3;
const SALES_PER_COMMIT = 1000;

/** Each table, and how its rows `r` belong to a transaction `t`. */
const TABLES = {
  transactions: "r.id = t.id",
  transaction_items: "r.transaction_id = t.id",
  postings: "r.transaction_id = t.id",
  card_events: "(r.edition_id, r.card_id, r.counter) = (t.edition_id, t.card_id, t.counter)",
};

/** The statements of one commit, with their values already as text. */
export type Commit = readonly pg.QueryConfig[];

interface Column {
  readonly name: string;
  readonly type: string;
}

type Values = readonly (string | null)[];

/** As the backend does it: an array for each column, or a single value where all rows have the same. */
function insertOf(table: string, columns: readonly Column[], content: readonly Values[]): pg.QueryConfig {
  const arrays = new Map<string, string>();
  const values: (string | null)[] = [];
  const terms = columns.map(({ name, type }, index) => {
    const all = at(content, index);
    const varies = all.some((value) => value !== all[0]);
    const elements = all.map((value) => (value === null ? "NULL" : JSON.stringify(value)));
    values.push(varies ? `{${elements.join(",")}}` : at(all, 0));
    if (varies) arrays.set(name, `$${index + 1}::${type}[]`);
    return varies ? `given.${name}` : `$${index + 1}::${type}`;
  });
  const from = `unnest(${[...arrays.values()].join(", ")}) given(${[...arrays.keys()].join(", ")})`;
  return { text: `insert into ${table} select ${terms.join(", ")} from ${from}`, values };
}

/** The very rows that the backend has stored for the transactions after `lastId`. */
export async function commitsAfter({ inside }: Site, lastId: number): Promise<Commit[]> {
  const { query } = inside.database;
  const commits: pg.QueryConfig[][] = [];
  for (const [table, belongs] of Object.entries(TABLES)) {
    const columns = await query<Column>(
      `select quote_ident(attname) as name, format_type(atttypid, atttypmod) as type from pg_attribute
       where attrelid = $1::regclass and attnum > 0 order by attnum`,
      [table],
    );
    const rows = await query<Record<string, Values>>(
      `select ${columns.map(({ name }) => `json_agg(r.${name}::text order by t.id) as ${name}`).join(", ")}
       from (select *, (row_number() over (order by id) - 1) / $2 as part from transactions where id > $1) t,
         lateral (select * from ${table} r where ${belongs} offset 0) r
       group by part order by part`,
      [lastId, SALES_PER_COMMIT],
    );
    for (const [index, row] of rows.entries()) {
      commits[index] = [...(commits[index] ?? []), insertOf(table, columns, Object.values(row))];
    }
  }
  return commits;
}

/** Ready statements on open connections, with nothing to check, look up or lock. */
export class PlainInserts {
  readonly #clients: readonly pg.Client[];

  private constructor(clients: readonly pg.Client[]) {
    this.#clients = clients;
  }

  static async into(url: string): Promise<PlainInserts> {
    const clients = Array.from({ length: CONNECTIONS }, () => new pg.Client({ connectionString: url }));
    await Promise.all(clients.map((client) => client.connect()));
    return new PlainInserts(clients);
  }

  async run(commits: readonly Commit[]): Promise<void> {
    const waiting = commits.values();
    await Promise.all(
      this.#clients.map(async (client) => {
        for (const statements of waiting) {
          await client.query("begin");
          for (const statement of statements) await client.query(statement);
          await client.query("commit");
        }
      }),
    );
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all(this.#clients.map((client) => client.end()));
  }
}
