ALTER TABLE "card_types" ADD COLUMN "needs_supervisor" boolean DEFAULT true NOT NULL;--> statement-breakpoint
-- A type that opens no zone and was never given a voucher gives nothing away, so any operator goes on issuing it.
UPDATE "card_types" SET "needs_supervisor" = false
WHERE "zone_ids" = '[]' AND NOT EXISTS (
  SELECT FROM "admin_actions"
  WHERE "action" = 'grantVouchers' AND "input" ->> 'cardTypeId' = "card_types"."id"::text
);
