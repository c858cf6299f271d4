import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { TestBackend } from "../../../testing/festival.ts";
import { signedIn } from "../../../testing/logins.ts";
import { sharedPostgres } from "../../../testing/postgres.ts";
import { startBackend } from "../../main/start.ts";
import { appliedMigrations, applyMigrations, shippedMigrations } from "../../platform/migrate.ts";
import { saveBackup } from "./back-up.ts";
import { BackupReader } from "./file.ts";
import { BackupFolder, surplusOf } from "./folder.ts";
import { withConnection } from "./job.ts";
import { restore } from "./restore.ts";
import { readSafety } from "./safety.ts";
import { BackupSchedule } from "./schedule.ts";

const NOON = 1_782_907_200;
let home;
let stick;

beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), "taptill-schedule-"));
  stick = join(home, "stick");
});
afterEach(() => rmSync(home, { recursive: true }));

async function newDatabase(content) {
  const database = await (await sharedPostgres()).createDatabase(content);
  onTestFinished(() => database.drop());
  return database;
}

test("pruning keeps the newest 8, one for each of 24 hours and one for each of 30 days, however long the pause", () => {
  let files = [];
  const add = (time) => {
    files.unshift({ time });
    const surplus = surplusOf(files);
    files = files.filter((file) => !surplus.includes(file));
  };
  for (let time = NOON - 40 * 86_400; time <= NOON; time += 900) add(time);
  const hoursOld = files.map(({ time }) => (NOON - time) / 3600);
  expect(hoursOld).toEqual([
    ...Array.from({ length: 8 }, (_, index) => index / 4),
    ...Array.from({ length: 21 }, (_, index) => 2.25 + index),
    ...Array.from({ length: 28 }, (_, index) => 36.25 + 24 * index),
  ]);
  add(NOON + 365 * 86_400);
  expect([files[1].time, files.length > 50]).toEqual([NOON, true]);
});

describe("the schedule", () => {
  let now;
  let room;
  let fault;
  let schedule;

  async function save(path) {
    if (fault) throw fault;
    if (readdirSync(stick).length >= room) throw Object.assign(new Error("No space left"), { code: "ENOSPC" });
    writeFileSync(path, "books");
  }

  async function after(seconds) {
    now += seconds;
    await schedule.attend();
    return [schedule.state.files.length, schedule.state.problem?.kind];
  }

  beforeEach(() => {
    [now, room, fault] = [NOON, 99, null];
    schedule = new BackupSchedule({ folder: new BackupFolder(stick, "0000abcd"), home, clock: () => now * 1000, save });
  });

  test("backs up at once, every 15 minutes, on request, and when the clock is set back", async () => {
    expect([await after(0), await after(899), await after(1)].map(([count]) => count)).toEqual([1, 1, 2]);
    schedule.request();
    expect([schedule.state.running, await after(0), await after(-7200)]).toEqual([
      true,
      [3, undefined],
      [4, undefined],
    ]);
    expect(schedule.state).toMatchObject({ running: false, sameDisk: true });
  });

  test("prunes only its own scheduled backups and abandoned drafts", async () => {
    await after(0);
    const kept = [
      "holiday.jpg",
      "taptill-2026-07-01T120001Z-ffffffff.backup",
      "taptill-2026-07-01T120001Z-0000abcd-before-update.backup",
    ];
    const draft = "taptill-2026-07-01T120001Z-0000abcd.backup.1234.partial";
    for (const name of [...kept, draft]) {
      writeFileSync(join(stick, name), "");
      utimesSync(join(stick, name), 0, 0);
    }
    for (let turn = 0; turn < 12; turn++) {
      schedule.request();
      await after(5);
    }
    const names = schedule.state.files.map(({ name }) => name);
    expect([names.length, readdirSync(stick).sort()]).toEqual([8, [...kept, ...names].sort()]);
  });

  test("notices a pulled stick, does not make its folder again unasked, and catches up when it is back", async () => {
    await after(0);
    renameSync(stick, `${stick}.away`);
    expect([await after(5), await after(900), existsSync(stick)]).toEqual([[0, "gone"], [0, "gone"], false]);
    renameSync(`${stick}.away`, stick);
    expect(await after(5)).toEqual([2, undefined]);
    rmSync(stick, { recursive: true });
    schedule.request();
    expect(await after(5)).toEqual([1, undefined]);
  });

  test("makes room on a full stick, warns, and never goes below three backups", async () => {
    room = 5;
    for (let turn = 0; turn < 5; turn++) await after(900);
    expect([await after(900), schedule.state.files[0].time]).toEqual([[5, "full"], now]);
    room = 1;
    expect([await after(900), schedule.state.files[0].time]).toEqual([[3, "full"], now - 900]);
    room = 99;
    expect(await after(60)).toEqual([4, undefined]);
  });

  test("removes nothing when a backup fails for another cause, and tries again after a minute", async () => {
    for (let turn = 0; turn < 5; turn++) await after(900);
    fault = new Error("The file is damaged");
    expect(await after(900)).toEqual([5, "failed"]);
    fault = null;
    expect([await after(59), await after(1)]).toEqual([
      [5, "failed"],
      [6, undefined],
    ]);
  });
});

