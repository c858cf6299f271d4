import { and, eq } from "drizzle-orm";
import type { Context } from "../../platform/context.ts";
import { onlyRow } from "../../platform/database.ts";
import { readEdition } from "../../store/editions.ts";
import { raiseFindings } from "../../store/findings.ts";
import { assignments, editions, merchants, positions } from "../../store/schema/index.ts";
import { inEdition, type Scope } from "../../store/scope.ts";
import { isPastEpoch, startEpoch } from "../recovery/epochs.ts";
import type { TokenClaims } from "./tokens.ts";

async function merchantFor({ session, edition }: Scope, merchantId: number): Promise<number> {
  const ofEdition = eq(merchants.editionId, edition.id);
  const [kept] = await session.orm
    .select()
    .from(merchants)
    .where(and(ofEdition, eq(merchants.id, merchantId)));
  if (kept !== undefined) return kept.id;
  const name = `Recovered merchant ${merchantId}`;
  const made = await session.orm
    .insert(merchants)
    .values({ editionId: edition.id, name })
    .onConflictDoUpdate({ target: [merchants.editionId, merchants.name], set: { name } })
    .returning();
  return onlyRow(made).id;
}

/** The token's position, or a stand-in where that was lost too. Its sales must be booked somewhere. */
async function positionFor(scope: Scope, { positionId, role, merchantId }: TokenClaims): Promise<number> {
  const { session, edition } = scope;
  const ofEdition = eq(positions.editionId, edition.id);
  const [kept] = await session.orm
    .select()
    .from(positions)
    .where(and(ofEdition, eq(positions.id, positionId)));
  if (kept?.role === role && kept.merchantId === merchantId) return kept.id;
  const made = await session.orm
    .insert(positions)
    .values({
      editionId: edition.id,
      name: `Recovered position ${positionId}`,
      role,
      merchantId: merchantId === null ? null : await merchantFor(scope, merchantId),
      openLoop: false,
    })
    .returning();
  return onlyRow(made).id;
}

/** A token with our signature and no row was issued after the backup that this database was restored from. */
export async function readopt(context: Context, claims: TokenClaims, tokenHash: string): Promise<void> {
  const { editionId, assignmentId: id, apiOnly, renewedFrom, epoch } = claims;
  const [edition] = await context.database.orm.select().from(editions).where(eq(editions.id, editionId));
  if (edition === undefined) return;
  await inEdition(context, edition, async (scope) => {
    const { session, now } = scope;
    const locked = await readEdition(session, editionId, "lock");
    const [adopted] = await session.orm
      .select()
      .from(assignments)
      .where(and(eq(assignments.editionId, editionId), eq(assignments.id, id)));
    if (adopted !== undefined) return;

    if (!isPastEpoch(locked, epoch)) await startEpoch(context, scope, "unknown_assignment", epoch);
    const positionId = await positionFor(scope, claims);
    await session.orm.insert(assignments).values({
      ...{ editionId, id, positionId, apiOnly, renewedFrom, tokenHash },
      name: `Recovered terminal ${id}`,
      tokenEpoch: epoch,
      createdAt: now,
      acknowledgedKeyId: locked.currentKeyId,
    });
    // A renewal that the restore has lost still stands, whichever of its two tokens comes first.
    await session.query(
      `update assignments set status = 'superseded'
       where edition_id = $1 and id in (select renewed_from from assignments where edition_id = $1 and $2 in (id, renewed_from))`,
      [editionId, id],
    );
    const evidence = {
      reason: "assignment_readopted",
      role: claims.role,
      positionId,
      formerPositionId: claims.positionId,
    };
    await raiseFindings(scope, [{ kind: "backend_restored", subject: `assignment:${id}`, assignmentId: id, evidence }]);
  });
}
