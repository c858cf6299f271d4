import { once } from "node:events";
import { mkdtempSync, openAsBlob, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { restore } from "@taptill/backend/backup";
import { sharedPostgres, TestBackend } from "@taptill/backend/testing";
import { CardImage, decodeCard, FIRST_USER_PAGE, PAGE_BYTES } from "@taptill/card-format";
import { EmulatedCard, EmulatedReader } from "@taptill/nfc/emulator";
import { outboxParts, surveyOutbox } from "@taptill/protocol";
import { exportFolder, readEdition, startTerminal } from "@taptill/terminal";
import { connectToFile } from "@taptill/tx-engine";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { taptill } from "../cli/command.ts";
import { callApi, currentMigrations, LOGIN, screenOf, unpack, VERSION_1 } from "./fixtures.ts";

const release = JSON.parse(readFileSync(join(VERSION_1, "release.json"), "utf8"));
let data;

beforeEach(() => {
  data = mkdtempSync(join(tmpdir(), "taptill-formats-"));
  unpack(data);
  return () => rmSync(data, { recursive: true });
});

const readJson = (name) => JSON.parse(readFileSync(join(data, name), "utf8"));

function started(...args) {
  const program = taptill(args);
  onTestFinished(() => program.stop());
  return program;
}

test("released migrations are added to, and never changed", () => {
  for (const [folder, current] of Object.entries(currentMigrations())) {
    const released = release.migrations[folder];
    const advice = `A released migration in ${folder} was changed, made again or removed. Users' databases and backups hold it as it was, and would no longer open. Put it back, and make the change in a new migration`;
    expect(current.slice(0, released.length), advice).toEqual(released);
  }
});

test("a version 1 card of each chip reads with its whole history", () => {
  const { keys } = readEdition(join(data, "pos"));
  const read = readJson("cards.json").cards.map((stored) => {
    const card = EmulatedCard.fromJSON(stored);
    const image = new CardImage(card.uid);
    image.set(0, card.getImage());
    const { header, slot, events } = decodeCard(image, keys).card;
    const history = events.toSorted((a, b) => a.counter - b.counter).map(({ type, amount }) => `${type} ${amount}`);
    return [header.chip, slot.state, slot.balance, history];
  });
  const history = ["admin 0", "checkin 0", "credit 10000", "debit 1000", "debit 500"];
  expect(read).toEqual([
    ["NTAG213", "CHECKED_IN", 8500, history.slice(-3)],
    ["NTAG215", "CHECKED_IN", 8500, history],
    ["NTAG216", "CHECKED_IN", 8500, history],
  ]);
});

test("a version 1 backup restores, with its logins, and takes a version 1 outbox file", async () => {
  const database = await (await sharedPostgres()).createDatabase("empty");
  expect(await restore({ databaseUrl: database.url }, join(data, "backend.backup"))).toMatchObject({ editions: 1 });
  const rig = await TestBackend.on(database);
  onTestFinished(() => rig.close());
  rig.now = release.madeAt;
  const { admin, app } = rig.backend;
  const { editionId } = readJson("demo.json");
  const balances = async () => (await admin.listCards({ editionId })).map(({ balance }) => balance);
  expect((await app.inject({ method: "POST", url: "/api/login", payload: LOGIN })).statusCode).toBe(200);
  expect(await balances()).toEqual([9000, 9000, 9000]);

  const outbox = await openAsBlob(join(data, "pos.outbox"));
  expect(await surveyOutbox(outbox)).toEqual({ parts: 2 });
  for await (const file of outboxParts(outbox)) await admin.importOutboxPart({ editionId, file });
  expect(await balances()).toEqual([8500, 8500, 9000]);
  expect((await admin.listTransactions({ editionId })).at(-1).state).toBe("TerminalConfirmUnknown");
});

test("a version 1 demo starts, its till syncs what it held, a tap settles its unknown outcome, and its cards take money", async () => {
  await restore({ dataDir: join(data, "backend") }, join(data, "backend.backup"));
  const { editionId, adminToken } = readJson("demo.json");
  const demo = await started("demo", "--data", data, "--no-window", "--json").ready();
  expect(demo).toMatchObject({ editionId, adminToken });
  const [station, till] = [screenOf(demo, "station"), screenOf(demo, "pos")];
  const books = (...balances) =>
    expect
      .poll(async () => (await till.until()).tray.cards.map(({ booksBalance }) => booksBalance), { timeout: 90_000 })
      .toEqual(balances);
  await books(8500, 8500, 9000);
  const { view, tray } = await till.until();
  expect(view).toMatchObject({ preferences: { language: "de", theme: "dark" }, questions: [{ amount: 500 }] });
  const [{ assignmentId, transactionNumber }] = view.questions;
  await till.do("answerUnknown", { assignmentId, transactionNumber, happened: true });
  for (const { uid } of tray.cards) {
    await station.do("topUp", { paid: 1500, method: "cash" });
    await station.tray({ action: "tap", uid });
  }
  await books(9500, 9500, 9500);
  expect((await till.until()).tray.cards.map(({ balance }) => balance)).toEqual([9500, 9500, 9500]);
  const transactions = await callApi(demo, `/editions/${editionId}/transactions`);
  expect(transactions.map(({ state }) => state)).toEqual(Array(12).fill("Committed"));
});

test("a version 1 terminal can be rescued once it has started with its key, and says so before", async () => {
  const folder = join(data, "pos");
  function withoutKey() {
    const key = readFileSync(join(folder, "vault.key"));
    rmSync(join(folder, "vault.key"));
    try {
      return [...exportFolder(folder, { now: 0 })].map(({ text }) => text).join("");
    } finally {
      writeFileSync(join(folder, "vault.key"), key);
    }
  }
  expect(withoutKey).toThrow(/no rescue key/);
  const refusing = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  onTestFinished(() => void refusing.close());
  await once(refusing, "listening");
  const backendUrl = `http://127.0.0.1:${refusing.address().port}`;
  const [reader, log] = [new EmulatedReader({ random: Math.random }), { info() {}, error() {} }];
  await (await startTerminal({ dataDir: folder, reader, log, backendUrl })).stop();
  expect(withoutKey()).toContain('"rescued":true');
});

test("a card of a newer format is refused by station and till, and is not written to", async () => {
  const [card] = readJson("cards.json").cards.map((stored) => EmulatedCard.fromJSON(stored));
  const newer = card.getImage();
  newer[FIRST_USER_PAGE * PAGE_BYTES + 5] += 0x10;
  // The MACs cover the version. With this version's, the card would be a damaged one of ours.
  for (const macPage of [13, 19]) newer[macPage * PAGE_BYTES] ^= 1;
  card.setImage(newer);
  writeFileSync(join(data, "cards.json"), JSON.stringify({ format: 1, cards: [card] }));
  await restore({ dataDir: join(data, "backend") }, join(data, "backend.backup"));
  const program = started("demo", "--data", data, "--no-window", "--json");
  const demo = await program.ready();
  const [station, till] = [screenOf(demo, "station"), screenOf(demo, "pos")];
  await station.do("issue", { cardTypeId: null, topUp: null, checkIn: false, overwrite: true });
  await till.do("addFreeAmount", { amount: 100, vatRate: 8.1, name: "Drinks" });
  await till.do("pay", {});
  for (const screen of [station, till]) {
    await screen.tray({ action: "tap", uid: card.uid });
    expect(JSON.stringify((await screen.until()).view.activity)).toContain('"refusal":"needs_update"');
  }
  await program.stop();
  expect(EmulatedCard.fromJSON(readJson("cards.json").cards[0]).getImage()).toEqual(newer);
});

const newerJson = (path) => writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path)), format: 2 }));

function newerDatabase(path) {
  const database = connectToFile(path);
  database.pragma("user_version = 999");
  database.close();
}

test.each([
  ["pos/assignments/000001.sqlite", newerDatabase, ["terminal", "pos"]],
  ["pos/device.json", newerJson, ["terminal", "pos"]],
  ["demo.json", newerJson, ["demo", "."]],
])("%s from a newer version is refused and left as it is", async (name, makeNewer, [command, folder]) => {
  const path = join(data, name);
  makeNewer(path);
  const before = readFileSync(path);
  const ended = await started(command, "--data", join(data, folder), "--no-window").ended;
  expect(ended).toMatchObject({ code: 1, stderr: expect.stringMatching(/newer Taptill.*Update Taptill/) });
  expect(readFileSync(path).equals(before)).toBe(true);
});