test("a file that does not read back gets no name, and does not count", async () => {
  const rig = await TestBackend.on(await newDatabase());
  onTestFinished(() => rig.backend.close());
  const progress = (doing) => doing === "Reading the file back" && truncateSync(join(home, readdirSync(home)[0]), 500);
  await expect(saveBackup({ databaseUrl: rig.databaseUrl }, join(home, "x"), { progress })).rejects.toThrow(/damaged/);
  expect([readdirSync(home), (await rig.backend.admin.getBackups({})).backedUpAt]).toEqual([[], null]);
});

test("health and the back office follow the backups, and an admin's download restores and goes on record", async () => {
  const rig = await TestBackend.on(await newDatabase(), { backupTo: stick });
  onTestFinished(() => rig.backend.close());
  rig.now = Math.floor(Date.now() / 1000);
  const { app, admin, database } = rig.backend;
  const health = async () => (await app.inject("/api/health")).json();
  await rig.backend.runBackups();
  const { backedUpAt, schedule } = await admin.getBackups({});
  // Whether the temporary folder has a disk of its own depends on the machine.
  expect(await health()).toEqual({
    status: "ok",
    warnings: ["no_standby", ...(schedule.sameDisk ? ["backup_same_disk"] : [])],
  });
  const onSameDisk = { clock: rig.link.clock, backups: { state: { ...schedule, sameDisk: true } } };
  expect((await readSafety(rig.backend.database, onSameDisk)).warnings).toEqual(["no_standby", "backup_same_disk"]);
  expect(schedule.files.map(({ name }) => name)).toEqual(readdirSync(stick));
  rmSync(stick, { recursive: true });
  rig.now = backedUpAt + 7201;
  await rig.backend.runBackups();
  expect(await health()).toEqual({ status: "ok", warnings: ["no_standby", "no_recent_backup", "backup_gone"] });

  await admin.createEdition({ name: "Fair", currency: "CHF", timeZone: "UTC" });
  async function download(username, reach) {
    const headers = { authorization: `Bearer ${await signedIn(rig.backend, { username, reach })}` };
    const payload = { path: "/api/backups/file" };
    const { ticket } = (await app.inject({ method: "POST", url: "/api/session/tickets", headers, payload })).json();
    return app.inject(`${payload.path}?ticket=${ticket}`);
  }
  expect((await download("clerk", { role: "finance", editionId: null })).statusCode).toBe(403);
  writeFileSync(join(home, "download"), (await download("boss", { role: "admin" })).rawPayload);
  const target = await newDatabase("empty");
  expect(await restore({ databaseUrl: target.url }, join(home, "download"))).toMatchObject({ editions: 1 });
  expect(await database.query("select actor from admin_actions where action = 'downloadBackup'")).toEqual([
    { actor: "boss" },
  ]);
});

test("an update backs up before it migrates, into the data folder if it must, and never migrates without", async () => {
  const { url: databaseUrl } = await newDatabase("empty");
  await withConnection(databaseUrl, async (connection) => {
    await applyMigrations(connection, shippedMigrations().slice(0, 2));
    await connection.query("insert into installation values (1, 'ab', '1')");
  });
  const applied = async () => (await withConnection(databaseUrl, appliedMigrations)).length;
  writeFileSync(stick, "a file in the folder's place");
  await expect(startBackend({ databaseUrl, backupTo: stick })).rejects.toThrow(/needs a backup first/);
  expect(await applied()).toBe(2);

  const dataDir = join(home, "data");
  mkdirSync(dataDir);
  const updated = await startBackend({ databaseUrl, dataDir, backupTo: stick });
  await updated.close();
  using reader = new BackupReader(updated.updateBackup);
  expect([(await reader.header()).migrations.length, await applied()]).toEqual([2, shippedMigrations().length]);
  const again = await startBackend({ databaseUrl, dataDir });
  await again.close();
  expect([again.updateBackup, readdirSync(join(dataDir, "backups")).length]).toEqual([null, 1]);
});
