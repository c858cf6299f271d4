import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Writable } from "node:stream";
import { startBackend } from "@taptill/backend";
import { backUp } from "@taptill/backend/backup";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { Counter } from "../terminal/counter.ts";
import { taptill } from "./command.ts";

const folder = mkdtempSync(join(tmpdir(), "taptill-backup-"));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (...args) => taptill(args).ended;
const failure = (cause) => ({ code: 1, stdout: "", stderr: expect.stringContaining(cause) });

/** A backend in a data folder, with terminals that follow it to the next one. */
class Site {
  backend;
  link = { url: "http://backend.invalid", fetch: (url, init) => fetch(this.backend.url + new URL(url).pathname, init) };

  get now() {
    return Math.floor(Date.now() / 1000);
  }

  async start(dataDir) {
    const backend = await startBackend({ dataDir });
    onTestFinished(() => backend.close());
    this.backend = backend;
  }

  async enrol(position) {
    const { editionId } = position;
    const { id: positionId } = await this.backend.admin.createPosition({ name: position.role, ...position });
    const { code } = await this.backend.admin.createEnrolmentCode({ editionId, positionId });
    const counter = new Counter(this);
    onTestFinished(() => counter.remove());
    await counter.do("enrol", { backendUrl: this.link.url, code });
    await counter.sync();
    return counter;
  }
}

test("a backup taken during sales restores to one instant, and the terminals then send all that came after", async () => {
  const [data, restored, file] = ["old", "new", "books.backup"].map((name) => join(folder, name));
  const site = new Site();
  await site.start(data);
  const { admin } = site.backend;
  const { id: editionId } = await admin.createEdition({ name: "Test", currency: "CHF", timeZone: "UTC" });
  const { id: merchantId } = await admin.createMerchant({ editionId, name: "Bar" });
  const station = await site.enrol({ editionId, role: "station" });
  const till = await site.enrol({ editionId, role: "pos", merchantId });
  const card = await station.newCard(50_000);
  const { cardId } = station.view.card;
  await station.sync();
  let sold = 0;
  async function sell() {
    expect(await till.sell(card, 1)).toMatchObject({ outcome: { kind: "done" } });
    sold++;
    await till.sync();
  }

  await sell();
  let backup;
  void run("backup", "--data", data, file, "--json").then((ended) => {
    backup = ended;
  });
  while (backup === undefined) await sell();
  await sell();
  expect(backup).toMatchObject({ code: 0, stderr: expect.stringContaining("Copying table") });
  expect(JSON.parse(backup.stdout)).toMatchObject({ file, bytes: statSync(file).size });
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(await run("restore", "--data", data, file)).toEqual(failure("Another Taptill backend is using"));
  await sell();
  await site.backend.close();

  expect(await run("restore", "--data", restored, file)).toMatchObject({ code: 0 });
  await site.start(restored);
  const books = async () => {
    const [row] = await site.backend.database.query(
      `select balance, (select sum(amount)::int from postings where card_id = $1) as posted,
         (select count(*) from transactions where type = 'Purchase' and state = 'Committed') as sales
       from cards where card_id = $1`,
      [cardId],
    );
    return row;
  };
  const after = (sales) => ({ balance: 50_000 - sales, posted: 50_000 - sales, sales });
  const atBackup = await books();
  expect(atBackup).toEqual(after(atBackup.sales));
  expect([atBackup.sales > 1, atBackup.sales < sold]).toEqual([true, true]);
  for (const counter of [till, station, till]) await counter.sync();
  await sell();
  expect(await books()).toEqual(after(sold));
  const review = await site.backend.admin.listReviewItems({ editionId });
  expect(review.map(({ kind }) => kind)).toEqual(["backend_restored"]);
});

test("a stopped backend is backed up and left stopped, and neither its books nor a file is ever written over", async () => {
  const [data, file] = ["stopped", "stopped.backup"].map((name) => join(folder, name));
  await (await startBackend({ dataDir: data })).close();
  expect(await run("backup", "--data", data, file)).toMatchObject({ code: 0 });
  expect(existsSync(join(data, "postgres/postmaster.pid"))).toBe(false);
  const first = readFileSync(file);
  expect(await run("backup", "--data", data, file)).toEqual(failure("exists already"));
  expect(await run("restore", "--data", data, file)).toEqual(failure("already holds books"));
  expect(readFileSync(file).equals(first)).toBe(true);

  // A backend that starts in the middle of such a backup is let in, and keeps its database afterwards.
  const site = new Site();
  let starting;
  const write = (_chunk, _encoding, done) => {
    starting ??= site.start(data);
    starting.then(() => done(), done);
  };
  await backUp({ dataDir: data }, new Writable({ write }));
  expect((await fetch(`${site.backend.url}/api/health`)).status).toBe(200);
});

test.each([
  [["backup"], "not a backend's data folder"],
  [["restore"], "There is no file"],
  [["outbox", "export"], "not a terminal's data folder"],
])("taptill %j names what is missing, and makes neither a folder nor a file", async (command, cause) => {
  const empty = mkdtempSync(join(folder, "empty-"));
  expect(await run(...command, "--data", join(empty, "data"), join(empty, "file"))).toEqual(failure(cause));
  expect(readdirSync(empty)).toEqual([]);
});
