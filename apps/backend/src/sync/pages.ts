import type { CardInfo } from "@taptill/protocol";
import { readCardInfos } from "../cards/info.ts";
import { onlyRow, type Session } from "../database/database.ts";

// A card's row has the id of the database transaction that last changed it. A pass sends, in the order of their ids,
// the cards whose change the previous pass's PostgreSQL snapshot could not see. A counter or a time would miss a
// change that is numbered before a read and commits after it.

/** Keeps a cursor short when very many transactions are running. */
const MAX_SNAPSHOT_LENGTH = 400;

export interface Instant {
  /** A `pg_snapshot`. It means nothing in another cluster. */
  readonly snapshot: string;
  readonly time: number;
}

export interface Progress {
  /** The terminal has every change that was committed by then. Null before its first whole pass. */
  readonly since: Instant | null;
  readonly pass: { readonly began: Instant; readonly after: string } | null;
}

export const NO_PROGRESS: Progress = { since: null, pass: null };

export async function readInstant(session: Session, time: number): Promise<{ instant: Instant; clusterId: string }> {
  const { snapshot, clusterId } = onlyRow(
    await session.query<{ snapshot: string; clusterId: string }>(
      `select pg_current_snapshot()::text as snapshot, system_identifier::text as "clusterId" from pg_control_system()`,
    ),
  );
  return { instant: { snapshot, time }, clusterId };
}

function boundsOf({ snapshot }: Instant): { oldestRunning: bigint; next: bigint } {
  const [oldestRunning = "0", next = "0"] = snapshot.split(":");
  return { oldestRunning: BigInt(oldestRunning), next: BigInt(next) };
}

/** Seeing less only sends some cards twice. */
function shortened(instant: Instant): Instant {
  if (instant.snapshot.length <= MAX_SNAPSHOT_LENGTH) return instant;
  const { oldestRunning } = boundsOf(instant);
  return { ...instant, snapshot: `${oldestRunning}:${oldestRunning}:` };
}

/** Whether this cluster has not yet reached a point that the terminal has seen it pass. */
export function isAhead({ since, pass }: Progress, now: Instant): boolean {
  const latest = pass?.began ?? since;
  return latest !== null && boundsOf(latest).next > boundsOf(now).next;
}

/** `now` must have been read before this call. */
export async function readPage(
  session: Session,
  editionId: number,
  { since, pass }: Progress,
  now: Instant,
  limit: number,
): Promise<{ cards: CardInfo[]; progress: Progress }> {
  const { began, after } = pass ?? { began: shortened(now), after: "" };
  const changed = since === null ? "" : "and changed_xid >= $4::xid8 and not pg_visible_in_snapshot(changed_xid, $5)";
  const found = await readCardInfos(session, editionId, `c.card_id > $2 ${changed} order by c.card_id limit $3`, [
    after,
    limit + 1,
    ...(since === null ? [] : [boundsOf(since).oldestRunning, since.snapshot]),
  ]);
  const cards = found.slice(0, limit);
  if (found.length <= limit) return { cards, progress: { since: began, pass: null } };
  return { cards, progress: { since, pass: { began, after: cards.at(-1)?.cardId ?? after } } };
}
