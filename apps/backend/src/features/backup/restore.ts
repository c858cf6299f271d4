import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { rm, rmdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { startEmbeddedPostgres } from "@taptill/postgres";
import type { MigrationMeta } from "drizzle-orm/migrator";
import copyStreams from "pg-copy-streams";
import { secondsNow } from "../../platform/context.ts";
import type { Connection, Session } from "../../platform/database.ts";
import { applyMigrations, checkServer, MIGRATION_LOCK, shippedMigrations } from "../../platform/migrate.ts";
import { adminActions, editions } from "../../store/schema/index.ts";
import { dateWaitingGrants, startEpoch } from "../recovery/epochs.ts";
import { quoted, readForeignKeys, readSequences, readTables, withColumns } from "./catalogue.ts";
import { BackupReader, type Header, newerBackup } from "./file.ts";
import { hasCluster, type Job, type Place, requireOwnCluster, type Summary, withConnection } from "./job.ts";

interface Restored extends Summary {
  readonly editions: number;
  /** Tables of another program that shared the database. They stay in the file. */
  readonly leftOut: readonly string[];
}

interface Source extends Job {
  readonly path: string;
  readonly bytes: number;
  readonly migrations: readonly MigrationMeta[];
}

async function readHeader(reader: BackupReader, { path, migrations }: Source): Promise<Header> {
  const header = await reader.header();
  if (header.migrations.some(({ hash }, index) => hash !== migrations[index]?.hash)) throw newerBackup(path);
  return header;
}

async function* nextRows(reader: BackupReader, source: Source, doing: string): AsyncGenerator<Buffer> {
  for await (const chunk of reader.rows()) {
    source.progress?.(`${doing}: ${Math.floor((100 * reader.bytesRead) / source.bytes)}%`);
    yield chunk;
  }
}

async function skip(rows: AsyncIterable<Buffer>): Promise<void> {
  for await (const _ of rows);
}

async function verify(source: Source): Promise<void> {
  using reader = new BackupReader(source.path, source.signal);
  const { tables } = await readHeader(reader, source);
  for (const _ of tables) await skip(nextRows(reader, source, "Checking the file"));
  await reader.finish();
}

/** Rows come table by table, so foreign keys are checked at the end. Triggers have had their effects already. */
async function load(
  connection: Connection,
  reader: BackupReader,
  header: Header,
  source: Source,
): Promise<Omit<Restored, "createdAt" | "editions">> {
  const ours = (await readTables(connection)).map(({ name }) => name);
  const absent = ours.find((name) => !header.tables.some((table) => table.name === name));
  if (absent !== undefined) throw new Error(`${source.path} lacks the table ${absent}.`);
  const keys = await readForeignKeys(connection);
  for (const { table, name } of keys) await connection.query(`alter table ${table} drop constraint ${name}`);
  let rows = 0;
  const leftOut: string[] = [];
  for (const table of header.tables) {
    const content = nextRows(reader, source, "Loading");
    if (!ours.includes(table.name)) {
      leftOut.push(table.name);
      await skip(content);
      continue;
    }
    const name = quoted(table.name);
    // A migration may have put rows in, which the backup has too.
    await connection.query(`alter table ${name} disable trigger user; truncate ${name}`);
    const copy = connection.client.query(copyStreams.from(`copy ${withColumns(table)} from stdin`));
    copy.on("error", () => {});
    await pipeline(content, copy);
    rows += copy.rowCount;
    await connection.query(`alter table ${name} enable trigger user; analyze ${name}`);
  }
  await reader.finish();
  source.progress?.("Checking the links between tables");
  for (const { table, name, definition } of keys) {
    await connection.query(`alter table ${table} add constraint ${name} ${definition}`);
  }
  for (const { name } of await readSequences(connection)) {
    const value = header.sequences.find((sequence) => sequence.name === name)?.value;
    if (value) await connection.query("select setval($1, $2)", [quoted(name), value]);
  }
  return { tables: ours.length, rows, leftOut };
}

/** Terminals that see the new epoch send everything again, and so fill in what came after the backup. */
async function declareRestore(session: Session, createdAt: string): Promise<number> {
  const now = secondsNow({ clock: Date.now });
  await dateWaitingGrants(session);
  const all = await session.orm.select().from(editions).orderBy(editions.id);
  for (const edition of all) {
    await startEpoch({ random: randomBytes }, { session, edition, now }, "declared");
    const input = { editionId: edition.id, reason: `Restored from the backup of ${createdAt}` };
    await session.orm
      .insert(adminActions)
      .values({ editionId: edition.id, actor: "command line", action: "declareRestore", input, time: now });
  }
  return all.length;
}

/** One transaction, from the first table made to the last epoch. A backend that starts meanwhile waits for its end. */
async function restoreInto(connection: Connection, source: Source, occupied: string): Promise<Restored> {
  await checkServer(connection);
  await connection.query("begin");
  await connection.query("select pg_advisory_xact_lock($1)", [MIGRATION_LOCK]);
  if ((await readTables(connection)).length > 0) throw new Error(occupied);
  using reader = new BackupReader(source.path, source.signal);
  const header = await readHeader(reader, source);
  const { createdAt, migrations } = header;
  await applyMigrations(connection, source.migrations.slice(0, migrations.length));
  const loaded = await load(connection, reader, header, source);
  await applyMigrations(connection, source.migrations.slice(migrations.length));
  const declared = await declareRestore(connection, createdAt);
  source.signal?.throwIfAborted();
  await connection.query("commit");
  return { createdAt, ...loaded, editions: declared };
}

async function restoreFolder(dataDir: string, source: Source): Promise<Restored> {
  const isNew = !hasCluster(dataDir);
  const hadFolder = existsSync(dataDir);
  if (!isNew) requireOwnCluster(dataDir);
  source.progress?.("Starting the database");
  const postgres = await startEmbeddedPostgres(dataDir);
  let isEmpty = false;
  try {
    const occupied = `${dataDir} already holds books. Move it aside, or restore into a new folder.`;
    return await withConnection(postgres.url, async (connection) => {
      // Asked of the database itself, so that nothing which holds a table is ever removed.
      isEmpty = (await readTables(connection)).length === 0;
      const restored = await restoreInto(connection, source, occupied);
      isEmpty = false;
      return restored;
    });
  } finally {
    await postgres.stop();
    if (isNew && isEmpty) {
      for (const name of ["postgres", "postgres.password"]) await rm(join(dataDir, name), { recursive: true });
      if (!hadFolder) await rmdir(dataDir);
    }
  }
}

/** All or nothing. The whole file is checked before the folder or the database is touched. */
export async function restore(
  place: Place,
  path: string,
  job: Job = {},
  migrations = shippedMigrations(),
): Promise<Restored> {
  const file = await stat(path).catch((error: NodeJS.ErrnoException) => {
    throw error.code === "ENOENT" ? new Error(`There is no file ${path}.`) : error;
  });
  if (!file.isFile()) throw new Error(`${path} is not a file.`);
  const source = { ...job, path, bytes: file.size, migrations };
  await verify(source);
  if ("dataDir" in place) return restoreFolder(place.dataDir, source);
  const occupied = "This database already holds tables. Restore into an empty one.";
  return withConnection(place.databaseUrl, (connection) => restoreInto(connection, source, occupied));
}
