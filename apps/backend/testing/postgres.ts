import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bringUp, Cluster, type ClusterOptions } from "@taptill/postgres";
import pg from "pg";
import { Database } from "../src/platform/database.ts";
import { migrateDatabase } from "../src/platform/migrate.ts";

/** Set by the test runner's global set-up to a folder that it cleans up. */
export const SHARED_FOLDER_VARIABLE = "TAPTILL_TEST_POSTGRES";

const TEMPLATE = "taptill_template";
const TEMPLATE_LOCK = 7_482_003;

export interface TestDatabase {
  readonly url: string;
  /** A backup, or a restore of one. It cuts this database's connections, which a backend opens again by itself. */
  copy(): Promise<TestDatabase>;
  drop(): Promise<void>;
}

export interface TestPostgres {
  /** A copy of a migrated template. With "empty", one that has no tables. */
  createDatabase(content?: "empty"): Promise<TestDatabase>;
}

async function withClient<Result>(url: string, work: (client: pg.Client) => Promise<Result>): Promise<Result> {
  const client = new pg.Client({ connectionString: url });
  client.on("error", () => {});
  try {
    await client.connect();
    return await work(client);
  } finally {
    await client.end();
  }
}

function urlOf(serverUrl: string, name: string): string {
  return Object.assign(new URL(serverUrl), { pathname: name }).href;
}

async function copyOf(serverUrl: string, template: string): Promise<TestDatabase> {
  const name = `test_${randomBytes(8).toString("hex")}`;
  await withClient(serverUrl, async (client) => {
    await client.query("select pg_terminate_backend(pid) from pg_stat_activity where datname = $1", [template]);
    // Copying the files takes a quarter of the time of copying each page through the log.
    await client.query(`create database ${name} template ${template} strategy file_copy`);
  });
  return {
    url: urlOf(serverUrl, name),
    copy: () => copyOf(serverUrl, name),
    async drop(): Promise<void> {
      await withClient(serverUrl, (client) => client.query(`drop database if exists ${name} with (force)`));
    },
  };
}

async function makeTemplate(serverUrl: string, client: pg.Client): Promise<void> {
  await client.query("select pg_advisory_lock($1)", [TEMPLATE_LOCK]);
  if ((await client.query("select from pg_database where datname = $1", [TEMPLATE])).rowCount) return;
  await client.query(`create database ${TEMPLATE}`);
  const database = new Database(urlOf(serverUrl, TEMPLATE));
  await migrateDatabase(database).finally(() => database.close());
}

/** Safe from several processes at once: the first starts the server, and the others find it. */
async function postgresIn(folder: string, options: ClusterOptions): Promise<TestPostgres> {
  const cluster = await Cluster.open(folder, { durable: false, ...options });
  const { client: url } = await bringUp(cluster, null, (url) => withClient(url, async () => url));
  await withClient(url, (client) => makeTemplate(url, client));
  return { createDatabase: (content) => copyOf(url, content === "empty" ? "template0" : TEMPLATE) };
}

export function makeFolder(): Promise<string> {
  return mkdtemp(join(tmpdir(), "taptill-postgres-"));
}

export async function discardFolder(folder: string, options: ClusterOptions = {}): Promise<void> {
  if (existsSync(join(folder, "postgres"))) await (await Cluster.open(folder, options)).stop();
  await rm(folder, { recursive: true, force: true });
}

/** A server of its own in a temporary folder, which `stop` removes. It flushes to disk only with `durable`. */
export async function startTestPostgres(
  options: ClusterOptions = {},
): Promise<TestPostgres & { stop(): Promise<void> }> {
  const folder = await makeFolder();
  const stop = (): Promise<void> => discardFolder(folder, options);
  try {
    return { ...(await postgresIn(folder, options)), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

let shared: Promise<TestPostgres> | undefined;

/** The one server of a Vitest run. It is started by the first test that asks for it. */
export function sharedPostgres(): Promise<TestPostgres> {
  const folder = process.env[SHARED_FOLDER_VARIABLE];
  if (!folder) throw new Error("sharedPostgres needs the global set-up of Vitest. Elsewhere, use startTestPostgres");
  shared ??= postgresIn(folder, {});
  return shared;
}
