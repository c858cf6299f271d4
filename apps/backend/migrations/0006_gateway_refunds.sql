ALTER TABLE "refunds" ADD COLUMN "failure" text;--> statement-breakpoint
ALTER TABLE "refunds" ADD COLUMN "disputed" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "gateway_orders" ADD COLUMN "taken_back_amount" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "gateway_orders" ADD COLUMN "started_at" bigint;--> statement-breakpoint
-- Earlier orders may have been sent from the moment they were placed, and were taken back whole.
UPDATE gateway_orders SET started_at = created_at, taken_back_amount = CASE WHEN taken_back THEN amount ELSE 0 END;--> statement-breakpoint
UPDATE refunds r SET disputed = true, status = CASE status WHEN 'payable' THEN 'held' ELSE status END
WHERE status NOT IN ('paid', 'cancelled')
AND EXISTS (SELECT FROM gateway_orders WHERE card_id = r.card_id AND edition_id = r.edition_id AND taken_back);
