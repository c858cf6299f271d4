CREATE TABLE "tls_authority" (
	"id" integer PRIMARY KEY NOT NULL,
	"cert" text NOT NULL,
	"key" text NOT NULL
);
--> statement-breakpoint
ALTER TABLE "assignments" ADD COLUMN "version" text;--> statement-breakpoint
ALTER TABLE "enrolment_codes" ADD COLUMN "bound" boolean DEFAULT false NOT NULL;--> statement-breakpoint
-- A space, a ? or a # in the customer page's address broke every card's link. The new version sends it to terminals.
UPDATE "editions" SET "settings_version" = "settings_version" + 1,
	"customer_page_url" = btrim(regexp_replace("customer_page_url", '[?#].*$', ''))
	WHERE "customer_page_url" ~ '[?#]|^ | $';
