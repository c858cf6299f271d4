import { fork } from "node:child_process";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { toHex } from "../bytes.ts";
import { outcome, protectedCard } from "../driver/bench.fixture.ts";
import type { Tag } from "../tag.ts";
import { faultOf } from "./connection.ts";
import type { Report } from "./messages.ts";
import { PcscReader } from "./pcsc-reader.ts";
import { windowsServiceProblem } from "./service.ts";
import type { SpawnReader } from "./spawn.ts";

describe("the supervisor", () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  function supervise(onSpawn: (say: (report: Report) => void) => void = () => {}) {
    const children: { say(report: Report): void; sent: object[]; born: number; died?: number }[] = [];
    const spawn: SpawnReader = (_entry, events) => {
      const child: (typeof children)[number] = { say: events.message, sent: [], born: Date.now() };
      children.push(child);
      setTimeout(() => onSpawn(events.message));
      const kill = (): void => {
        child.died = Date.now();
        events.exit();
      };
      return { send: (message) => child.sent.push(message), kill };
    };
    const reader = new PcscReader({ spawn });
    const heard: string[] = [];
    const tags: Tag[] = [];
    const statuses: object[] = [];
    reader.start((event) => {
      heard.push(event.kind === "status" ? event.status.state : event.kind);
      if (event.kind === "card") tags.push(event.tag);
      if (event.kind === "status") statuses.push(event.status);
    });
    return { reader, children, heard, tags, statuses };
  }

  function withCard(say: (report: Report) => void): void {
    say({ kind: "slot", slot: "Some Reader" });
    say({ kind: "up" });
    say({ kind: "card", slot: "Some Reader", card: 1, atr: toHex(protectedCard().atr) });
    setInterval(() => say({ kind: "heartbeat" }), 250);
  }

  test("a process that spins at every start is killed, and lives for a small share of the time", async () => {
    const { children, heard } = supervise((say) => say({ kind: "heartbeat" }));
    await vi.advanceTimersByTimeAsync(600_000);
    const livedMs = children.reduce((sum, child) => sum + (child.died ?? Date.now()) - child.born, 0);
    expect(heard).toEqual(["starting", "no_service"]);
    expect(children.length).toBeGreaterThan(10);
    expect(livedMs / 600_000).toBeLessThan(0.12);
  });

  test("an outage names its cause, and a service that only waits for a reader is no outage", async () => {
    const { reader, children, heard, statuses } = supervise();
    children[0]?.say({ kind: "waiting", detail: "It is disabled", idle: false });
    expect(statuses.at(-1)).toEqual({ state: "no_service", detail: "It is disabled" });
    expect(await reader.diagnose()).toContainEqual(expect.objectContaining({ ok: false, detail: "It is disabled." }));
    children[0]?.say({ kind: "waiting", detail: "It starts with a reader", idle: true });
    expect(heard.at(-1)).toBe("no_reader");
  });

  test("a laptop's empty slot for chip cards is not a ready reader, and never hides one", () => {
    const { children, statuses } = supervise();
    children[0]?.say({ kind: "slot", slot: "Alcor Micro AU9540 00 00" });
    children[0]?.say({ kind: "up" });
    children[0]?.say({ kind: "slot", slot: "Zeta ACR1252 PICC" });
    expect(statuses.slice(1)).toEqual([
      { state: "untried", name: "Alcor Micro AU9540 00 00" },
      { state: "ready", name: "Zeta ACR1252 PICC" },
    ]);
  });

  test("a process that never speaks is killed at the start deadline", async () => {
    const { children } = supervise();
    await vi.advanceTimersByTimeAsync(19_000);
    expect(children[0]?.died).toBeUndefined();
    await vi.advanceTimersByTimeAsync(2000);
    expect(children[0]?.died).toBeDefined();
  });

  test("an APDU with no answer fails, and the process is replaced although its heart beats", async () => {
    const { children, heard, tags } = supervise(withCard);
    await vi.advanceTimersByTimeAsync(60_000);
    const result = outcome((tags[0] as Tag).readPages(0, 2));
    await vi.advanceTimersByTimeAsync(4000);
    expect(await result).toBe("reader_failed");
    expect(heard).toEqual(["starting", "untried", "card", "removed", "starting", "untried", "card"]);
    expect(await outcome((tags[0] as Tag).readPages(0, 2))).toBe("reader_failed");
    expect(children.map((child) => child.sent.length)).toEqual([1, 0]);
  });

  test("a reader that leaves the service's list costs a new process, which finds it when it is back", async () => {
    const { children, heard } = supervise(withCard);
    await vi.advanceTimersByTimeAsync(1000);
    children[0]?.say({ kind: "spent", cause: "reader_left", detail: "unplugged" });
    await vi.advanceTimersByTimeAsync(300);
    expect(heard.slice(3)).toEqual(["removed", "starting", "untried", "card"]);
  });

  test("a spawn that throws is an outage, and is tried again", async () => {
    const spawn = vi.fn(() => {
      throw new Error("no more processes");
    });
    const reader = new PcscReader({ spawn });
    reader.start(() => {});
    await vi.advanceTimersByTimeAsync(1000);
    expect(reader.problem).toContain("no more processes");
    expect(spawn).toHaveBeenCalledTimes(3);
  });

  test("after stop nothing is heard and nothing is started", async () => {
    const { reader, children, heard } = supervise(withCard);
    await vi.advanceTimersByTimeAsync(1000);
    await reader.stop();
    await vi.advanceTimersByTimeAsync(60_000);
    expect([children.length, heard.at(-1)]).toEqual([1, "card"]);
    expect(children[0]?.died).toBeDefined();
  });
});

