import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { sharedPostgres, startTestPostgres, TestBackend } from "@taptill/backend/testing";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { spawnBackend } from "./backend-process.ts";

const DEBIAN = "/usr/lib/postgresql";
const binaries = join(DEBIAN, readdirSync(DEBIAN).sort().at(-1), "bin");
let external;

beforeAll(async () => {
  external = await startTestPostgres({ binaries });
});

afterAll(() => external?.stop());

test("two processes on one external PostgreSQL take overlapping batches at once, and each sale is booked once", async () => {
  const database = await external.createDatabase("empty");
  const options = { databaseUrl: database.url, clockMs: 1_782_907_200_000 };
  const processes = await Promise.all([spawnBackend(options), spawnBackend(options)]);
  const rig = await TestBackend.on(database);
  onTestFinished(async () => {
    await Promise.all(processes.map((one) => one.end("SIGTERM")));
    await rig.close();
  });
  const f = await rig.festival();
  const tills = [f.till, await f.enrol("pos"), await f.enrol("pos"), await f.enrol("pos")];
  const cards = Array.from({ length: 30 }, () => f.station.issue());
  const work = new Map([[f.station, cards.map((card) => f.station.transact(card, "TopUp", 10_000))]]);
  for (const [index, till] of tills.entries()) {
    const customers = Array.from({ length: 150 }, (_, n) => cards[(n * [1, 7, 11, 29][index]) % cards.length]);
    work.set(
      till,
      customers.map((card) => till.transact(card, "Purchase", 100)),
    );
  }
  const thirdParty = await f.apiClient("pos");
  const lastOrders = cards.map((card) => ({
    ...f.till.transact(card, "Purchase", 10).event,
    origin: undefined,
    slot: undefined,
  }));
  const unlinked = lastOrders.map((event) => ({ ...event, counter: event.counter + 10 }));

  const post = async (process, terminal, route, body) => {
    const headers = { authorization: `Bearer ${terminal.token}` };
    const answer = await fetch(`${process.url}/api/${route}`, { method: "POST", headers, body: JSON.stringify(body) });
    expect([200, 409]).toContain(answer.status);
    return answer.json();
  };
  const replications = [];
  const reconciliations = [];
  for (const [side, process] of processes.entries()) {
    for (const [terminal, sales] of work) {
      const ordered = side === 0 ? sales : sales.toReversed();
      for (let start = 0; start < ordered.length; start += 25) {
        const batch = ordered.slice(start, start + 40);
        const items = batch.map(({ transaction }, sequence) => ({
          sequence,
          record: { kind: "transaction", transaction },
        }));
        const relay = tills[(start + side) % tills.length];
        replications.push(post(process, terminal, "replicate", { items }));
        reconciliations.push(
          post(process, relay, "reconcile", { terminalId: relay.id, events: batch.map(({ event }) => event) }),
        );
      }
    }
    reconciliations.push(post(process, thirdParty, "reconcile", { terminalId: thirdParty.id, events: unlinked }));
  }
  const [replicated, reconciled] = await Promise.all([Promise.all(replications), Promise.all(reconciliations)]);

  const results = replicated.flatMap((answer) => answer.results);
  expect(Object.keys(Object.groupBy(results, ({ result }) => result)).sort()).toEqual(["duplicate", "stored"]);
  expect(results.filter(({ result }) => result === "stored")).toHaveLength(630);
  expect(new Set(results.map(({ transactionId }) => transactionId)).size).toBe(630);
  expect(reconciled.reduce((sum, { accepted = 0 }) => sum + accepted, 0)).toBe(660);
  expect(await f.admin.getBalances()).toMatchObject({ customer: 239_700, merchant: 60_300, topup: -300_000 });
  expect((await f.admin.listCards()).map(({ balance }) => balance)).toEqual(cards.map(() => 7990));
  expect(await f.review()).toEqual([]);
});

test("the jobs of several backends that run at once book a lost terminal's sale and a refund once", async () => {
  const database = await external.createDatabase();
  const rigs = [await TestBackend.on(database), await TestBackend.on(database), await TestBackend.on(database)];
  onTestFinished(async () => {
    for (const rig of rigs) await rig.close();
  });
  const f = await rigs[0].festival();
  const [shopper, leaver] = [await f.card(), await f.card()];
  await f.gate.upload(f.till.transact(shopper, "Purchase", 1500).event);
  await f.admin.blockCard({ cardId: leaver.cardId, reason: "Lost" });
  await f.admin.requestRefund({ cardId: leaver.cardId, reason: "Lost" });
  await rigs[0].backend.database.query("update assignments set status = 'lost'");
  await Promise.all(rigs.map((rig) => rig.backend.runJobs()));
  expect(await f.admin.getBalances()).toMatchObject({ customer: 8500, merchant: 1500, topup: -10_000 });
});

test("a terminal misses no change after the database is dumped and loaded into another cluster", async () => {
  const rig = await TestBackend.on(await external.createDatabase());
  onTestFinished(() => rig.close());
  const f = await rig.festival();
  const { query } = rig.backend.database;
  const target = await (await sharedPostgres()).createDatabase("empty");
  // Takes this cluster's transaction ids far past any that the other will reach in a test run.
  await query("do $$ begin for i in 1..200000 loop perform pg_current_xact_id(); commit; end loop; end $$");
  const [card, untouched] = [await f.card(), await f.card()];
  await f.syncAll();
  const { epoch } = f.till.mark;

  const input = execFileSync(join(binaries, "pg_dump"), ["--no-owner", rig.databaseUrl]);
  execFileSync(join(binaries, "psql"), ["--quiet", "--set=ON_ERROR_STOP=1", target.url], { input });
  await rig.restore(target);
  await f.admin.blockCard({ cardId: card.cardId, reason: "Lost" });
  expect(await f.till.sync()).toMatchObject({ epoch, cards: [{ status: "BLOCKED_ADMIN" }, { status: "ACTIVE" }] });
  expect((await f.till.sync()).cards).toEqual([]);
  await f.till.send(f.till.transact(untouched, "Purchase", 100));
  expect((await f.till.sync()).cards).toMatchObject([{ balance: 9900 }]);
});
