import { createHash } from "node:crypto";
import { createWriteStream, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Writable } from "node:stream";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { TestBackend } from "../../../testing/festival.ts";
import { sharedPostgres } from "../../../testing/postgres.ts";
import { appliedMigrations, shippedMigrations } from "../../platform/migrate.ts";
import { backUp } from "./back-up.ts";
import { quoted, readForeignKeys, readSequences, readTables } from "./catalogue.ts";
import { withConnection } from "./job.ts";
import { restore } from "./restore.ts";

const folder = mkdtempSync(join(tmpdir(), "taptill-backup-"));
const file = join(folder, "books.backup");
let rig;

beforeAll(async () => {
  rig = await TestBackend.on(await (await sharedPostgres()).createDatabase());
  const festival = await rig.festival();
  for (const name of ["\\.", "Café \\N '☕' \\."]) await festival.admin.createMerchant({ name });
  const card = await festival.card(100_000);
  // Enough for a table to span many of the reader's chunks.
  await festival.till.send(...Array.from({ length: 600 }, () => festival.till.transact(card, "Purchase", 10)));
  await backUp({ databaseUrl: rig.databaseUrl }, createWriteStream(file));
});

afterAll(async () => {
  await rig.close();
  rmSync(folder, { recursive: true });
});

async function emptyDatabase() {
  const database = await (await sharedPostgres()).createDatabase("empty");
  onTestFinished(() => database.drop());
  return { databaseUrl: database.url };
}

function query({ databaseUrl }, text) {
  return withConnection(databaseUrl, (connection) => connection.query(text));
}

function saved(bytes) {
  const path = join(folder, "other.backup");
  writeFileSync(path, bytes);
  return path;
}

function edited(change) {
  return gzipSync(change(gunzipSync(readFileSync(file)).toString()));
}

/** With a checksum that fits, so that the fault shows only in the database. */
function resealed(change) {
  return edited((text) => {
    const body = change(text.slice(0, text.lastIndexOf('{"sha256"')));
    return `${body}{"sha256":"${createHash("sha256").update(body).digest("hex")}"}\n`;
  });
}

/** All but what declaring the restore writes. */
function contentOf({ databaseUrl }) {
  const isKept = ({ name }) => !/^(editions$|admin_actions|review_)/.test(name);
  return withConnection(databaseUrl, async (connection) => {
    const rows = {};
    for (const { name } of (await readTables(connection)).filter(isKept)) {
      rows[name] = await connection.query(`select t::text from ${quoted(name)} t order by 1`);
    }
    return {
      rows,
      sequences: (await readSequences(connection)).filter(isKept),
      keys: (await readForeignKeys(connection)).map((key) => JSON.stringify(key)).sort(),
      triggers: await connection.query("select tgname, tgenabled from pg_trigger where not tgisinternal order by 1"),
      migrations: await appliedMigrations(connection),
    };
  });
}

test("a restore gives back every row, sequence, key and trigger, in a new epoch and on record", async () => {
  const place = await emptyDatabase();
  expect(await restore(place, file)).toMatchObject({ editions: 1, leftOut: [] });
  expect(await contentOf(place)).toEqual(await contentOf(rig));
  const [{ epoch }] = await query(rig, "select epoch from editions");
  expect(await query(place, "select past_epochs, recovering_since > 0 as recovering from editions")).toEqual([
    { past_epochs: [epoch], recovering: true },
  ]);
  expect(await query(place, "select action from admin_actions order by id desc limit 1")).toEqual([
    { action: "declareRestore" },
  ]);
  await expect(restore(place, file)).rejects.toThrow("already holds tables");
});

