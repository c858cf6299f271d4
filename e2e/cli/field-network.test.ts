import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { request } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { httpTransport } from "@taptill/terminal";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { Counter } from "../terminal/counter.ts";
import { taptill } from "./command.ts";

const folder = mkdtempSync(join(tmpdir(), "taptill-field-"));
afterAll(() => rmSync(folder, { recursive: true }));

const stick = join(folder, "stick");
const LOGIN = { username: "organiser", password: "a long enough password" };

/** `taptill backend` as the organisers' page starts it, and a browser on the same laptop that has passed the warning. */
async function startLaptop(name) {
  const program = taptill([
    "backend",
    "--data",
    join(folder, name),
    "--tls-auto",
    "--backup-to",
    stick,
    "--port",
    "0",
    "--json",
  ]);
  onTestFinished(() => program.stop());
  const ready = await program.ready();
  const laptop = { ...ready, program, address: new URL(ready.backendUrl).host, token: null };
  laptop.call = async (path, body) => {
    const headers = laptop.token ? { authorization: `Bearer ${laptop.token}` } : {};
    const sent = request(`${ready.backendUrl}/api${path}`, {
      method: body ? "POST" : "GET",
      headers,
      rejectUnauthorized: false,
    });
    const [response] = await once(sent.end(body && JSON.stringify(body)), "response");
    expect([path, response.statusCode]).toEqual([path, 200]);
    return json(response);
  };
  return laptop;
}

test("from an empty folder to a synced sale with no certificate handled, and on from the backup at another port", async () => {
  const first = await startLaptop("first");
  first.token = (await first.call("/setup", { secret: first.setupUrl.split("=")[1], ...LOGIN })).token;
  const edition = `/editions/${(await first.call("/editions", { name: "Field", currency: "CHF", timeZone: "UTC" })).id}`;
  const { id: merchantId } = await first.call(`${edition}/merchants`, { name: "Bar" });
  const entrance = await first.call(`${edition}/positions`, { name: "Entrance", role: "station" });
  const bar = await first.call(`${edition}/positions`, { name: "Bar", role: "pos", merchantId });
  async function enrol({ id: positionId }) {
    const { code } = await first.call(`${edition}/enrolment-codes`, { positionId });
    const counter = new Counter({ now: Math.floor(Date.now() / 1000) });
    onTestFinished(() => counter.remove());
    counter.meddle = (post) => httpTransport(post);
    await counter.do("enrol", { backendUrl: first.address, code });
    await counter.sync();
    return counter;
  }
  const station = await enrol(entrance);
  const card = await station.newCard(10_000);
  const cardPath = `${edition}/cards/${station.view.card.cardId}`;
  await station.sync();

  // This only brings the schedule's next backup forward. The till enrols after it, so the backup has never heard of it.
  const backups = () =>
    readdirSync(stick)
      .filter((name) => name.endsWith(".backup"))
      .sort();
  await expect.poll(backups, { timeout: 60_000 }).toHaveLength(1);
  await first.call("/backups", {});
  await expect.poll(backups, { timeout: 60_000 }).toHaveLength(2);
  const backup = join(stick, backups()[1]);
  const till = await enrol(bar);
  await till.sell(card, 1500);
  await till.sync();
  expect((await first.call(cardPath)).balance).toBe(8500);

  await first.program.stop();
  await till.sell(card, 2000);
  await till.sync();
  expect(till.view.sync).toMatchObject({ state: "offline", waitingSales: 1 });

  expect(await taptill(["restore", "--data", join(folder, "spare"), backup]).ended).toMatchObject({ code: 0 });
  const spare = await startLaptop("spare");
  expect(spare.authorityFingerprint).toMatch(/^[0-9A-F:]{95}$/);
  expect(spare.authorityFingerprint).toBe(first.authorityFingerprint);
  spare.token = (await spare.call("/login", LOGIN)).token;
  expect((await spare.call(cardPath)).balance).toBe(10_000);
  for (const counter of [station, till]) {
    await counter.do("setBackendUrl", { backendUrl: spare.address });
    await counter.sync();
    expect(counter.view.sync).toMatchObject({ state: "online", backlog: 0, setAside: 0 });
  }
  expect((await spare.call(cardPath)).balance).toBe(6500);
}, 240_000);
