import type { ReserveAnswer, ReserveRequest } from "@taptill/protocol";
import { ONLINE_DEADLINE_MS } from "@taptill/terminal";
import type { FestivalSize } from "../sizes.ts";
import { at, type Spread, spreadOf, timeMs } from "../statistics.ts";
import { audit } from "./audit.ts";
import type { Crowd } from "./crowd.ts";
import { enrolAt, type Post, peakResidentBytes, type Site } from "./site.ts";
import { call, uploadBacklogs } from "./upload.ts";
import { slotOf, uploaded } from "./wire.ts";

const RESERVE_EVERY_MS = 200;
const PROGRESS_STEPS = 10;

export interface Festival extends FestivalSize {
  readonly uploadMs: number;
  /** Answered 503, or not in time, and sent again. */
  readonly failedCalls: number;
  readonly peakResidentBytes: number | null;
  readonly reserveMs: Spread;
  readonly lateReserves: number;
  readonly auditMs: number;
  readonly databaseBytes: number;
}

/** For a card of the crowd, which batches may hold locked, and whose history the backend may still lack. */
async function timeReserve(site: Site, till: Post, crowd: Crowd): Promise<number> {
  const { cardId, uid, newest } = crowd.anyGuest();
  if (newest === null) throw new Error("A guest has no card");
  const transactionNumber = ++till.lastNumber;
  const request: ReserveRequest = {
    ...{ transactionNumber, nonce: String(transactionNumber).padStart(16, "0"), type: "Purchase", amount: 100 },
    card: { cardId, uid, slot: slotOf(newest), events: [uploaded(newest, true)] },
  };
  const start = performance.now();
  const answer = await call(site, till, "reserve", JSON.stringify(request));
  if (answer === null) return Number.POSITIVE_INFINITY;
  const { refusal }: ReserveAnswer = JSON.parse(answer);
  if (refusal !== null) throw new Error(`A reserve was refused: ${refusal}`);
  return performance.now() - start;
}

/** Uploads a whole festival at once, while one more till sells online, and audits the books. */
export async function measureFestival(
  site: Site,
  crowd: Crowd,
  size: FestivalSize,
  say: (text: string) => void,
): Promise<Festival> {
  const merchantId = at(site.tills, 0).assignment.settings.position.merchant?.id ?? null;
  const till = await enrolAt(site.inside, site.editionId, merchantId);
  const transactions = crowd.festival(size.cards, size.transactions);

  // On a fixed beat, so that a slow answer does not spare the backend the next call.
  const reserves = [timeReserve(site, till, crowd)];
  const beat = setInterval(() => reserves.push(timeReserve(site, till, crowd)), RESERVE_EVERY_MS);
  let done = 0;
  const step = (): number => Math.floor((PROGRESS_STEPS * done) / size.transactions);
  const start = performance.now();
  const failedCalls = await uploadBacklogs(site, transactions, (count) => {
    const before = step();
    done += count;
    if (step() > before) say(`${done} transactions are booked`);
  }).finally(() => clearInterval(beat));
  const uploadMs = performance.now() - start;
  const timesMs = await Promise.all(reserves);
  const peak = await peakResidentBytes(site);
  const [stored] = await site.inside.database.query<{ bytes: number }>(
    "select pg_database_size(current_database()) as bytes",
  );
  return {
    ...size,
    uploadMs,
    failedCalls,
    peakResidentBytes: peak,
    reserveMs: spreadOf(timesMs),
    lateReserves: timesMs.filter((ms) => ms > ONLINE_DEADLINE_MS).length,
    auditMs: await timeMs(() => audit(site, crowd)),
    databaseBytes: stored?.bytes ?? 0,
  };
}
