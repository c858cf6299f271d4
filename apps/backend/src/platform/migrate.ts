import { createRequire } from "node:module";
import { dirname } from "node:path";
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import { type Database, onlyRow, type Session } from "./database.ts";
import { StartError } from "./errors.ts";

/** Any fixed number. Processes that start together take turns under it. */
export const MIGRATION_LOCK = 7_482_001;
const MIGRATIONS_TABLE = "drizzle.taptill_migrations";
const OLDEST_SERVER_VERSION = 150_000;

export interface AppliedMigration {
  readonly createdAt: number;
  readonly hash: string;
}

export async function appliedMigrations(session: Session): Promise<AppliedMigration[]> {
  const { present } = onlyRow(
    await session.query<{ present: boolean }>(`select to_regclass('${MIGRATIONS_TABLE}') is not null as present`),
  );
  if (!present) return [];
  return session.query(`select created_at as "createdAt", hash from ${MIGRATIONS_TABLE} order by created_at`);
}

export async function checkServer(session: Session): Promise<void> {
  const { version, encoding } = onlyRow(
    await session.query<{ version: number; encoding: string }>(
      "select current_setting('server_version_num')::int as version, current_setting('server_encoding') as encoding",
    ),
  );
  if (version < OLDEST_SERVER_VERSION) throw new StartError("Taptill needs PostgreSQL 15 or later.");
  if (encoding !== "UTF8") throw new StartError(`The database's encoding is ${encoding}. Taptill needs UTF8.`);
}

/** Oldest first. */
export function shippedMigrations(): MigrationMeta[] {
  const migrationsFolder = dirname(dirname(createRequire(import.meta.url).resolve("#backend-migrations")));
  return readMigrationFiles({ migrationsFolder });
}

/** In the caller's transaction, so that a restore can load its rows between two runs. */
export async function applyMigrations(session: Session, migrations: readonly MigrationMeta[]): Promise<void> {
  await session.query(
    `create schema if not exists drizzle;
     create table if not exists ${MIGRATIONS_TABLE} (id serial primary key, hash text not null, created_at bigint)`,
  );
  for (const { sql, hash, folderMillis } of migrations) {
    for (const statement of sql) await session.query(statement);
    await session.query(`insert into ${MIGRATIONS_TABLE} (hash, created_at) values ($1, $2)`, [hash, folderMillis]);
  }
}

/** Whether an older version has left books here, which `migrateDatabase` would change. */
export async function isOutdated(session: Session): Promise<boolean> {
  const applied = (await appliedMigrations(session)).length;
  return applied > 0 && applied < shippedMigrations().length;
}

export async function migrateDatabase(database: Database): Promise<void> {
  const shipped = shippedMigrations();
  const connection = await database.connect();
  try {
    await checkServer(connection);
    await connection.query("select pg_advisory_lock($1)", [MIGRATION_LOCK]);
    const applied = (await appliedMigrations(connection)).map(({ createdAt }) => createdAt);
    if (applied.some((createdAt) => !shipped.some(({ folderMillis }) => folderMillis === createdAt))) {
      throw new StartError("This database belongs to a newer version of Taptill. Update Taptill; nothing was changed.");
    }
    const missing = shipped.filter(({ folderMillis }) => !applied.includes(folderMillis));
    if (missing.length === 0) return;
    await connection.query("begin");
    await applyMigrations(connection, missing);
    await connection.query("commit");
  } finally {
    connection.end();
  }
}
