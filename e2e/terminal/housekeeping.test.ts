import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { Terminal } from "@taptill/terminal";
import { expect, onTestFinished, test, vi } from "vitest";
import { Housekeeping } from "../../apps/terminal/service/housekeeping/housekeeping.ts";
import { blankCard, TODAYS_CODE } from "./counter.ts";
import { Venue } from "./venue.ts";

const LAUNCH_SECRET = "the-secret-of-this-launch";
const PULSES = "1b700032fa1b700132fa";

class KeptTerminal extends Terminal {
  constructor(options) {
    const { assignments } = options;
    const sources = {
      secrets: [LAUNCH_SECRET],
      get dataDir() {
        return join(assignments.current.path, "..", "..");
      },
    };
    const log = { info() {}, error() {} };
    super({ ...options, housekeeping: new Housekeeping(Object.assign(sources, options, { log, reader: {} })) });
  }
}

const venue = new Venue({ ...TODAYS_CODE, Terminal: KeptTerminal });

async function printerAt(counters, drawer) {
  const jobs = [];
  const server = createServer(async (socket) => jobs.push(Buffer.concat(await socket.toArray()).toString("hex")));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const printer = { host: "127.0.0.1", port: server.address().port, columns: 42, drawer };
  for (const counter of counters) await counter.do("setPrinter", { printer });
  /** The pulses so far. A receipt is sent after them and waited for, so that none is still on its way. */
  async function pulses() {
    await counters[0].do("print", { lines: [{ kind: "text", text: "Receipt" }] });
    await vi.waitFor(() => expect(jobs.some((job) => job !== PULSES)).toBe(true), 30_000);
    return jobs.splice(0).filter((job) => job.includes("1b70")).length;
  }
  return { server, pulses };
}

async function topUp(method, ...faults) {
  await venue.station.do("topUp", { paid: 2000, method });
  return venue.station.tap(venue.card, ...faults);
}

test("the drawer opens when cash changes hands, and for nothing else", async () => {
  const { station, till, card } = venue;
  await venue.supervise();
  const { pulses } = await printerAt([station, till], true);
  await topUp("bank_card");
  await till.sell(card, 100);
  await station.tap(card);
  await station.do("topUp", { paid: 2000, method: "cash" });
  await station.tap(blankCard());
  await station.do("cancel", {});
  await topUp("cash", { kind: "pull", atWrite: 2, tear: "old" });
  await station.do("giveUp", {});
  expect(await pulses()).toBe(0);

  await topUp("cash");
  expect(await pulses()).toBe(1);
  await station.do("refund", { amount: 500 });
  await station.tap(card);
  expect(await pulses()).toBe(1);
});

test("a printer with no drawer gets no pulse, and one that is off is shown and fails no sale", async () => {
  const { pulses } = await printerAt([venue.station], false);
  await topUp("cash");
  expect(await pulses()).toBe(0);

  const { server } = await printerAt([venue.station], true);
  await once(server.close(), "close");
  expect(await topUp("cash")).toMatchObject({ outcome: { kind: "done" } });
  await vi.waitFor(() => expect(venue.station.view.drawerFailed).toBe(true), 30_000);
});

test("a support file holds no secret, even one that has got into the log, and needs an operator", async () => {
  const { till } = venue;
  await venue.supervise();
  const { token, settings, meta, assignmentId } = till.assignments.current;
  const { passwordKey, macKeys } = settings.keys;
  const secrets = [
    LAUNCH_SECRET,
    token,
    passwordKey,
    macKeys[0].key,
    settings.operators[0].pinHash,
    meta.get("rescue").key,
  ];
  mkdirSync(join(till.dataDir, "logs"));
  const log = ["old ".repeat(300_000), JSON.stringify({ msg: "Oops", secrets, settings }), ""];
  writeFileSync(join(till.dataDir, "logs", "terminal.log"), log.join("\n"));

  const text = await till.do("supportFile", {});
  expect(JSON.parse(text)).toMatchObject({
    state: { reader: { state: "ready" }, sync: { state: "online" } },
    assignments: [{ assignmentId, role: "pos" }],
    log: [expect.stringContaining("Oops")],
  });
  for (const secret of [...secrets, meta.get("identity").sealedToken]) expect(text).not.toContain(secret);
  await till.do("signOut", {});
  await expect(till.do("supportFile", {})).rejects.toThrow("not_signed_in");
});
