import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { bringUp, Cluster, Relay, TestBackend } from "@taptill/backend/testing";
import { expect, test } from "vitest";
import { Counter } from "../terminal/counter.ts";

const DEBIAN = "/usr/lib/postgresql";
const binaries = join(DEBIAN, readdirSync(DEBIAN).sort().at(-1), "bin");
const PATIENCE = { timeout: 90_000 };

function psql(url, ...statements) {
  const args = ["-qAtX", "--set=ON_ERROR_STOP=1", url, ...statements.flatMap((one) => ["-c", one])];
  return execFileSync(join(binaries, "psql"), args, { encoding: "utf8", stdio: "pipe" }).trim();
}

async function start(cluster) {
  return (await bringUp(cluster, null, async (url) => psql(url, "select 1") && url)).client;
}

const asUser = (url, name, pathname = name) =>
  Object.assign(new URL(url), { username: name, password: "x", pathname }).href;
const setStandbyNames = (url, names) =>
  psql(url, `alter system set synchronous_standby_names = '${names}'`, "select pg_reload_conf()");

test("a failover to a synchronous standby, during sales and office acts, loses nothing and starts no recovery", async () => {
  const home = mkdtempSync(join(tmpdir(), "taptill-standby-"));
  await using stack = new AsyncDisposableStack();
  stack.defer(() => rmSync(home, { recursive: true }));
  const open = async (name) =>
    stack.adopt(await Cluster.open(join(home, name), { binaries }), (cluster) => cluster.stop());

  // The steps of docs/standby.md. The backend's user is an ordinary one.
  const primary = await open("primary");
  const primaryUrl = await start(primary);
  psql(
    primaryUrl,
    "create user books password 'x'",
    "create database books owner books",
    "create user replicator replication password 'x'",
  );
  const name = stack.use(await Relay.to(primaryUrl));
  const rig = await TestBackend.on({ url: name.via(asUser(primaryUrl, "books")) });
  stack.defer(() => rig.backend.close());
  const standbyWarning = async () =>
    (await rig.backend.app.inject("/api/health")).json().warnings?.filter((warning) => warning.includes("standby"));
  expect(await standbyWarning()).toEqual(["no_standby"]);

  mkdirSync(join(home, "standby"));
  copyFileSync(join(home, "primary/postgres.password"), join(home, "standby/postgres.password"));
  const source = `${asUser(primaryUrl, "replicator", "postgres")}&application_name=standby1`;
  const copying = [
    "--pgdata",
    join(home, "standby/postgres"),
    "--write-recovery-conf",
    "--checkpoint=fast",
    "--no-sync",
  ];
  execFileSync(join(binaries, "pg_basebackup"), ["--dbname", source, "--create-slot", "--slot=standby1", ...copying]);
  // On this line an asynchronous standby would lack the last commits.
  const line = stack.use(await Relay.to(primaryUrl));
  const settings = join(home, "standby/postgres/postgresql.auto.conf");
  writeFileSync(settings, readFileSync(settings, "utf8").replace(/port=\d+/, `port=${new URL(line.via(source)).port}`));
  setStandbyNames(primaryUrl, "standby1");
  await expect.poll(standbyWarning, PATIENCE).toEqual(["standby_unreachable"]);
  const standbyUrl = await start(await open("standby"));
  await expect.poll(standbyWarning, PATIENCE).toEqual([]);

  const festival = await rig.festival();
  const counters = [await Counter.enrolled(rig, festival, "station"), await Counter.enrolled(rig, festival, "pos")];
  const [station, till] = counters;
  stack.defer(() => {
    for (const counter of counters) counter.remove();
  });
  const card = await station.newCard(20_000);
  const { cardId } = station.view.card;
  const syncAll = async () => {
    for (const counter of [...counters, ...counters]) await counter.sync();
  };
  await syncAll();
  const { epoch } = till.assignments.current.meta.require("sync");

  line.delayMs = 50;
  const done = { sales: 0, topUps: 0 };
  let working = true;
  const repeat = async (work) => {
    while (working) await work();
  };
  const workers = Promise.all([
    repeat(async () => {
      expect(await till.sell(card, 1)).toMatchObject({ outcome: { kind: "done" } });
      done.sales++;
      await till.sync();
      await sleep(50);
    }),
    // An act with no answer is sent again under the same id. One that was answered never is.
    repeat(async () => {
      const act = { cardId, amount: 100, reason: "Paid by transfer", requestId: String(done.topUps) };
      await festival.admin.topUpCard(act).then(
        () => done.topUps++,
        () => sleep(50),
      );
    }),
    // Transaction ids that leave no trace on the standby, while this terminal's cursor moves past them.
    repeat(async () => {
      const burn = "do $$ begin for i in 1..500 loop perform pg_current_xact_id(); rollback; end loop; end $$";
      await rig.backend.database.query(burn).catch(() => sleep(50));
      await station.sync();
    }),
  ]);
  stack.defer(async () => {
    working = false;
    await workers;
  });
  const moreWork = async () => {
    const { sales, topUps } = done;
    await Promise.race([
      workers,
      expect.poll(() => done.sales > sales + 3 && done.topUps > topUps + 3, PATIENCE).toBe(true),
    ]);
  };
  await moreWork();

  const [postmaster] = readFileSync(join(home, "primary/postgres/postmaster.pid"), "utf8").split("\n");
  const children = psql(primaryUrl, "select pid from pg_stat_activity where pid <> pg_backend_pid()").split("\n");
  line.silence();
  for (const pid of [postmaster, ...children]) {
    try {
      process.kill(Number(pid), "SIGKILL");
    } catch {
      // It has ended by itself.
    }
  }
  name.targetPort = Number(new URL(standbyUrl).port);
  await expect.poll(async () => (await rig.backend.app.inject("/api/health")).statusCode, PATIENCE).toBe(503);
  expect(psql(standbyUrl, "select pg_promote()")).toBe("t");
  await moreWork();
  working = false;
  await workers;

  await syncAll();
  await station.tap(card);
  await syncAll();
  const balance = 20_000 - done.sales + 100 * done.topUps;
  expect([station.view.card.balance, await festival.account({ cardId })]).toEqual([balance, balance]);
  const epochs = counters.map(({ assignments }) => assignments.current.meta.require("sync").epoch);
  expect([epochs, await festival.review(), await standbyWarning()]).toEqual([[epoch, epoch], [], ["no_standby"]]);
  await festival.admin.blockCard({ cardId, reason: "Lost" });
  await till.sync();
  expect(till.assignments.current.cards.knowledge(cardId).blockedAs).toBe("BLOCKED_ADMIN");
  // A killed server leaves its shared memory behind, until it has been started and stopped.
  await start(primary);
});
