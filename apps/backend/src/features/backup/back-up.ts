import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { borrowEmbeddedPostgres, type EmbeddedPostgres, runningUrl } from "@taptill/postgres";
import copyStreams from "pg-copy-streams";
import { type Connection, Database, type Session } from "../../platform/database.ts";
import { appliedMigrations, MIGRATION_LOCK } from "../../platform/migrate.ts";
import { writeNewFile } from "../../platform/new-file.ts";
import { quoted, readSequences, readTables, withColumns } from "./catalogue.ts";
import { BackupReader, encode, type Header, type Table } from "./file.ts";
import { hasCluster, type Job, type Place, requireOwnCluster, type Summary, withConnection } from "./job.ts";

const NEWLINE = 0x0a;

/** No migration runs while the snapshot is taken, and the tables' locks then keep one from changing them. Sales go on. */
async function takeSnapshot(connection: Connection): Promise<Header> {
  await connection.query("select pg_advisory_lock_shared($1)", [MIGRATION_LOCK]);
  await connection.query("begin isolation level repeatable read, read only");
  const createdAt = new Date().toISOString();
  const migrations = await appliedMigrations(connection);
  if (migrations.length === 0) throw new Error("This database holds no books, so there is nothing to back up.");
  const tables = await readTables(connection);
  await connection.query(`lock table ${tables.map(({ name }) => quoted(name)).join(", ")} in access share mode`);
  await connection.query("select pg_advisory_unlock_shared($1)", [MIGRATION_LOCK]);
  return { createdAt, migrations, tables, sequences: await readSequences(connection) };
}

async function dump(connection: Connection, output: Writable, { progress, signal }: Job): Promise<Summary> {
  const header = await takeSnapshot(connection);
  const { createdAt, tables } = header;
  let rows = 0;
  async function* rowsOf(table: Table): AsyncGenerator<Buffer> {
    const copy = connection.client.query(copyStreams.to(`copy ${withColumns(table)} to stdout`));
    // A copy that is given up is still told of its connection's end.
    copy.on("error", () => {});
    for await (const chunk of copy as AsyncIterable<Buffer>) {
      for (let at = chunk.indexOf(NEWLINE); at >= 0; at = chunk.indexOf(NEWLINE, at + 1)) rows++;
      progress?.(`Copying table ${tables.indexOf(table) + 1} of ${tables.length}: ${rows} rows so far`);
      yield chunk;
    }
  }
  await pipeline(encode(header, rowsOf), createGzip(), output, signal ? { signal } : {});
  // The copy's stream ends alike on some faults and on success. A failed transaction refuses this statement.
  await connection.query("select");
  return { createdAt, tables: tables.length, rows };
}

async function reach(place: Place, { progress }: Job): Promise<EmbeddedPostgres> {
  const leaveRunning = async (): Promise<void> => {};
  if ("databaseUrl" in place) return { url: place.databaseUrl, stop: leaveRunning };
  const { dataDir } = place;
  if (!hasCluster(dataDir)) throw new Error(`${dataDir} is not a backend's data folder, or this user may not read it.`);
  const url = await runningUrl(dataDir);
  if (url !== null) return { url, stop: leaveRunning };
  requireOwnCluster(dataDir);
  progress?.("Starting the database");
  return borrowEmbeddedPostgres(dataDir);
}

/** Writes the books as they are at one instant, and ends `output`. */
export function streamBackup(database: string | Database, output: Writable, job: Job = {}): Promise<Summary> {
  return withConnection(database, (connection) => dump(connection, output, job));
}

/** The same, whether or not a backend is running. */
export async function backUp(place: Place, output: Writable, job: Job = {}): Promise<Summary> {
  const postgres = await reach(place, job);
  return streamBackup(postgres.url, output, job).finally(() => postgres.stop());
}

async function readBack(path: string, { progress, signal }: Job): Promise<void> {
  progress?.("Reading the file back");
  using reader = new BackupReader(path, signal);
  for (const _ of (await reader.header()).tables) for await (const _ of reader.rows());
  await reader.finish();
}

/** The backup is good without this note, which a standby, or an older version's database, cannot take. */
async function noteBackup(url: string, { createdAt }: Summary): Promise<void> {
  const database = new Database(url);
  const note = async (session: Session): Promise<void> => {
    // A backup matters most while the standby is away, and must not wait for it.
    await session.query("set local synchronous_commit = local");
    await session.query("update installation set backed_up_at = $1", [Math.floor(Date.parse(createdAt) / 1000)]);
  };
  await database.transaction(note).catch(() => {});
  await database.close();
}

/** Backs up into a new file, which gets its name only once it has been read back whole. */
export async function saveBackup(place: Place, path: string, job: Job = {}): Promise<Summary & { bytes: number }> {
  const postgres = await reach(place, job);
  try {
    const write = (output: Writable): Promise<Summary> => streamBackup(postgres.url, output, job);
    const made = await writeNewFile(path, write, (draft) => readBack(draft, job));
    await noteBackup(postgres.url, made);
    return made;
  } finally {
    await postgres.stop();
  }
}
