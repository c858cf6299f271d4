import { and, eq } from "drizzle-orm";
import { type Context, inEdition, randomHex, type Scope } from "../context.ts";
import { onlyRow, type Session } from "../database/database.ts";
import { type EditionRow, editions } from "../database/schema/index.ts";
import { changeSettings, readEdition } from "../editions/editions.ts";
import { LIVE_TERMINALS } from "../editions/keys.ts";
import { raiseFindings } from "../review/findings.ts";

const MAX_PAST_EPOCHS = 1000;

/** A change is stamped a little before it commits, and the clocks of several backends differ a little. */
const SYNC_MARGIN_SECONDS = 5;

export type RestoreSign =
  "round_ahead" | "cursor_ahead" | "unknown_epoch" | "unknown_assignment" | "forgotten_payment" | "declared";

export function isPastEpoch(edition: EditionRow, epoch: string): boolean {
  return edition.pastEpochs.includes(epoch);
}

/** Any of these may have come to be paid by hand since the backup. One that the gateway has paid can still bounce. */
const MAY_BE_PAID = `edition_id = $1 and (status in ('waiting', 'sending', 'payable') or status = 'paid' and original_id is not null)`;

/** Gives how many refunds were due, and are now held. */
async function holdRefunds({ session, edition }: Scope): Promise<number> {
  await session.query(
    `select from cards where edition_id = $1 and card_id in (select card_id from refunds where ${MAY_BE_PAID})
     order by card_id for no key update`,
    [edition.id],
  );
  const marked = await session.query<{ status: string }>(
    `update refunds set ground = 'restored', status = case status when 'payable' then 'held' else status end
     where ${MAY_BE_PAID} returning status`,
    [edition.id],
  );
  return marked.filter(({ status }) => status === "held").length;
}

/** Terminals that see the new epoch send everything again. `lostEpoch` is one that a terminal has shown us. */
export async function startEpoch(
  context: Pick<Context, "random">,
  scope: Scope,
  sign: RestoreSign,
  lostEpoch?: string,
): Promise<EditionRow> {
  const { session, now } = scope;
  const { id, epoch, pastEpochs } = await readEdition(session, scope.edition.id, "lock");
  const edition = await changeSettings(session, id, {
    epoch: randomHex(context, 8),
    pastEpochs: [...new Set([...pastEpochs, epoch, lostEpoch ?? epoch])].slice(-MAX_PAST_EPOCHS),
    recoveringSince: now,
  });
  const evidence = { reason: sign, formerEpoch: epoch, epoch: edition.epoch };
  const count = await holdRefunds(scope);
  const all = count === 0 ? [evidence] : [evidence, { reason: "refunds_held", count, epoch: edition.epoch }];
  await raiseFindings(
    scope,
    all.map((one) => ({ kind: "backend_restored", subject: "edition", evidence: one })),
  );
  return edition;
}

/** Starts a new epoch, unless another terminal's call has already dealt with the one that this terminal is in. */
export function noticeRestore(
  context: Context,
  seen: EditionRow,
  sign: RestoreSign,
  theirs: string,
): Promise<EditionRow> {
  return inEdition(context, seen, async (scope) => {
    const edition = await readEdition(scope.session, seen.id, "lock");
    return isPastEpoch(edition, theirs) ? edition : startEpoch(context, scope, sign, theirs);
  });
}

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

/** Once no terminal holds anything from before the restore, nothing need wait any longer. */
export async function endRecovery(session: Session, edition: EditionRow): Promise<EditionRow> {
  const [ended] = await session.orm
    .update(editions)
    .set({ recoveringSince: null })
    .where(and(eq(editions.id, edition.id), eq(editions.epoch, edition.epoch)))
    .returning();
  return ended ?? readEdition(session, edition.id);
}
