import { drizzle, type NodePgDatabase } from "drizzle-orm/node-postgres";
import pg from "pg";

/** The pool, or one open database transaction. */
export interface Session {
  readonly orm: NodePgDatabase;
  /** For set-based statements. `bigint` arrives as a number and `numeric` as a bigint. */
  query<Row>(text: string, values?: readonly unknown[]): Promise<Row[]>;
}

const POOL_SIZE = 10;
const CONNECT_TIMEOUT_MS = 30_000;
const MAX_ATTEMPTS = 8;

/** A deadlock, a serialization failure, or a key that a concurrent transaction took first. A second run sees its work. */
const WORTH_RETRYING = new Set(["40P01", "40001", "23505"]);

function exactNumber(text: string): number {
  const value = Number(text);
  if (!Number.isSafeInteger(value)) throw new RangeError(`${text} is too large to be held exactly`);
  return value;
}

const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, exactNumber);
types.setTypeParser(pg.types.builtins.NUMERIC, BigInt);

const sessions = new WeakMap<pg.Pool | pg.PoolClient, Session>();

function sessionOn(client: pg.Pool | pg.PoolClient): Session {
  const session = sessions.get(client) ?? {
    orm: drizzle({ client, casing: "snake_case" }),
    query: async <Row>(text: string, values: readonly unknown[] = []): Promise<Row[]> =>
      (await client.query({ text, values: [...values], types })).rows,
  };
  sessions.set(client, session);
  return session;
}

/** drizzle-orm wraps the driver's error in one whose message holds the parameters, which may be secrets. */
export function driverError(error: unknown): Error & { code?: string } {
  if (!(error instanceof Error)) return new Error(String(error));
  return "params" in error && error.cause instanceof Error ? error.cause : error;
}

/** Whether the database is down, full or unreachable, so that the same request may succeed later. */
export function isOutage(error: unknown): boolean {
  const { code = "", message } = driverError(error);
  return (
    /^(08|53|57P|3D000|40P01|ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH)/.test(code) ||
    /^(Connection terminated|timeout exceeded when trying to connect|Client has encountered a connection)/.test(message)
  );
}

/** A connection held for as long as its user needs it. */
export interface Connection extends Session {
  /** For COPY, which streams. */
  readonly client: pg.ClientBase;
  /** Closes the connection, and with it any transaction or lock. */
  end(): void;
}

export class Database implements Session {
  readonly #pool: pg.Pool;
  readonly orm: NodePgDatabase;
  readonly query: Session["query"];

  constructor(url: string) {
    this.#pool = new pg.Pool({
      connectionString: url,
      max: POOL_SIZE,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      keepAlive: true,
      application_name: "taptill",
    });
    // A lost connection fails its next query, which reports it. Unheard, the event would end the process.
    this.#pool.on("error", () => {});
    this.#pool.on("connect", (client) => client.on("error", () => {}));
    const session = sessionOn(this.#pool);
    this.orm = session.orm;
    this.query = session.query;
  }

  /** `work` may run more than once, so it must change nothing outside the database. */
  async transaction<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      const client = await this.#pool.connect();
      let broken = false;
      try {
        // The timeout frees the cards' locks when this process's machine drops off the network.
        await client.query(
          "begin isolation level read committed; set local idle_in_transaction_session_timeout = '2min'",
        );
        const result = await work(sessionOn(client));
        await client.query("commit");
        return result;
      } catch (error) {
        await client.query("rollback").catch(() => {
          broken = true;
        });
        if (attempt === MAX_ATTEMPTS || !WORTH_RETRYING.has(driverError(error).code ?? "")) throw error;
      } finally {
        client.release(broken);
      }
    }
  }

  async connect(): Promise<Connection> {
    const client = await this.#pool.connect();
    const { orm, query } = sessionOn(client);
    return { orm, query, client, end: () => client.release(true) };
  }

  close(): Promise<void> {
    return this.#pool.end();
  }
}

const NOT_BY_INDEX = ["enable_seqscan", "enable_hashjoin", "enable_mergejoin", "enable_bitmapscan", "jit"];

/** For the rest of this transaction, whatever the planner's statistics say. `alsoOff` are more of its settings. */
export async function useIndexesOnly(session: Session, alsoOff: readonly string[] = []): Promise<void> {
  await session.query([...NOT_BY_INDEX, ...alsoOff].map((setting) => `set local ${setting} = off`).join("; "));
}

/** For a statement that returns a row by its construction. */
export function onlyRow<Row>(rows: readonly Row[]): Row {
  const [row] = rows;
  if (row === undefined) throw new Error("The statement returned no row");
  return row;
}
