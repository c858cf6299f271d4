import { closeSync, fdatasyncSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { BATCH_ITEMS } from "@taptill/terminal";
import { Screen, taptill } from "../../cli/command.ts";
import type { Sizes } from "../sizes.ts";
import { at, type Spread, spreadOf } from "../statistics.ts";
import { countPurchases } from "./card-time.ts";
import { enrol, TILL } from "./enrolment.ts";
import { fillJournal, fillSnapshot } from "./fill.ts";
import { StandInBackend } from "./stand-in-backend.ts";
import { type Queue, Till } from "./till.ts";

/** The terminals take turns, so that whatever else the machine does falls on all of them. */
const TURNS = 5;
/** Left out of the figures: the first purchases after a start run code that is not compiled yet. */
const WARM_UP = 50;
const PAUSE_MS = 2;
/** For the sync worker to finish its round and get stuck in the next. */
const SETTLE_MS = 400;

export interface SoftwareTime {
  readonly empty: Spread;
  readonly loaded: Spread;
  /** Sales that the loaded terminal uploaded while it sold. */
  readonly uploaded: number;
  /** `calls` are the purchases that asked the silent backend. */
  readonly silent: { readonly firstMs: number; readonly later: Spread; readonly calls: number } | null;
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
  if (sizes) {
    fillSnapshot(assignments, sizes);
    await countPurchases(dataDir, assignments, 1);
    fillJournal(path, sizes);
  } else assignments.close();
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
  const env = { ...process.env, PCSCLITE_CSOCK_NAME: join(dataDir, "no-service") };
  const start = performance.now();
  const program = taptill(["terminal", "--data", dataDir, "--no-window", "--json"], env);
  try {
    await new Screen((await program.ready<{ url: string }>()).url).until(({ view }) => view.assignment);
    return performance.now() - start;
  } finally {
    await program.stop();
  }
}

async function sellInTurns(empty: Counter, loaded: Counter, silent: Counter | null, sizes: Sizes): Promise<void> {
  await using stack = new AsyncDisposableStack();
  const cards = sizes.taps + WARM_UP;
  const queue: Queue = { cards, stride: Math.floor(sizes.snapshotCards / cards) };
  const connected = silent ? [loaded, silent] : [loaded];
  // A reserve that times out keeps the taps offline, while the sync worker goes on.
  for (const { backend } of connected) Object.assign(backend, { syncs: "answer", taps: "ignore" });
  loaded.backend.allow(1);
  const tills = [empty, ...connected].map((counter) => ({
    counter,
    till: stack.use(new Till(counter.dataDir, queue)),
  }));
  await Promise.all(tills.map(({ till }) => till.ready()));
  if (silent) silent.backend.syncs = "ignore";

  const share = sizes.journalRows / 2 / (TURNS + 2) - BATCH_ITEMS;
  for (let turn = 0; turn <= TURNS; turn++) {
    for (const { counter, till } of tills) {
      // The upload runs only in its own terminal's turn, or it would slow the others too. Its share lasts to the end.
      if (counter === loaded) loaded.backend.allow(share);
      const purchases = turn === 0 ? WARM_UP : sizes.taps / TURNS;
      counter.timesMs.push(...(await till.sell({ purchases, pauseMs: PAUSE_MS })).timesMs);
      loaded.backend.allow(0);
      if (counter === loaded) await sleep(SETTLE_MS);
    }
  }
}

/** Times offline purchases on an empty terminal, on a loaded one that uploads, and on one whose backend is silent. */
export async function measureSoftwareTime(
  folder: string,
  sizes: Sizes,
  also: { readonly silent: boolean; readonly start: boolean },
): Promise<SoftwareTime> {
  await using stack = new AsyncDisposableStack();
  const empty = await enrolled(stack, join(folder, "empty"));
  const loaded = await enrolled(stack, join(folder, "loaded"), sizes);
  const silent = also.silent ? await enrolled(stack, join(folder, "silent")) : null;
  await sellInTurns(empty, loaded, silent, sizes);
  const warm = ({ timesMs }: Counter): Spread => spreadOf(timesMs.slice(WARM_UP));
  return {
    empty: warm(empty),
    loaded: warm(loaded),
    uploaded: loaded.backend.records,
    silent: silent && { firstMs: at(silent.timesMs, 0), later: warm(silent), calls: silent.backend.ignoredTaps },
    flush: timeFlushes(folder),
    startMs: also.start ? { empty: await timeStart(empty), loaded: await timeStart(loaded) } : null,
  };
}
