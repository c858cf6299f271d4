import { createRequire } from "node:module";
import { dirname } from "node:path";
import Sqlite from "better-sqlite3";
import { getTableColumns, type Placeholder, type SQL, sql } from "drizzle-orm";
import { type BetterSQLite3Database, drizzle } from "drizzle-orm/better-sqlite3";
import { readMigrationFiles } from "drizzle-orm/migrator";
import type { SQLiteTable } from "drizzle-orm/sqlite-core";

export type Connection = Sqlite.Database;
export type Connect = (path: string) => Connection;

/** "Tapt", so that no other program's file is ever migrated. */
const APPLICATION_ID = 0x54617074;

export const connectToFile: Connect = (path) => new Sqlite(path, { timeout: 5000 });

/** The disk is full, failing or busy. The operation had no effect, and may work later. */
export function isStorageError(error: unknown): boolean {
  const code = error instanceof Sqlite.SqliteError ? error.code : "";
  if (/^SQLITE_(FULL|IOERR|READONLY|CANTOPEN|BUSY|CORRUPT|NOMEM)/.test(code)) return true;
  return error instanceof Error && error.cause !== undefined && isStorageError(error.cause);
}

export class Database {
  readonly orm: BetterSQLite3Database;
  readonly connection: Connection;
  readonly #run: Sqlite.Transaction<(work: () => unknown) => unknown>;

  constructor(path: string, connect: Connect) {
    this.connection = connect(path);
    try {
      prepare(this.connection, path);
    } catch (error) {
      this.connection.close();
      throw error;
    }
    this.orm = drizzle(this.connection);
    this.#run = this.connection.transaction((work) => work());
  }

  /** All or nothing, and on disk when the outermost call returns. It takes the write lock first: the sync worker writes too. */
  atomically<T>(work: () => T): T {
    return this.connection.inTransaction ? work() : (this.#run.immediate(work) as T);
  }

  /** `work` must not write. */
  reading<T>(work: () => T): T {
    return this.connection.inTransaction ? work() : (this.#run.deferred(work) as T);
  }
}

function prepare(connection: Connection, path: string): void {
  const journal = createRequire(import.meta.url).resolve("#terminal-migrations");
  const migrations = readMigrationFiles({ migrationsFolder: dirname(dirname(journal)) });
  const version = Number(connection.pragma("user_version", { simple: true }));
  const isEmpty = connection.prepare("select 1 from sqlite_schema").get() === undefined;
  if (!isEmpty && connection.pragma("application_id", { simple: true }) !== APPLICATION_ID) {
    throw new Error(`${path} is not a Taptill terminal's database`);
  }
  if (version > migrations.length) {
    throw new Error(
      `${path} has format ${version}, from a newer Taptill; this one reads up to ${migrations.length}. Update Taptill.`,
    );
  }
  connection.pragma("journal_mode = WAL");
  connection.pragma("synchronous = FULL");
  // On macOS a plain fsync stops at the drive's cache.
  connection.pragma("fullfsync = ON");
  connection.pragma("foreign_keys = ON");
  // In KiB. The service's and the worker's writes empty each other's cache, so a large one only takes memory.
  connection.pragma("cache_size = -2000");
  if (version === migrations.length) return;
  connection.transaction(() => {
    for (const migration of migrations.slice(version))
      for (const statement of migration.sql) connection.exec(statement);
    connection.pragma(`application_id = ${APPLICATION_ID}`);
    connection.pragma(`user_version = ${migrations.length}`);
  })();
}

/** A placeholder for each column, under its own name, for an insert that is prepared once. */
export function placeholders<Table extends SQLiteTable>(table: Table): Record<keyof Table["$inferSelect"], SQL> {
  const entries = Object.keys(getTableColumns(table)).map((name) => [name, raw(sql.placeholder(name))]);
  return Object.fromEntries(entries);
}

/** Binds the value as it is given. A column's own encoding would turn a null into the JSON text "null". */
export function raw(placeholder: Placeholder): SQL {
  return sql`${placeholder}`;
}

export function jsonOrNull(value: unknown): string | null {
  return value === null || value === undefined ? null : JSON.stringify(value);
}
