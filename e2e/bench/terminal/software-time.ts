import { closeSync, fdatasyncSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { BATCH_ITEMS } from "@taptill/terminal";
import { Screen, taptill } from "../../cli/command.ts";
import type { Sizes } from "../sizes.ts";
import { at, type Spread, spreadOf } from "../statistics.ts";
import { enrol, TILL } from "./enrolment.ts";
import { fillJournal, fillSnapshot } from "./fill.ts";
import { StandInBackend } from "./stand-in-backend.ts";
import { type Queue, Till } from "./till.ts";

/** The terminals take turns, so that whatever else the machine does falls on all of them. */
const TURNS = 10;
/** Not timed: the first purchases after a start run code that is not compiled yet. */
const WARM_UP = 30;
const PAUSE_MS = 2;

export interface SoftwareTime {
  readonly empty: Spread;
  readonly loaded: Spread;
  /** Sales that the loaded terminal uploaded while it sold. */
  readonly uploaded: number;
  readonly silent: Spread;
  readonly firstSilentMs: number;
  /** Of the purchases before a silent backend, those that called it. */
  readonly silentCalls: number;
  /** One page written in place and flushed, on the same disk. */
  readonly flush: Spread;
  readonly startMs: { readonly empty: number; readonly loaded: number } | null;
}

interface Counter {
  readonly dataDir: string;
  readonly backend: StandInBackend;
  readonly timesMs: number[];
}

async function enrolled(stack: AsyncDisposableStack, dataDir: string, sizes?: Sizes): Promise<Counter> {
  const backend = stack.use(new StandInBackend());
  backend.syncs = "cut";
  const assignments = enrol(dataDir, await backend.listen(), TILL);
  const { path } = at(assignments.all, 0);
  if (sizes) fillSnapshot(assignments, sizes);
  assignments.close();
  if (sizes) {
    {
      await using till = new Till(dataDir, { cards: 1, stride: 1 });
      await till.ready();
      await till.sell({ purchases: 1, pauseMs: 0 });
    }
    fillJournal(path, sizes);
  }
  return { dataDir, backend, timesMs: [] };
}

function timeFlushes(folder: string): Spread {
  const file = openSync(join(folder, "flushed"), "w");
  const page = Buffer.alloc(4096, 1);
  const timesMs = Array.from({ length: 200 }, () => {
    const start = performance.now();
    writeSync(file, page, 0, page.length, 0);
    fdatasyncSync(file);
    return performance.now() - start;
  });
  closeSync(file);
  return spreadOf(timesMs);
}

/** From starting `taptill terminal` to its first frame. */
async function timeStart({ dataDir }: Counter): Promise<number> {
  const start = performance.now();
  const env = { ...process.env, PCSCLITE_CSOCK_NAME: join(dataDir, "no-service") };
  const program = taptill(["terminal", "--data", dataDir, "--no-window", "--json"], env);
  try {
    await new Screen((await program.ready<{ url: string }>()).url).until(({ view }) => view.assignment);
    return performance.now() - start;
  } finally {
    await program.stop();
  }
}

async function sellInTurns(empty: Counter, loaded: Counter, silent: Counter, sizes: Sizes): Promise<number> {
  await using stack = new AsyncDisposableStack();
  const cards = sizes.taps + WARM_UP;
  const queue: Queue = { cards, stride: Math.floor(sizes.snapshotCards / cards) };
  // A reserve that times out keeps the taps offline, while the sync worker goes on.
  for (const { backend } of [loaded, silent]) Object.assign(backend, { syncs: "answer", taps: "ignore" });
  loaded.backend.allow(1);
  const tills = [empty, loaded, silent].map((counter) => ({
    counter,
    till: stack.use(new Till(counter.dataDir, queue)),
  }));

  await Promise.all(tills.map(({ till }) => till.ready()));
  silent.backend.syncs = "ignore";
  const warmUps: number[][] = [];
  for (const { till } of tills) warmUps.push((await till.sell({ purchases: WARM_UP, pauseMs: 0 })).timesMs);

  const share = sizes.journalRows / 2 / (TURNS + 1) - BATCH_ITEMS;
  for (let turn = 0; turn < TURNS; turn++) {
    for (const { counter, till } of tills) {
      // The upload runs only in its own terminal's turn, or it would slow the others too. Its share lasts to the end.
      if (counter === loaded) loaded.backend.allow(share);
      counter.timesMs.push(...(await till.sell({ purchases: sizes.taps / TURNS, pauseMs: PAUSE_MS })).timesMs);
      loaded.backend.allow(0);
    }
  }
  return at(at(warmUps, 2), 0);
}

/** Times offline purchases on an empty terminal, on a loaded one that uploads, and on one whose backend is silent. */
export async function measureSoftwareTime(folder: string, sizes: Sizes, withStart: boolean): Promise<SoftwareTime> {
  await using stack = new AsyncDisposableStack();
  const empty = await enrolled(stack, join(folder, "empty"));
  const loaded = await enrolled(stack, join(folder, "loaded"), sizes);
  const silent = await enrolled(stack, join(folder, "silent"));
  const startMs = withStart ? { empty: await timeStart(empty), loaded: await timeStart(loaded) } : null;

  const firstSilentMs = await sellInTurns(empty, loaded, silent, sizes);
  return {
    empty: spreadOf(empty.timesMs),
    loaded: spreadOf(loaded.timesMs),
    uploaded: loaded.backend.records,
    silent: spreadOf(silent.timesMs),
    firstSilentMs,
    silentCalls: silent.backend.ignoredTaps,
    flush: timeFlushes(folder),
    startMs,
  };
}
