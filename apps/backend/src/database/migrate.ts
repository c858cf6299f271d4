import { createRequire } from "node:module";
import { dirname } from "node:path";
import { readMigrationFiles } from "drizzle-orm/migrator";
import { migrate } from "drizzle-orm/node-postgres/migrator";
import { StartError } from "../errors.ts";
import { type Database, onlyRow, type Session } from "./database.ts";

/** Any fixed number. Processes that start together take turns under it. */
const MIGRATION_LOCK = 7_482_001;
const MIGRATIONS_TABLE = "taptill_migrations";
const OLDEST_SERVER_VERSION = 150_000;

async function appliedMigrations(session: Session): Promise<number[]> {
  const { present } = onlyRow(
    await session.query<{ present: boolean }>(
      `select to_regclass('drizzle.${MIGRATIONS_TABLE}') is not null as present`,
    ),
  );
  if (!present) return [];
  const rows = await session.query<{ created_at: number }>(`select created_at from drizzle.${MIGRATIONS_TABLE}`);
  return rows.map((row) => row.created_at);
}

async function checkServer(session: Session): Promise<void> {
  const { version, encoding } = onlyRow(
    await session.query<{ version: number; encoding: string }>(
      "select current_setting('server_version_num')::int as version, current_setting('server_encoding') as encoding",
    ),
  );
  if (version < OLDEST_SERVER_VERSION) throw new StartError("Taptill needs PostgreSQL 15 or later.");
  if (encoding !== "UTF8") throw new StartError(`The database's encoding is ${encoding}. Taptill needs UTF8.`);
}

export async function migrateDatabase(database: Database): Promise<void> {
  const migrationsFolder = dirname(dirname(createRequire(import.meta.url).resolve("#backend-migrations")));
  const known = new Set(readMigrationFiles({ migrationsFolder }).map((migration) => migration.folderMillis));
  const connection = await database.connect();
  try {
    await checkServer(connection);
    await connection.query("select pg_advisory_lock($1)", [MIGRATION_LOCK]);
    const applied = await appliedMigrations(connection);
    if (applied.some((migration) => !known.has(migration))) {
      throw new StartError("This database belongs to a newer version of Taptill. Update Taptill; nothing was changed.");
    }
    if (applied.length < known.size) {
      await migrate(connection.orm, { migrationsFolder, migrationsTable: MIGRATIONS_TABLE });
    }
  } finally {
    connection.end();
  }
}
