import { SYNC_MARGIN_SECONDS } from "../books/model/books.ts";
import type { EditionRow } from "../books/model/rows.ts";
import { onlyRow, type Session } from "../platform/database.ts";

/** The assignments that hold keys and a snapshot, and that may still sell. */
export const LIVE_TERMINALS =
  "assignments where edition_id = $1 and status = 'live' and revoked_at is null and not api_only";

/**
 * Every live terminal has had the snapshot of this time, and has then sent all it held. Minus infinity while one has
 * not done so in this epoch.
 */
export async function readSyncedThrough(session: Session, edition: EditionRow): Promise<number> {
  const { behind, oldest } = onlyRow(
    await session.query<{ behind: number; oldest: number | null }>(
      `select count(*) filter (where synced_epoch is distinct from $2) as behind, min(synced_through) as oldest
       from ${LIVE_TERMINALS}`,
      [edition.id, edition.epoch],
    ),
  );
  if (behind > 0) return Number.NEGATIVE_INFINITY;
  return oldest === null ? Number.POSITIVE_INFINITY : oldest - SYNC_MARGIN_SECONDS;
}
