// The shipped service, with its sync worker, log and reader process, and an operator who sells when told to.
import { type ChildProcess, fork } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { PcscReader, type ReaderEvent } from "@taptill/nfc";
import { fileLog, startTerminal } from "@taptill/terminal";
import { requirePaid, ringUp, until } from "./purchase.ts";

export interface Order {
  readonly purchases: number;
  readonly pauseMs: number;
}

export interface Sold {
  readonly timesMs: number[];
  readonly residentBytes: number;
  readonly peakResidentBytes: number;
  readonly heapBytes: number;
}

const [dataDir = "", cards = "", stride = ""] = process.argv.slice(2);

let readerProcess: ChildProcess | undefined;
const reader = new PcscReader({
  spawn(entry, { message, exit }) {
    const child = fork(join(import.meta.dirname, "reader-child.ts"), [entry, cards, stride], {
      cwd: dataDir,
      execArgv: [],
      stdio: ["pipe", "ignore", "inherit", "ipc"],
    });
    readerProcess = child.on("message", message).on("exit", exit).on("error", exit);
    return { send: (request) => void child.send(request, () => {}), kill: () => void child.kill("SIGKILL") };
  },
  // The cards are made before the first heartbeat, and a process that replaced this one would have other cards.
  deadlines: { startMs: 120_000, silenceMs: 60_000, apduMs: 60_000 },
});

let heard = (): void => {};
const log = fileLog(dataDir);
const running = await startTerminal({
  dataDir,
  log,
  reader: {
    start: (listener) =>
      reader.start((event: ReaderEvent) => {
        listener(event);
        heard();
      }),
    stop: () => reader.stop(),
  },
});
const { terminal } = running;

/** Resolves once the terminal has heard of it and done all that follows. */
async function show(card: number): Promise<void> {
  await new Promise<void>((resolve) => {
    heard = resolve;
    readerProcess?.stdin?.write(`${card}\n`);
  });
  await terminal.settled();
}

let sold = 0;
let peakResidentBytes = 0;

async function sell({ purchases, pauseMs }: Order): Promise<Sold> {
  const timesMs: number[] = [];
  while (timesMs.length < purchases) {
    const start = performance.now();
    await ringUp(terminal);
    await show((sold++ % Number(cards)) + 1);
    timesMs.push(performance.now() - start);
    requirePaid(terminal);
    await show(0);
    peakResidentBytes = Math.max(peakResidentBytes, process.memoryUsage.rss());
    if (pauseMs > 0) await sleep(pauseMs);
  }
  const { rss, heapUsed } = process.memoryUsage();
  return { timesMs, residentBytes: rss, peakResidentBytes, heapBytes: heapUsed };
}

await until(terminal, () => {
  const { reader, sync } = terminal.view();
  return reader.state === "ready" && sync.state !== "connecting";
});
process.on("message", async (order: Order) => process.send?.(await sell(order)));
process.on("disconnect", async () => {
  await running.stop();
  await log.close();
  process.exit();
});
process.send?.(running.url);
