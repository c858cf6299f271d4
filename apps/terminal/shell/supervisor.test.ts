import type { ReaderProcessEvents } from "@taptill/nfc";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { VaultLocked } from "../service/data/vault.ts";
import type { ToService } from "./messages.ts";
import { Supervisor, type SupervisorOptions } from "./supervisor.ts";

interface FakeProcess extends ReaderProcessEvents {
  entry: string;
  heard: object[];
  killed: boolean;
}

const SETTINGS = { dataDir: "data", vaultKey: null, backendUrl: null };

async function start(settings: SupervisorOptions["settings"] = async () => SETTINGS) {
  const processes: FakeProcess[] = [];
  const shown: string[] = [];
  const supervisor = new Supervisor({
    entry: "service.js",
    settings,
    onReady: (url) => shown.push(url),
    onFailure: (reason) => shown.push(reason),
    onLocked: (reason) => shown.push(`locked: ${reason}`),
    onWish() {},
    spawn(entry, events) {
      const child: FakeProcess = { ...events, entry, heard: [], killed: false };
      processes.push(child);
      return {
        send: (message) => child.heard.push(message),
        kill() {
          child.killed = true;
          queueMicrotask(events.exit);
        },
      };
    },
  });
  await supervisor.start();
  const newest = () => processes.at(-1) as FakeProcess;
  const newestSettings = () => (newest().heard[0] as Extract<ToService, { kind: "start" }>).settings;
  return { supervisor, processes, shown, newest, newestSettings };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("a service that dies comes back on its port with its secret, and no notice interrupts the page", async () => {
  const { newest, newestSettings, processes, shown } = await start();
  const { secret } = newestSettings();
  newest().message({ kind: "ready", url: "http://127.0.0.1:4321/#s" });
  newest().exit();
  await vi.advanceTimersByTimeAsync(250);

  expect(processes).toHaveLength(2);
  expect(newestSettings()).toEqual({ ...SETTINGS, secret, port: 4321 });
  expect(shown).toEqual(["http://127.0.0.1:4321/#s"]);
});

test("a service that cannot start is ended, its reason is shown, and the next one takes any port", async () => {
  const { newest, newestSettings, shown } = await start();
  newest().message({ kind: "ready", url: "http://127.0.0.1:4321/#s" });
  newest().exit();
  await vi.advanceTimersByTimeAsync(250);
  const failed = newest();
  failed.message({ kind: "failed", reason: "The port is taken" });
  await vi.advanceTimersByTimeAsync(500);

  expect(failed.killed).toBe(true);
  expect(shown.slice(1)).toEqual(["The port is taken"]);
  expect(newest()).not.toBe(failed);
  expect(newestSettings().port).toBe(0);
});

test("restarts slow down to one in ten seconds, and are quick again after a long run", async () => {
  const { newest } = await start();
  const waitAfterDeath = async () => {
    const before = Date.now();
    newest().exit();
    await vi.advanceTimersToNextTimerAsync();
    return Date.now() - before;
  };
  const waits = [];
  for (let death = 0; death < 8; death++) waits.push(await waitAfterDeath());
  expect(waits).toEqual([250, 500, 1000, 2000, 4000, 8000, 10_000, 10_000]);

  newest().message({ kind: "ready", url: "http://127.0.0.1:4321/#s" });
  for (let second = 0; second < 30; second++) {
    newest().message({ kind: "heartbeat" });
    await vi.advanceTimersByTimeAsync(1000);
  }
  expect(await waitAfterDeath()).toBe(250);
});

test("no service starts without its settings, which are asked for again", async () => {
  const settings = vi.fn(async () => SETTINGS).mockRejectedValueOnce(new Error("Locked"));
  const { processes, shown } = await start(settings);
  expect([processes.length, shown]).toEqual([0, ["Locked"]]);
  await vi.advanceTimersByTimeAsync(250);
  expect(processes).toHaveLength(1);
});

test("a key that is locked or wrong is told once, and nothing is tried again", async () => {
  const locked = await start(() => Promise.reject(new VaultLocked("Denied")));
  const wrong = await start();
  wrong.newest().message({ kind: "failed", reason: "Another key", locked: true });
  await vi.advanceTimersByTimeAsync(60_000);
  expect([locked.processes.length, locked.shown]).toEqual([0, ["locked: Denied"]]);
  expect([wrong.processes.length, wrong.shown]).toEqual([1, ["locked: Another key"]]);
});

test("a service that falls silent is replaced, and the next one is told why", async () => {
  const { newest, processes } = await start();
  newest().message({ kind: "ready", url: "http://127.0.0.1:4321/#s" });
  await vi.advanceTimersByTimeAsync(15_000);
  newest().message({ kind: "heartbeat" });
  await vi.advanceTimersByTimeAsync(15_000);
  expect(processes).toHaveLength(1);
  await vi.advanceTimersByTimeAsync(2000);
  expect(processes.map(({ killed }) => killed)).toEqual([true, false]);
  expect(newest().heard[1]).toEqual({ kind: "ended", process: "service", detail: "It was silent for 16 s." });
});

test("a service that hangs or crashes before it is ready has the cause shown", async () => {
  const { newest, shown } = await start();
  await vi.advanceTimersByTimeAsync(122_000);
  newest().exit("Exit code 1. Cannot find module");
  expect(shown).toEqual([expect.stringContaining("silent for 121 s"), expect.stringContaining("Cannot find module")]);
});

test("the reader's messages pass both ways, and it dies with its service", async () => {
  const { newest, processes } = await start();
  const service = newest();
  service.message({ kind: "spawnReader", reader: 1, entry: "reader.js" });
  const first = newest();
  service.message({ kind: "toReader", reader: 1, message: { id: 7 } });
  first.message({ reply: 7 });
  service.message({ kind: "killReader", reader: 1 });
  await vi.advanceTimersByTimeAsync(0);
  expect([first.entry, first.heard]).toEqual(["reader.js", [{ id: 7 }]]);
  expect(service.heard.slice(1)).toEqual([
    { kind: "fromReader", reader: 1, message: { reply: 7 } },
    { kind: "readerExited", reader: 1 },
  ]);

  service.message({ kind: "spawnReader", reader: 2, entry: "reader.js" });
  service.exit();
  service.message({ kind: "spawnReader", reader: 3, entry: "reader.js" });
  expect(processes.slice(1).map(({ killed }) => killed)).toEqual([true, true]);
});

test("quitting waits for the service's cleanup, and starts no other", async () => {
  const { supervisor, newest, processes } = await start();
  const stopped = vi.fn();
  void supervisor.stop().then(stopped);
  await vi.advanceTimersByTimeAsync(9000);
  expect(newest().heard.at(-1)).toEqual({ kind: "stop" });
  expect(stopped).not.toHaveBeenCalled();

  newest().exit();
  await vi.advanceTimersByTimeAsync(60_000);
  expect(stopped).toHaveBeenCalled();
  expect(processes.map(({ killed }) => killed)).toEqual([false]);
});

test("a service that hangs cannot keep the app from quitting", async () => {
  const { supervisor, newest } = await start();
  await Promise.all([supervisor.stop(), vi.advanceTimersByTimeAsync(10_000)]);
  expect(newest().killed).toBe(true);
});

test("quitting while the key store is being asked starts nothing", async () => {
  const { promise, resolve } = Promise.withResolvers<typeof SETTINGS>();
  const settings = vi.fn(() => promise).mockRejectedValueOnce(new Error("Locked"));
  const { supervisor, processes } = await start(settings);
  await vi.advanceTimersByTimeAsync(250);
  await supervisor.stop();
  resolve(SETTINGS);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(processes).toEqual([]);
});
