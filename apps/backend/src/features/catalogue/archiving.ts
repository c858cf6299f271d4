import { Refusal } from "../../platform/errors.ts";
import type { Scope } from "../../store/scope.ts";

// What is archived stops at each terminal's next sync. Where a sync cannot stop it, the archiving is refused.

/** A third party's terminal gets no settings, so only revoking it stops it. */
export async function requireNoThirdParty(
  { session, edition }: Scope,
  { positionId = 0, merchantId = 0 }: { positionId?: number; merchantId?: number },
): Promise<void> {
  const [client] = await session.query<{ name: string }>(
    `select a.name from assignments a join positions p on p.id = a.position_id
     where a.edition_id = $1 and api_only and revoked_at is null and (p.id = $2 or p.merchant_id = $3) limit 1`,
    [edition.id, positionId, merchantId],
  );
  if (client === undefined) return;
  const message = `The third-party terminal ${client.name} would go on selling. Revoke it first`;
  throw new Refusal(409, "third_party_at_work", message, "archived");
}

/** The gate would go on admitting cards to it. */
export async function requireNoGate({ session, edition }: Scope, zoneId: number): Promise<void> {
  const [gate] = await session.query<{ name: string }>(
    "select name from positions where edition_id = $1 and zone_id = $2 and not archived limit 1",
    [edition.id, zoneId],
  );
  if (gate === undefined) return;
  throw new Refusal(409, "zone_has_gate", `The gate ${gate.name} leads there. Change or archive it first`, "archived");
}