test("a later version loads an old backup under the old schema, migrates it, and backs up its own new tables", async () => {
  const sql = [
    "alter table transactions rename column taps to attempts",
    "create table later as select count(*) as postings from postings",
  ];
  const later = [...shippedMigrations(), { sql, hash: "later", folderMillis: 9e12, bps: true }];
  const [first, second] = [await emptyDatabase(), await emptyDatabase()];
  await restore(first, file, {}, later);
  const newer = join(folder, "newer.backup");
  await backUp(first, createWriteStream(newer));
  await expect(restore(second, newer)).rejects.toThrow("from a newer version");
  await restore(second, newer, {}, later);
  expect(await query(second, "select * from later")).toEqual(
    await query(rig, "select count(*) as postings from postings"),
  );
});

test("another program's table in the same database does not keep the books from being restored", async () => {
  const [shared, place] = [await emptyDatabase(), await emptyDatabase()];
  await restore(shared, file);
  await query(shared, "create table guest_list (id serial); insert into guest_list default values");
  const path = join(folder, "shared.backup");
  await backUp(shared, createWriteStream(path));
  expect(await restore(place, path)).toMatchObject({ leftOut: ["guest_list"] });
});

test.each([
  ["empty", () => "", "not a Taptill backup"],
  ["no gzip", () => "name,price\nTea,3\n", "not a Taptill backup"],
  ["another gzip", () => gzipSync("name,price\n".repeat(9)), "not a Taptill backup"],
  ["cut in half", () => readFileSync(file).subarray(0, 20_000), "damaged"],
  ["short of one byte", () => readFileSync(file).subarray(0, -1), "damaged"],
  ["spoilt in the middle", () => readFileSync(file).fill(7, 9000, 9004), "damaged"],
  ["edited", () => edited((text) => text.replace("\tBar\t", "\tPub\t")), "damaged"],
  ["without its checksum", () => edited((text) => text.replace(/\{"sha256".*\n/, "")), "damaged"],
  ["continued", () => edited((text) => `${text}more\n`), "damaged"],
  ["of a newer format", () => edited((text) => text.replace('"version":1', '"version":2')), "newer version"],
])("a file that is %s is refused before the folder is made", async (_, bytes, cause) => {
  const dataDir = join(folder, "never");
  await expect(restore({ dataDir }, saved(bytes()))).rejects.toThrow(cause);
  expect(existsSync(dataDir)).toBe(false);
});

test.each([
  ["a row that does not load", (text) => text.replace("\tBar\t", "\tBar\tmore\t"), /extra data|invalid input/],
  ["a row that points nowhere", (text) => text.replace(/^.*\tBar\t.*\n/m, ""), /foreign key/],
])("%s undoes the whole restore", async (_, change, cause) => {
  const place = await emptyDatabase();
  await expect(restore(place, saved(resealed(change)))).rejects.toThrow(cause);
  expect(await query(place, "select from pg_tables where schemaname in ('public', 'drizzle')")).toEqual([]);
});

test("a restore that is interrupted leaves no folder behind", async () => {
  const dataDir = join(folder, "interrupted");
  const stopping = new AbortController();
  const progress = (doing) => doing.startsWith("Loading") && stopping.abort();
  await expect(restore({ dataDir }, file, { progress, signal: stopping.signal })).rejects.toThrow("aborted");
  expect(existsSync(dataDir)).toBe(false);
});

test("a backup fails, and does not hang, when the disk is full or the database goes away", async () => {
  const place = await emptyDatabase();
  await restore(place, file);
  await query(place, "create table big as select md5(n::text) from generate_series(1, 500000) n");
  const full = new Writable({ write: (_chunk, _encoding, done) => done(new Error("no space left")) });
  await expect(backUp(place, full)).rejects.toThrow("no space left");

  const cut = `select pg_terminate_backend(pid) from pg_stat_activity
    where datname = current_database() and query like 'copy%big%' and pid <> pg_backend_pid()`;
  let isCut = false;
  const slow = new Writable({
    async write(_chunk, _encoding, done) {
      if (!isCut) isCut = (await query(place, cut)).length > 0;
      done();
    },
  });
  await expect(backUp(place, slow)).rejects.toThrow(/terminat|connection/i);
});
