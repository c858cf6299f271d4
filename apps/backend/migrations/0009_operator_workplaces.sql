ALTER TABLE "operators" ADD COLUMN "merchant_ids" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "operators" ADD COLUMN "position_ids" jsonb DEFAULT '[]'::jsonb NOT NULL;