import { type Context, secondsNow } from "../../platform/context.ts";
import type { Gateway } from "../../platform/gateway.ts";

const RETRY_SECONDS = 3600;

/** Best effort: false when the gateway did not answer. */
export function detach(gateway: Gateway, method: string): Promise<boolean> {
  return gateway.detach(method).then(
    () => true,
    () => false,
  );
}

/**
 * Detaches the method of one auto top-up that has stopped, and then forgets it. A charge that is under way still needs
 * its method, and is waited for. False when none was due, or the gateway did not answer.
 */
export async function detachNextMethod(context: Context, gateway: Gateway): Promise<boolean> {
  const { database } = context;
  const [claimed] = await database.query<{ editionId: number; cardId: string; method: string }>(
    `update auto_top_ups set rests_until = $2::bigint + ${RETRY_SECONDS} where (edition_id, card_id) = (
       select edition_id, card_id from auto_top_ups a
       where stopped is not null and method is not null and gateway = $1 and rests_until <= $2 and not exists (
         select from gateway_orders
         where card_id = a.card_id and edition_id = a.edition_id and kind = 'auto_top_up' and next_check_at is not null)
       order by rests_until, edition_id, card_id limit 1 for no key update skip locked)
     returning edition_id as "editionId", card_id as "cardId", method`,
    [gateway.name, secondsNow(context)],
  );
  if (claimed === undefined || !(await detach(gateway, claimed.method))) return false;
  // The customer may have agreed again meanwhile, with another method.
  await database.query("update auto_top_ups set method = null where edition_id = $1 and card_id = $2 and method = $3", [
    claimed.editionId,
    claimed.cardId,
    claimed.method,
  ]);
  return true;
}
