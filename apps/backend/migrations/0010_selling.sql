ALTER TABLE "postings" DROP CONSTRAINT "postings_name_one_account";--> statement-breakpoint
ALTER TABLE "editions" ADD COLUMN "day_starts_at" text DEFAULT '00:00' NOT NULL;--> statement-breakpoint
ALTER TABLE "editions" ADD COLUMN "past_policies" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "merchants" ADD COLUMN "legal_name" text;--> statement-breakpoint
ALTER TABLE "merchants" ADD COLUMN "address" text;--> statement-breakpoint
ALTER TABLE "merchants" ADD COLUMN "vat_number" text;--> statement-breakpoint
ALTER TABLE "merchants" ADD COLUMN "tips" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "positions" ADD COLUMN "tap_to_pay" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "products" ADD COLUMN "deposit_product_id" integer;--> statement-breakpoint
ALTER TABLE "products" ADD COLUMN "time_prices" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "payouts" ADD COLUMN "account" text DEFAULT 'merchant' NOT NULL;--> statement-breakpoint
ALTER TABLE "payouts" ADD COLUMN "day" text COLLATE "C";--> statement-breakpoint
ALTER TABLE "transactions" ADD COLUMN "day" text COLLATE "C";--> statement-breakpoint
ALTER TABLE "postings" ADD CONSTRAINT "postings_name_one_account" CHECK ("postings"."account" in ('customer', 'merchant', 'tips', 'topup', 'fee') and ("postings"."account" = 'customer') = ("postings"."card_id" is not null) and ("postings"."account" in ('merchant', 'tips')) = ("postings"."merchant_id" is not null));--> statement-breakpoint
-- What is stored takes the day that the reports have already counted it to, or else its day in the edition's time zone.
WITH zones AS MATERIALIZED (
  SELECT e.id, coalesce(min(known.name), 'UTC') AS name
  FROM editions e LEFT JOIN pg_timezone_names known ON lower(known.name) = lower(e.time_zone) GROUP BY e.id),
quarters AS MATERIALIZED (SELECT edition_id, quarter, min(day) AS day FROM ledger_tally GROUP BY edition_id, quarter),
days AS (
  SELECT t.id, coalesce(q.day, to_char(to_timestamp(t.time) AT TIME ZONE z.name, 'YYYY-MM-DD')) AS day
  FROM transactions t LEFT JOIN zones z ON z.id = t.edition_id
  LEFT JOIN quarters q ON q.edition_id = t.edition_id AND q.quarter = t.time - t.time % 900)
UPDATE transactions SET day = days.day FROM days WHERE days.id = transactions.id;--> statement-breakpoint
ALTER TABLE payouts DISABLE TRIGGER payouts_append_only;--> statement-breakpoint
WITH zones AS MATERIALIZED (
  SELECT e.id, coalesce(min(known.name), 'UTC') AS name
  FROM editions e LEFT JOIN pg_timezone_names known ON lower(known.name) = lower(e.time_zone) GROUP BY e.id),
quarters AS MATERIALIZED (SELECT edition_id, quarter, min(day) AS day FROM ledger_tally GROUP BY edition_id, quarter),
days AS (
  SELECT t.id, coalesce(q.day, to_char(to_timestamp(t.time) AT TIME ZONE z.name, 'YYYY-MM-DD')) AS day
  FROM payouts t LEFT JOIN zones z ON z.id = t.edition_id
  LEFT JOIN quarters q ON q.edition_id = t.edition_id AND q.quarter = t.time - t.time % 900)
UPDATE payouts SET day = days.day FROM days WHERE days.id = payouts.id;--> statement-breakpoint
ALTER TABLE payouts ENABLE TRIGGER payouts_append_only;--> statement-breakpoint
ALTER TABLE "payouts" ALTER COLUMN "day" SET NOT NULL;--> statement-breakpoint
ALTER TABLE "transactions" ALTER COLUMN "day" SET NOT NULL;
