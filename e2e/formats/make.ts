// Makes the fixtures of the formats as they are now: `node e2e/formats/make.ts`.
// A released version's fixtures are never made again, since they stand for the files that its users have.
import { existsSync, globSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { CHIP_NAMES } from "@taptill/card-format";
import { EmulatedCard } from "@taptill/nfc/emulator";
import { taptill } from "../cli/command.ts";
import { callApi, currentMigrations, type DemoLine, LOGIN, screenOf, VERSION_1 } from "./fixtures.ts";

const KEPT = ["*.json", "*.backup", "*.outbox", "*/{vault.key,device.json}", "*/assignments/*.{sqlite,sqlite-wal}"];

const cards = CHIP_NAMES.map((chip, index) => EmulatedCard.create(chip, `04a1b2c3d4e5f${index}`));

/** Each card gets 100.00 and spends 10.00, all synced. Offline, each spends 5.00 more, the last with an unknown outcome. */
async function trade(demo: DemoLine): Promise<void> {
  const [station, till] = [screenOf(demo, "station"), screenOf(demo, "pos")];
  async function sell(uid: string, amount: number, action: "tap" | "pullAtCommit"): Promise<void> {
    await till.do("addFreeAmount", { amount, vatRate: 8.1, name: "Drinks" });
    await till.do("pay", {});
    await till.tray({ action, uid });
  }
  const { link } = await callApi<{ link: { path: string } }>(demo, "/logins", {
    username: LOGIN.username,
    reach: { role: "admin" },
  });
  await callApi(demo, "/password", { secret: link.path.split("=")[1], password: LOGIN.password });
  await till.do("setPreferences", { language: "de", theme: "dark" });
  for (const { uid } of cards) {
    await station.do("issue", { cardTypeId: null, topUp: { paid: 10_500, method: "cash" }, checkIn: true });
    await station.tray({ action: "tap", uid });
    await sell(uid, 1000, "tap");
  }
  await till.until(({ tray }) => tray?.cards.every(({ booksBalance }) => booksBalance === 9000));
  for (const screen of [station, till]) await screen.until(({ view }) => view.sync.backlog === 0);
  await till.tray({ action: "network", connected: false });
  for (const card of cards) await sell(card.uid, 500, card === cards.at(-1) ? "pullAtCommit" : "tap");
  await till.do("giveUp", {});
  if ((await till.until()).view.questions.length !== 1) throw new Error("The last sale has no unknown outcome");
}

async function run(...args: string[]): Promise<void> {
  const { code, stderr } = await taptill(args).ended;
  if (code !== 0) throw new Error(stderr);
}

async function make(data: string): Promise<void> {
  writeFileSync(join(data, "cards.json"), JSON.stringify({ format: 1, cards }));
  const demo = taptill(["demo", "--data", data, "--currency", "CHF", "--no-window", "--json"]);
  try {
    await trade(await demo.ready());
    await run("backup", "--data", join(data, "backend"), join(data, "backend.backup"));
    await run("outbox", "export", "--data", join(data, "pos"), join(data, "pos.outbox"));
  } finally {
    await demo.stop();
  }
  const made = { madeAt: Math.floor(Date.now() / 1000), migrations: currentMigrations() };
  writeFileSync(join(data, "release.json"), `${JSON.stringify(made, null, 2)}\n`);
  for (const name of globSync(KEPT, { cwd: data })) {
    const [target, content] = [join(VERSION_1, name), readFileSync(join(data, name))];
    mkdirSync(dirname(target), { recursive: true });
    if (name.includes(".sqlite")) writeFileSync(`${target}.gz`, gzipSync(content));
    else writeFileSync(target, content);
  }
}

if (existsSync(VERSION_1)) {
  console.error(`${VERSION_1} exists. If that version has not been released, delete the folder first.`);
  process.exitCode = 1;
} else {
  const data = mkdtempSync(join(tmpdir(), "taptill-formats-"));
  await make(data).finally(() => rmSync(data, { recursive: true }));
  console.log(`Made ${VERSION_1}`);
}
