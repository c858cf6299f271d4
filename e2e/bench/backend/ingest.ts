import { BATCH_ITEMS } from "@taptill/terminal";
import type { Sizes } from "../sizes.ts";
import { at, timeMs } from "../statistics.ts";
import { audit } from "./audit.ts";
import type { Crowd } from "./crowd.ts";
import { commitsAfter, PlainInserts } from "./plain-inserts.ts";
import type { Site } from "./site.ts";
import { fieldsOf, marked, replicate } from "./upload.ts";

/** A site, and the crowd whose history it holds. */
export interface Venue {
  readonly site: Site;
  readonly crowd: Crowd;
}

/** Sales per second. */
export interface Ingest {
  readonly booked: number;
  readonly inserted: number;
  readonly bookedAtScale: number;
  readonly sales: number;
  /** Transactions held before the first turn. */
  readonly history: { readonly small: number; readonly large: number };
}

/** One batch from each of so many tills, all at once. The bodies are made beforehand. */
function timeTurn({ site, crowd }: Venue, tills: number): Promise<number> {
  const sales = Map.groupBy(crowd.more(site.tills.slice(0, tills), BATCH_ITEMS), ({ post }) => post);
  const bodies = [...sales].map(([post, batch]) => ({ post, body: marked(post, fieldsOf(batch, "own")) }));
  return timeMs(async () => {
    const taken = await Promise.all(bodies.map(({ post, body }) => replicate(site, post, body)));
    if (taken.includes(false)) throw new Error("The backend did not take a batch");
  });
}

async function lastIdOf({ inside }: Site): Promise<number> {
  return at(await inside.database.query<{ id: number }>("select max(id) as id from transactions"), 0).id;
}

/** The same sales are booked over HTTP, and then inserted into a copy of that database. `large` has a turn after each. */
export async function measureIngest(small: Venue, large: Venue, { ingest }: Sizes): Promise<Ingest> {
  const historyOf = ({ crowd }: Venue): number => crowd.guests.length + crowd.purchases;
  const history = { small: historyOf(small), large: historyOf(large) };
  await using plain = await PlainInserts.into((await small.site.database.copy()).url);
  const totalMs = { booked: 0, inserted: 0, bookedAtScale: 0 };
  // Turn 0 only warms the caches of all three.
  for (let turn = 0; turn <= ingest.turns; turn++) {
    const lastId = await lastIdOf(small.site);
    const booked = await timeTurn(small, ingest.tills);
    const commits = await commitsAfter(small.site, lastId);
    const inserted = await timeMs(() => plain.run(commits));
    const bookedAtScale = await timeTurn(large, ingest.tills);
    if (turn === 0) continue;
    totalMs.booked += booked;
    totalMs.inserted += inserted;
    totalMs.bookedAtScale += bookedAtScale;
  }
  await audit(small.site, small.crowd);
  const sales = ingest.turns * ingest.tills * BATCH_ITEMS;
  const rate = (ms: number): number => (1000 * sales) / ms;
  return {
    booked: rate(totalMs.booked),
    inserted: rate(totalMs.inserted),
    bookedAtScale: rate(totalMs.bookedAtScale),
    sales,
    history,
  };
}
