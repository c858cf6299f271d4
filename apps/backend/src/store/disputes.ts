import type { StoredBooks } from "./stored-books.ts";

/** A refund that is asked for while a payment of its card is in dispute is held, like those that were there before. */
export async function holdNewDisputedRefunds({ scope, newRefunds }: StoredBooks): Promise<void> {
  if (newRefunds.length === 0) return;
  await scope.session.query(
    `update refunds r set disputed = true, status = case status when 'payable' then 'held' else status end
     from unnest($2::text[], $3::int[]) given(card_id, serial)
     where r.edition_id = $1 and r.card_id = given.card_id and r.serial = given.serial and exists (
       select from gateway_orders o join review_items item using (card_id, edition_id, transaction_id)
       where card_id = r.card_id and edition_id = $1 and o.taken_back
       and item.kind = 'gateway_mismatch' and item.resolved_at is null)`,
    [scope.edition.id, newRefunds.map(({ cardId }) => cardId), newRefunds.map(({ serial }) => serial)],
  );
}
