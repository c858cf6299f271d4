ALTER TABLE "deliveries" ADD COLUMN "caused_at" bigint;--> statement-breakpoint
ALTER TABLE "deliveries" ADD COLUMN "sum" text;--> statement-breakpoint
ALTER TABLE "vouchers" ADD COLUMN "caused_at" bigint;--> statement-breakpoint
ALTER TABLE "editions" ADD COLUMN "restored_at" bigint;--> statement-breakpoint
CREATE INDEX "deliveries_in_sum" ON "deliveries" USING btree ("edition_id","card_id") WHERE "deliveries"."sum" is not null;--> statement-breakpoint
ALTER TABLE "cards" DROP COLUMN "seen_epoch";--> statement-breakpoint
-- The rest carries a database over from the release that matched erased deliveries one by one.
UPDATE editions e SET restored_at = coalesce(recovering_since, (
  SELECT max(finding.time) FROM review_items item JOIN review_findings finding ON finding.item_id = item.id
  WHERE item.edition_id = e.id AND item.kind = 'backend_restored' AND item.subject = 'edition'));--> statement-breakpoint
-- Deliveries that wait for a number, and that the backend derived by itself, get the time of their cause.
UPDATE deliveries d SET caused_at = CASE cause
    WHEN 'online_top_up' THEN created_at
    WHEN 'make_whole' THEN (
      SELECT unknown.time FROM transactions remedy JOIN transactions unknown ON unknown.id = remedy.original_id
      WHERE remedy.id = d.transaction_id)
    WHEN 'replacement' THEN (SELECT min(retired_at) FROM cards WHERE edition_id = d.edition_id AND successor_id = d.card_id)
    WHEN 'correction' THEN (SELECT time FROM transactions WHERE id = d.transaction_id AND type = 'Refund')
  END
WHERE number IS NULL AND NOT cancelled;--> statement-breakpoint
-- An erased delivery whose review item is still open counts in its card's sum.
UPDATE deliveries d SET sum = CASE WHEN EXISTS (
    SELECT FROM review_items WHERE edition_id = d.edition_id AND kind = 'unmatched_delivery' AND resolved_at IS NULL
    AND subject = 'delivery:' || d.card_id || '-' || d.serial) THEN 'open' ELSE 'decided' END
WHERE cause = 'unmatched';--> statement-breakpoint
-- A recovery that has ended is not opened again for numbers whose events never came.
WITH added AS (
  INSERT INTO deliveries (edition_id, card_id, serial, created_at, number, amount, cause, cancelled, sum)
  SELECT c.edition_id, c.card_id, row_number() OVER (PARTITION BY c.edition_id, c.card_id ORDER BY missing)
      + (SELECT count(*) FROM deliveries WHERE edition_id = c.edition_id AND card_id = c.card_id),
    coalesce(e.restored_at, e.created_at), missing, 0, 'unmatched', true, 'added'
  FROM cards c JOIN editions e ON e.id = c.edition_id, generate_series(1, c.last_delivery) missing
  WHERE e.recovering_since IS NULL
  AND NOT EXISTS (SELECT FROM deliveries WHERE edition_id = c.edition_id AND card_id = c.card_id AND number = missing)
  RETURNING edition_id, card_id)
UPDATE cards SET has_grants = true WHERE (edition_id, card_id) IN (SELECT * FROM added);--> statement-breakpoint
-- A card had one review item for each erased delivery. Its oldest becomes the card's one item.
WITH items AS (
  SELECT id, min(id) OVER (PARTITION BY edition_id, card_id) AS kept FROM review_items
  WHERE kind = 'unmatched_delivery' AND resolved_at IS NULL),
moved AS (UPDATE review_findings SET item_id = kept FROM items WHERE item_id = items.id AND items.id <> kept)
UPDATE review_items item SET
  subject = CASE WHEN item.id = kept THEN 'card:' || card_id ELSE subject END,
  resolved_at = CASE WHEN item.id <> kept THEN extract(epoch FROM now())::bigint END,
  resolution = CASE WHEN item.id <> kept THEN 'Joined with review item ' || kept END
FROM items WHERE items.id = item.id;--> statement-breakpoint
-- The background jobs take these cards' sums, and refund what is left on wiped cards.
UPDATE cards c SET deferred = true
WHERE last_delivery > 0 AND edition_id IN (SELECT id FROM editions WHERE recovering_since IS NOT NULL)
OR (edition_id, card_id) IN (SELECT edition_id, card_id FROM deliveries WHERE sum = 'open')
OR retired_at IS NOT NULL AND successor_id IS NULL AND balance > 0;
