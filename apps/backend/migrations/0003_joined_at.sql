ALTER TABLE "assignments" ADD COLUMN "joined_at" bigint;--> statement-breakpoint
-- A terminal that has called since a restore may hold deliveries that were made since.
UPDATE assignments a SET joined_at = restored_at FROM editions e WHERE e.id = a.edition_id AND last_seen_at >= restored_at;
