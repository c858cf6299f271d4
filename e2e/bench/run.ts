import { join } from "node:path";
import { startTestPostgres, type TestPostgres } from "@taptill/backend/testing";
import { Crowd } from "./backend/crowd.ts";
import { type Festival, measureFestival } from "./backend/festival.ts";
import { type Ingest, measureIngest, type Venue } from "./backend/ingest.ts";
import { type Profile, profileIngest } from "./backend/profile.ts";
import { measureReads, type Reads } from "./backend/reads.ts";
import { openSite } from "./backend/site.ts";
import { uploadHistory } from "./backend/upload.ts";
import type { Sizes } from "./sizes.ts";
import { type CardTime, measureCardTime } from "./terminal/card-time.ts";
import { type MemorySample, measureMemory } from "./terminal/memory.ts";
import { measureSoftwareTime, type SoftwareTime } from "./terminal/software-time.ts";

export const PARTS = ["tap", "silent", "start", "memory", "festival", "reads", "ingest", "profile"] as const;
export type Part = (typeof PARTS)[number];

const HISTORY_FACTOR = 10;

export interface Run {
  readonly parts: readonly Part[];
  readonly sizes: Sizes;
  /** On the disk that is measured. */
  readonly folder: string;
  /** What must be stopped if the run is interrupted. */
  readonly running: AsyncDisposableStack;
  readonly say: (text: string) => void;
}

export interface Results {
  card?: CardTime;
  software?: SoftwareTime;
  memory?: MemorySample[];
  festival?: Festival;
  reads?: Reads;
  ingest?: Ingest;
  profile?: Profile;
}

async function* runBackend({ parts, sizes, folder, running, say }: Run): AsyncGenerator<Results> {
  await using stack = running.use(new AsyncDisposableStack());
  const postgres: TestPostgres = stack.adopt(await startTestPostgres({ durable: true }), (server) => server.stop());
  const open = async (name: string, terminals: number): Promise<Venue> => {
    const site = stack.use(await openSite(await postgres.createDatabase(), join(folder, name), terminals));
    return { site, crowd: new Crowd(site) };
  };
  const { cards, transactions, terminals } = sizes.festival;

  say(`A festival of ${transactions} transactions`);
  const compares = parts.includes("ingest") || parts.includes("profile");
  // Twice the tills of a turn leaves room for the stations.
  const [large, small] = await Promise.all([
    open("large", terminals),
    compares ? open("small", Math.min(terminals, 2 * sizes.ingest.tills)) : null,
  ]);
  if (parts.includes("festival"))
    yield { festival: await measureFestival(large.site, large.crowd, sizes.festival, say) };
  else await uploadHistory(large.site, large.crowd.festival(cards, transactions));

  if (parts.includes("reads")) {
    say("The dashboard, the exports and the snapshot");
    yield { reads: await measureReads(large.site, large.crowd, folder) };
  }
  if (small !== null) {
    say("A tenth of that history, and the ingest rates");
    await uploadHistory(small.site, small.crowd.festival(cards, transactions / HISTORY_FACTOR));
    if (parts.includes("ingest")) yield { ingest: await measureIngest(small, large, sizes) };
    if (parts.includes("profile")) yield { profile: await profileIngest(small, sizes) };
  }
}

/** Gives each result as soon as it is known. */
export async function* runParts(run: Run): AsyncGenerator<Results> {
  const { parts, sizes, folder, say } = run;
  const wants = (...some: Part[]): boolean => some.some((part) => parts.includes(part));
  if (wants("tap", "silent", "start")) {
    say("Taps");
    const also = { silent: wants("silent"), start: wants("start") };
    yield { card: await measureCardTime(folder), software: await measureSoftwareTime(folder, sizes, also) };
  }
  if (wants("festival", "reads", "ingest", "profile")) yield* runBackend(run);
  if (wants("memory")) {
    say(`Memory over ${sizes.salesForMemory} sales`);
    yield { memory: await measureMemory(folder, sizes) };
  }
}