test("without its addon the real process reports no_driver, over a parent port as Electron gives one", async () => {
  const parentPort = `
    const send = process.send.bind(process);
    process.send = undefined;
    process.parentPort = { postMessage: send, on: (_, hear) => process.on("message", (data) => hear({ data })) };`;
  const execArgv = ["--no-addons", "--import", `data:text/javascript,${encodeURIComponent(parentPort)}`];
  const spawn: SpawnReader = (entry, events) => {
    const child = fork(entry, { execArgv }).on("message", events.message).on("exit", events.exit);
    return { send: (message) => child.send(message), kill: () => child.kill() };
  };
  const reader = new PcscReader({ spawn, deadlines: { startMs: 100_000 } });
  onTestFinished(() => reader.stop());
  const state = await new Promise((resolve) => {
    reader.start(
      (event) => event.kind === "status" && event.status.state !== "starting" && resolve(event.status.state),
    );
  });
  expect(state).toBe("no_driver");
});

test.each([
  ["SCardTransmit error: Die Smartcard wurde entfernt.(0x80100069)", "removed"],
  ["SCardTransmit error: Card was reset.(0x80100068)", "interrupted"],
  ["SCardTransmit error: A device is not functioning.(0x0000001f)", "interrupted"],
  ["SCardConnect error: Service not available.(0x8010001d)", "reader_failed"],
])("%s is read by its code", (message, fault) => {
  expect(faultOf(new Error(message))).toBe(fault);
});

test.each([
  ["0x3", "4  RUNNING", null],
  ["0x2", "4  RUNNING", null],
  ["0x3", "1  STOPPED", { idle: true }],
  ["0x4", "1  STOPPED", { idle: false, detail: expect.stringContaining("disabled") }],
])("on Windows, start type %s and state %s decide whether the addon may start", async (start, state, problem) => {
  const run = async (command: string) =>
    command === "reg.exe" ? `    Start    REG_DWORD    ${start}` : `  TYPE : 30  WIN32\n  STATE : ${state}\n`;
  expect({ problem: await windowsServiceProblem(run) }).toMatchObject({ problem });
});
