import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { BATCH_ITEMS, httpTransport, Synchroniser } from "@taptill/terminal";
import { at, timeMs } from "../statistics.ts";
import { enrol } from "../terminal/enrolment.ts";
import type { Crowd } from "./crowd.ts";
import { enrolAt, peakResidentBytes, type Site } from "./site.ts";
import { uploadHistory } from "./upload.ts";

/** What the back office's dashboard asks for, all at once. */
const DASHBOARD = ["reports/sales", "reports/trial-balance", "reports/standing"];
const EXPORTS = ["journal", "transactions", "sales", "cards"];
const TILLS_BETWEEN_SYNCS = 4;

export interface Download {
  readonly ms: number;
  readonly bytes: number;
}

export interface Reads {
  readonly snapshot: {
    readonly firstMs: number;
    readonly changedCards: number;
    readonly changedMs: number;
    readonly unchangedMs: number;
  };
  readonly dashboardMs: number;
  readonly exports: Readonly<Record<string, Download>>;
  readonly peakResidentBytes: number | null;
}

async function download(site: Site, path: string): Promise<Download> {
  const start = performance.now();
  const headers = { authorization: `Bearer ${site.adminToken}` };
  const response = await fetch(`${site.url}/api/editions/${site.editionId}/${path}`, { headers });
  if (!response.ok) throw new Error(`${path} was answered ${response.status} ${await response.text()}`);
  let bytes = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) bytes += chunk.length;
  return { ms: performance.now() - start, bytes };
}

/** The shipped sync of a new station, over HTTP and into its database on disk. */
async function measureSnapshot(site: Site, crowd: Crowd, folder: string): Promise<Reads["snapshot"]> {
  const { assignment } = await enrolAt(site.inside, site.editionId, null);
  const assignments = enrol(join(folder, "snapshot"), site.url, assignment);
  const synchroniser = new Synchroniser(assignments, { transport: httpTransport, nowMs: Date.now, randomBytes });
  const pull = async (): Promise<number> => {
    const start = performance.now();
    for (;;) {
      const { state, detail, again } = await synchroniser.step();
      if (state !== "online") throw new Error(`The sync has failed: ${detail}`);
      if (!again) break;
    }
    const ms = performance.now() - start;
    const { cards } = at(assignments.all, 0);
    const stale = crowd.guests.find(
      ({ cardId, newest }) => cards.knowledge(cardId).info?.newest?.event.hash !== newest?.hash,
    );
    if (stale) throw new Error(`The snapshot is not up to date for card ${stale.cardId}`);
    return ms;
  };
  try {
    const firstMs = await pull();
    const sales = crowd.more(site.tills.slice(0, TILLS_BETWEEN_SYNCS), BATCH_ITEMS);
    await uploadHistory(site, sales);
    const changedCards = new Set(sales.map(({ guest }) => guest)).size;
    return { firstMs, changedCards, changedMs: await pull(), unchangedMs: await pull() };
  } finally {
    assignments.close();
  }
}

/** What terminals and the back office read from a site that holds a festival. */
export async function measureReads(site: Site, crowd: Crowd, folder: string): Promise<Reads> {
  const dashboardMs = await timeMs(() => Promise.all(DASHBOARD.map((path) => download(site, path))));
  const exports: Record<string, Download> = {};
  for (const name of EXPORTS) exports[name] = await download(site, `export/${name}`);
  const snapshot = await measureSnapshot(site, crowd, folder);
  return { snapshot, dashboardMs, exports, peakResidentBytes: await peakResidentBytes(site) };
}
