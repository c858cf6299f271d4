CREATE TABLE "admin_actions" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "admin_actions_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"edition_id" integer,
	"actor" text NOT NULL,
	"action" text NOT NULL,
	"input" jsonb NOT NULL,
	"result" jsonb,
	"request_id" text,
	"time" bigint NOT NULL,
	CONSTRAINT "admin_actions_editionId_requestId_unique" UNIQUE("edition_id","request_id")
);
--> statement-breakpoint
CREATE TABLE "admin_tokens" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "admin_tokens_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"name" text NOT NULL,
	"token_hash" text NOT NULL,
	"created_at" bigint NOT NULL,
	"revoked_at" bigint,
	CONSTRAINT "admin_tokens_tokenHash_unique" UNIQUE("token_hash")
);
--> statement-breakpoint
CREATE TABLE "assignments" (
	"edition_id" integer NOT NULL,
	"id" integer NOT NULL,
	"name" text NOT NULL,
	"position_id" integer NOT NULL,
	"api_only" boolean NOT NULL,
	"status" text DEFAULT 'live' NOT NULL,
	"token_hash" text NOT NULL,
	"token_epoch" text NOT NULL,
	"renewed_from" integer,
	"created_at" bigint NOT NULL,
	"revoked_at" bigint,
	"round" bigint DEFAULT 0 NOT NULL,
	"acknowledged_key_id" integer NOT NULL,
	"last_seen_at" bigint,
	"backlog" bigint,
	"clock_offset_ms" bigint,
	"synced_through" bigint,
	"synced_epoch" text,
	CONSTRAINT "assignments_edition_id_id_pk" PRIMARY KEY("edition_id","id")
);
--> statement-breakpoint
CREATE TABLE "enrolment_codes" (
	"code_hash" text PRIMARY KEY NOT NULL,
	"edition_id" integer NOT NULL,
	"position_id" integer NOT NULL,
	"name" text NOT NULL,
	"expires_at" bigint NOT NULL,
	"assignment_id" integer
);
--> statement-breakpoint
CREATE TABLE "failed_attempts" (
	"door" text NOT NULL,
	"address" text NOT NULL,
	"since" bigint NOT NULL,
	"count" integer NOT NULL,
	CONSTRAINT "failed_attempts_door_address_pk" PRIMARY KEY("door","address")
);
--> statement-breakpoint
CREATE TABLE "shifts" (
	"edition_id" integer NOT NULL,
	"assignment_id" integer NOT NULL,
	"id" text COLLATE "C" NOT NULL,
	"revision" integer NOT NULL,
	"shift" jsonb NOT NULL,
	CONSTRAINT "shifts_edition_id_assignment_id_id_pk" PRIMARY KEY("edition_id","assignment_id","id")
);
--> statement-breakpoint
CREATE TABLE "terminal_records" (
	"edition_id" integer NOT NULL,
	"assignment_id" integer NOT NULL,
	"key" text COLLATE "C" NOT NULL,
	"record" jsonb NOT NULL,
	"received_at" bigint NOT NULL,
	CONSTRAINT "terminal_records_edition_id_assignment_id_key_pk" PRIMARY KEY("edition_id","assignment_id","key")
);
--> statement-breakpoint
CREATE TABLE "card_events" (
	"edition_id" integer NOT NULL,
	"card_id" text COLLATE "C" NOT NULL,
	"counter" numeric(20, 0) NOT NULL,
	"type" text NOT NULL,
	"amount" bigint NOT NULL,
	"balance_after" bigint NOT NULL,
	"timestamp" bigint NOT NULL,
	"origin_assignment_id" integer NOT NULL,
	"origin_number" bigint NOT NULL,
	"hash" text COLLATE "C" NOT NULL,
	"uid" text COLLATE "C",
	"slot" jsonb,
	"forced" boolean NOT NULL,
	"uploaded_by" integer NOT NULL,
	"received_at" bigint NOT NULL,
	CONSTRAINT "card_events_edition_id_card_id_counter_pk" PRIMARY KEY("edition_id","card_id","counter")
);
--> statement-breakpoint
CREATE TABLE "cards" (
	"edition_id" integer NOT NULL,
	"card_id" text COLLATE "C" NOT NULL,
	"version" bigint DEFAULT 0 NOT NULL,
	"changed_xid" "xid8" DEFAULT pg_current_xact_id() NOT NULL,
	"uid" text COLLATE "C",
	"balance" bigint DEFAULT 0 NOT NULL,
	"explained" bigint DEFAULT 0 NOT NULL,
	"status" text DEFAULT 'ACTIVE' NOT NULL,
	"unblocked" boolean DEFAULT false NOT NULL,
	"status_changed_at" bigint,
	"retired_at" bigint,
	"successor_id" text COLLATE "C",
	"card_type_id" integer,
	"zone_ids" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"pending_issues" jsonb,
	"newest_counter" numeric(20, 0) DEFAULT 0 NOT NULL,
	"newest_balance" bigint DEFAULT 0 NOT NULL,
	"newest_hash" text COLLATE "C",
	"complete_through" numeric(20, 0) DEFAULT 0 NOT NULL,
	"chain_broken" boolean DEFAULT false NOT NULL,
	"disputed_counter" numeric(20, 0) DEFAULT 0 NOT NULL,
	"booked_counter" numeric(20, 0) DEFAULT 0 NOT NULL,
	"booked_hash" text COLLATE "C",
	"slot_counter" numeric(20, 0) DEFAULT 0 NOT NULL,
	"last_delivery" integer DEFAULT 0 NOT NULL,
	"vouchers_used" integer DEFAULT 0 NOT NULL,
	"session_start" bigint,
	"spending" jsonb,
	"charged_back" jsonb,
	"unsettled_counter" integer,
	"has_open_transactions" boolean DEFAULT false NOT NULL,
	"has_chargebacks" boolean DEFAULT false NOT NULL,
	"has_grants" boolean DEFAULT false NOT NULL,
	"seen_epoch" text,
	"deferred" boolean DEFAULT false NOT NULL,
	CONSTRAINT "cards_edition_id_card_id_pk" PRIMARY KEY("edition_id","card_id")
);
--> statement-breakpoint
CREATE TABLE "deliveries" (
	"edition_id" integer NOT NULL,
	"card_id" text COLLATE "C" NOT NULL,
	"serial" integer NOT NULL,
	"created_at" bigint NOT NULL,
	"number" integer,
	"amount" bigint NOT NULL,
	"cause" text NOT NULL,
	"transaction_id" bigint,
	"applied" bigint,
	"cancelled" boolean NOT NULL,
	CONSTRAINT "deliveries_edition_id_card_id_serial_pk" PRIMARY KEY("edition_id","card_id","serial")
);
--> statement-breakpoint
CREATE TABLE "refunds" (
	"edition_id" integer NOT NULL,
	"card_id" text COLLATE "C" NOT NULL,
	"serial" integer NOT NULL,
	"created_at" bigint NOT NULL,
	"requested" bigint NOT NULL,
	"status" text NOT NULL,
	"ground" text,
	"amount" bigint,
	"transaction_id" bigint,
	"paid_at" bigint,
	"original_id" bigint,
	"payee" text,
	CONSTRAINT "refunds_edition_id_card_id_serial_pk" PRIMARY KEY("edition_id","card_id","serial")
);
--> statement-breakpoint
CREATE TABLE "rejected_events" (
	"edition_id" integer NOT NULL,
	"card_id" text COLLATE "C" NOT NULL,
	"counter" numeric(20, 0) NOT NULL,
	"type" text NOT NULL,
	"amount" bigint NOT NULL,
	"balance_after" bigint NOT NULL,
	"timestamp" bigint NOT NULL,
	"origin_assignment_id" integer NOT NULL,
	"origin_number" bigint NOT NULL,
	"hash" text COLLATE "C" NOT NULL,
	"uid" text COLLATE "C",
	"slot" jsonb,
	"forced" boolean NOT NULL,
	"uploaded_by" integer NOT NULL,
	"received_at" bigint NOT NULL,
	"reason" text NOT NULL,
	"digest" text COLLATE "C" NOT NULL,
	CONSTRAINT "rejected_events_pk" PRIMARY KEY("edition_id","card_id","counter","digest")
);
--> statement-breakpoint
CREATE TABLE "vouchers" (
	"edition_id" integer NOT NULL,
	"card_id" text COLLATE "C" NOT NULL,
	"serial" integer NOT NULL,
	"created_at" bigint NOT NULL,
	"number" integer,
	"name" text NOT NULL,
	"product_ids" jsonb NOT NULL,
	"value" integer,
	"withdrawn" boolean NOT NULL,
	CONSTRAINT "vouchers_edition_id_card_id_serial_pk" PRIMARY KEY("edition_id","card_id","serial")
);
--> statement-breakpoint
CREATE TABLE "card_types" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "card_types_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"edition_id" integer NOT NULL,
	"name" text NOT NULL,
	"archived" boolean DEFAULT false NOT NULL,
	"zone_ids" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "editions" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "editions_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"name" text NOT NULL,
	"currency" jsonb NOT NULL,
	"time_zone" text NOT NULL,
	"language" text NOT NULL,
	"closed" boolean DEFAULT false NOT NULL,
	"customer_page_url" text,
	"policy" jsonb NOT NULL,
	"settings_version" integer DEFAULT 1 NOT NULL,
	"secret" text NOT NULL,
	"current_key_id" integer DEFAULT 1 NOT NULL,
	"newest_key_id" integer DEFAULT 1 NOT NULL,
	"epoch" text NOT NULL,
	"past_epochs" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"recovering_since" bigint,
	"created_at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "installation" (
	"id" integer PRIMARY KEY NOT NULL,
	"secret" text NOT NULL,
	"cluster_id" text NOT NULL,
	CONSTRAINT "installation_single_row" CHECK ("installation"."id" = 1)
);
--> statement-breakpoint
CREATE TABLE "merchants" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "merchants_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"edition_id" integer NOT NULL,
	"name" text NOT NULL,
	"archived" boolean DEFAULT false NOT NULL,
	CONSTRAINT "merchants_editionId_name_unique" UNIQUE("edition_id","name")
);
--> statement-breakpoint
CREATE TABLE "operators" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "operators_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"edition_id" integer NOT NULL,
	"name" text NOT NULL,
	"archived" boolean DEFAULT false NOT NULL,
	"supervisor" boolean NOT NULL,
	"pin_hash" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "positions" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "positions_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"edition_id" integer NOT NULL,
	"name" text NOT NULL,
	"archived" boolean DEFAULT false NOT NULL,
	"role" text NOT NULL,
	"merchant_id" integer,
	"open_loop" boolean NOT NULL,
	"zone_id" integer
);
--> statement-breakpoint
CREATE TABLE "products" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "products_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"edition_id" integer NOT NULL,
	"name" text NOT NULL,
	"archived" boolean DEFAULT false NOT NULL,
	"merchant_id" integer NOT NULL,
	"category" text,
	"price" integer NOT NULL,
	"vat_basis_points" integer NOT NULL,
	"deposit" boolean NOT NULL
);
--> statement-breakpoint
CREATE TABLE "zones" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "zones_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"edition_id" integer NOT NULL,
	"name" text NOT NULL,
	"archived" boolean DEFAULT false NOT NULL
);
--> statement-breakpoint
CREATE TABLE "login_sessions" (
	"token_hash" text PRIMARY KEY NOT NULL,
	"login_id" integer NOT NULL,
	"created_at" bigint NOT NULL,
	"last_used_at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "logins" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "logins_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"username" text NOT NULL,
	"role" text NOT NULL,
	"edition_id" integer,
	"merchant_id" integer,
	"password_hash" text,
	"link_hash" text,
	"link_expires_at" bigint,
	"disabled" boolean DEFAULT false NOT NULL,
	"created_at" bigint NOT NULL,
	"last_login_at" bigint,
	CONSTRAINT "logins_username_unique" UNIQUE("username"),
	CONSTRAINT "logins_linkHash_unique" UNIQUE("link_hash"),
	CONSTRAINT "logins_reach_fits_role" CHECK (("logins"."role" = 'merchant') = ("logins"."merchant_id" is not null) and ("logins"."role" = 'finance' or ("logins"."role" = 'admin') = ("logins"."edition_id" is null)))
);
--> statement-breakpoint
CREATE TABLE "auto_top_ups" (
	"edition_id" integer NOT NULL,
	"card_id" text COLLATE "C" NOT NULL,
	"threshold" bigint NOT NULL,
	"per_day" integer NOT NULL,
	"amount" bigint NOT NULL,
	"fee" bigint NOT NULL,
	"consent_order_id" text COLLATE "C" NOT NULL,
	"epoch" text NOT NULL,
	"gateway" text NOT NULL,
	"method" text,
	"method_name" text,
	"stopped" text,
	"rests_until" bigint NOT NULL,
	CONSTRAINT "auto_top_ups_edition_id_card_id_pk" PRIMARY KEY("edition_id","card_id")
);
--> statement-breakpoint
CREATE TABLE "customer_pages" (
	"edition_id" integer NOT NULL,
	"card_id" text COLLATE "C" NOT NULL,
	"enabled" boolean DEFAULT true NOT NULL,
	"blocked_for" text,
	"blocked_at" bigint,
	CONSTRAINT "customer_pages_edition_id_card_id_pk" PRIMARY KEY("edition_id","card_id")
);
--> statement-breakpoint
CREATE TABLE "gateway_orders" (
	"id" text COLLATE "C" PRIMARY KEY NOT NULL,
	"edition_id" integer NOT NULL,
	"card_id" text COLLATE "C" NOT NULL,
	"transaction_id" bigint NOT NULL,
	"gateway" text NOT NULL,
	"kind" text NOT NULL,
	"amount" bigint NOT NULL,
	"created_at" bigint NOT NULL,
	"label" text NOT NULL,
	"description" text NOT NULL,
	"instruction" jsonb,
	"auto_top_up" jsonb,
	"refund_serial" integer,
	"reference" text COLLATE "C",
	"answer" text,
	"answered_at" bigint,
	"failure" text,
	"checkout_url" text,
	"payment" text COLLATE "C",
	"method_name" text,
	"taken_back" boolean DEFAULT false NOT NULL,
	"checked_at" bigint NOT NULL,
	"next_check_at" bigint,
	"last_error" text,
	CONSTRAINT "gateway_orders_transactionId_unique" UNIQUE("transaction_id")
);
--> statement-breakpoint
CREATE TABLE "gateway_sweeps" (
	"gateway" text PRIMARY KEY NOT NULL,
	"read_through" bigint NOT NULL,
	"next_at" bigint NOT NULL,
	"last_error" text
);
--> statement-breakpoint
CREATE TABLE "ledger_tally" (
	"edition_id" integer NOT NULL,
	"folded" boolean DEFAULT false NOT NULL,
	"day" text COLLATE "C" NOT NULL,
	"quarter" bigint NOT NULL,
	"item" text NOT NULL,
	"account" text NOT NULL,
	"merchant_id" integer NOT NULL,
	"debit" bigint NOT NULL,
	"credit" bigint NOT NULL,
	"postings" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "payouts" (
	"id" bigint PRIMARY KEY NOT NULL,
	"edition_id" integer NOT NULL,
	"merchant_id" integer NOT NULL,
	"amount" bigint NOT NULL,
	"reverses" bigint,
	"reference" text NOT NULL,
	"recorded_by" text NOT NULL,
	"time" bigint NOT NULL,
	CONSTRAINT "payouts_reverses_unique" UNIQUE("reverses")
);
--> statement-breakpoint
CREATE TABLE "product_tally" (
	"edition_id" integer NOT NULL,
	"folded" boolean DEFAULT false NOT NULL,
	"merchant_id" integer NOT NULL,
	"day" text COLLATE "C" NOT NULL,
	"product_id" integer NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"vat_basis_points" integer NOT NULL,
	"quantity" bigint NOT NULL,
	"gross" bigint NOT NULL,
	"discount" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "shift_tally" (
	"edition_id" integer NOT NULL,
	"folded" boolean DEFAULT false NOT NULL,
	"assignment_id" integer NOT NULL,
	"shift_id" text COLLATE "C" NOT NULL,
	"type" text NOT NULL,
	"payment_method" text NOT NULL,
	"transactions" bigint NOT NULL,
	"amount" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "review_findings" (
	"edition_id" integer NOT NULL,
	"key" text COLLATE "C" NOT NULL,
	"id" bigint GENERATED ALWAYS AS IDENTITY (sequence name "review_findings_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"item_id" bigint NOT NULL,
	"evidence" jsonb NOT NULL,
	"time" bigint NOT NULL,
	CONSTRAINT "review_findings_key_edition_id_pk" PRIMARY KEY("key","edition_id")
);
--> statement-breakpoint
CREATE TABLE "review_items" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "review_items_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"edition_id" integer NOT NULL,
	"kind" text NOT NULL,
	"subject" text COLLATE "C" NOT NULL,
	"card_id" text COLLATE "C",
	"transaction_id" bigint,
	"assignment_id" integer,
	"opened_at" bigint NOT NULL,
	"resolved_at" bigint,
	"resolved_by" text,
	"resolution" text
);
--> statement-breakpoint
CREATE TABLE "invalid_transitions" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "invalid_transitions_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"edition_id" integer NOT NULL,
	"transaction_id" bigint NOT NULL,
	"assignment_id" integer,
	"from_state" text NOT NULL,
	"to_state" text NOT NULL,
	"trigger" text NOT NULL,
	"reason" text NOT NULL,
	"sent" text,
	"time" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "postings" (
	"transaction_id" bigint NOT NULL,
	"line" integer NOT NULL,
	"edition_id" integer NOT NULL,
	"item" text NOT NULL,
	"account" text NOT NULL,
	"card_id" text COLLATE "C",
	"merchant_id" integer,
	"amount" bigint NOT NULL,
	CONSTRAINT "postings_transaction_id_line_pk" PRIMARY KEY("transaction_id","line"),
	CONSTRAINT "postings_move_money" CHECK ("postings"."amount" <> 0),
	CONSTRAINT "postings_name_one_account" CHECK ("postings"."account" in ('customer', 'merchant', 'topup', 'fee') and ("postings"."account" = 'customer') = ("postings"."card_id" is not null) and ("postings"."account" = 'merchant') = ("postings"."merchant_id" is not null))
);
--> statement-breakpoint
CREATE TABLE "transaction_items" (
	"transaction_id" bigint NOT NULL,
	"item_number" integer NOT NULL,
	"kind" text NOT NULL,
	"product_id" integer,
	"product_name" text NOT NULL,
	"quantity" integer NOT NULL,
	"unit_price" integer NOT NULL,
	"vat_basis_points" integer NOT NULL,
	"voucher_number" integer,
	"voucher_discount" integer,
	"original_item_number" integer,
	CONSTRAINT "transaction_items_transaction_id_item_number_pk" PRIMARY KEY("transaction_id","item_number")
);
--> statement-breakpoint
CREATE TABLE "transactions" (
	"id" bigint PRIMARY KEY GENERATED BY DEFAULT AS IDENTITY (sequence name "transactions_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"edition_id" integer NOT NULL,
	"assignment_id" integer,
	"number" integer,
	"variant" integer NOT NULL,
	"nonce" text COLLATE "C",
	"type" text NOT NULL,
	"state" text NOT NULL,
	"reported_state" text,
	"digest" text COLLATE "C",
	"card_id" text COLLATE "C" NOT NULL,
	"to_card_id" text COLLATE "C",
	"uid" text COLLATE "C",
	"counter" numeric(20, 0),
	"event_hash" text COLLATE "C",
	"amount" bigint NOT NULL,
	"fee" bigint NOT NULL,
	"merchant_id" integer,
	"position_id" integer,
	"operator_id" integer,
	"supervisor_id" integer,
	"shift_id" text COLLATE "C",
	"payment_method" text,
	"time" bigint NOT NULL,
	"received_at" bigint NOT NULL,
	"original_id" bigint,
	"original_assignment_id" integer,
	"original_number" integer,
	"handover" boolean,
	"halves_compared" boolean NOT NULL,
	"posted_lines" integer NOT NULL,
	"reason" text,
	"taps" jsonb
);
--> statement-breakpoint
ALTER TABLE "assignments" ADD CONSTRAINT "assignments_edition_id_editions_id_fk" FOREIGN KEY ("edition_id") REFERENCES "public"."editions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "assignments" ADD CONSTRAINT "assignments_position_id_positions_id_fk" FOREIGN KEY ("position_id") REFERENCES "public"."positions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "enrolment_codes" ADD CONSTRAINT "enrolment_codes_edition_id_editions_id_fk" FOREIGN KEY ("edition_id") REFERENCES "public"."editions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "enrolment_codes" ADD CONSTRAINT "enrolment_codes_position_id_positions_id_fk" FOREIGN KEY ("position_id") REFERENCES "public"."positions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "card_types" ADD CONSTRAINT "card_types_edition_id_editions_id_fk" FOREIGN KEY ("edition_id") REFERENCES "public"."editions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "merchants" ADD CONSTRAINT "merchants_edition_id_editions_id_fk" FOREIGN KEY ("edition_id") REFERENCES "public"."editions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "operators" ADD CONSTRAINT "operators_edition_id_editions_id_fk" FOREIGN KEY ("edition_id") REFERENCES "public"."editions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "positions" ADD CONSTRAINT "positions_edition_id_editions_id_fk" FOREIGN KEY ("edition_id") REFERENCES "public"."editions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "positions" ADD CONSTRAINT "positions_merchant_id_merchants_id_fk" FOREIGN KEY ("merchant_id") REFERENCES "public"."merchants"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "positions" ADD CONSTRAINT "positions_zone_id_zones_id_fk" FOREIGN KEY ("zone_id") REFERENCES "public"."zones"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "products" ADD CONSTRAINT "products_edition_id_editions_id_fk" FOREIGN KEY ("edition_id") REFERENCES "public"."editions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "products" ADD CONSTRAINT "products_merchant_id_merchants_id_fk" FOREIGN KEY ("merchant_id") REFERENCES "public"."merchants"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "zones" ADD CONSTRAINT "zones_edition_id_editions_id_fk" FOREIGN KEY ("edition_id") REFERENCES "public"."editions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "login_sessions" ADD CONSTRAINT "login_sessions_login_id_logins_id_fk" FOREIGN KEY ("login_id") REFERENCES "public"."logins"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "logins" ADD CONSTRAINT "logins_edition_id_editions_id_fk" FOREIGN KEY ("edition_id") REFERENCES "public"."editions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "logins" ADD CONSTRAINT "logins_merchant_id_merchants_id_fk" FOREIGN KEY ("merchant_id") REFERENCES "public"."merchants"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payouts" ADD CONSTRAINT "payouts_edition_id_editions_id_fk" FOREIGN KEY ("edition_id") REFERENCES "public"."editions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payouts" ADD CONSTRAINT "payouts_merchant_id_merchants_id_fk" FOREIGN KEY ("merchant_id") REFERENCES "public"."merchants"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "admin_actions_edition_id_id_index" ON "admin_actions" USING btree ("edition_id","id");--> statement-breakpoint
CREATE INDEX "cards_changed_xid_index" ON "cards" USING btree ("changed_xid");--> statement-breakpoint
CREATE INDEX "cards_successor" ON "cards" USING btree ("successor_id") WHERE "cards"."successor_id" is not null;--> statement-breakpoint
CREATE INDEX "cards_deferred" ON "cards" USING btree ("edition_id") WHERE "cards"."deferred";--> statement-breakpoint
CREATE INDEX "refunds_sending" ON "refunds" USING btree ("edition_id") WHERE "refunds"."status" = 'sending';--> statement-breakpoint
CREATE INDEX "refunds_waiting" ON "refunds" USING btree ("edition_id") WHERE "refunds"."status" = 'waiting';--> statement-breakpoint
CREATE INDEX "products_merchant_id_index" ON "products" USING btree ("merchant_id");--> statement-breakpoint
CREATE INDEX "login_sessions_login_id_index" ON "login_sessions" USING btree ("login_id");--> statement-breakpoint
CREATE INDEX "gateway_orders_card_id_edition_id_index" ON "gateway_orders" USING btree ("card_id","edition_id");--> statement-breakpoint
CREATE INDEX "gateway_orders_payment_index" ON "gateway_orders" USING btree ("payment");--> statement-breakpoint
CREATE INDEX "gateway_orders_due" ON "gateway_orders" USING btree ("next_check_at") WHERE "gateway_orders"."next_check_at" is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "ledger_tally_key" ON "ledger_tally" USING btree ("edition_id","day","quarter","item","account","merchant_id") WHERE folded;--> statement-breakpoint
CREATE INDEX "ledger_tally_loose" ON "ledger_tally" USING btree ("edition_id") WHERE not folded;--> statement-breakpoint
CREATE UNIQUE INDEX "product_tally_key" ON "product_tally" USING btree ("edition_id","merchant_id","day","product_id","name","vat_basis_points") WHERE folded;--> statement-breakpoint
CREATE INDEX "product_tally_loose" ON "product_tally" USING btree ("edition_id") WHERE not folded;--> statement-breakpoint
CREATE UNIQUE INDEX "shift_tally_key" ON "shift_tally" USING btree ("edition_id","assignment_id","shift_id","type","payment_method") WHERE folded;--> statement-breakpoint
CREATE INDEX "shift_tally_loose" ON "shift_tally" USING btree ("edition_id") WHERE not folded;--> statement-breakpoint
CREATE INDEX "review_findings_item_id_id_index" ON "review_findings" USING btree ("item_id","id");--> statement-breakpoint
CREATE UNIQUE INDEX "review_items_open" ON "review_items" USING btree ("subject","kind","edition_id") WHERE "review_items"."resolved_at" is null;--> statement-breakpoint
CREATE INDEX "review_items_card_id_index" ON "review_items" USING btree ("card_id");--> statement-breakpoint
CREATE INDEX "invalid_transitions_edition_id_assignment_id_reason_index" ON "invalid_transitions" USING btree ("edition_id","assignment_id","reason");--> statement-breakpoint
CREATE UNIQUE INDEX "transactions_key" ON "transactions" USING btree ("assignment_id","edition_id","number","variant");--> statement-breakpoint
CREATE INDEX "transactions_card" ON "transactions" USING btree ("card_id","edition_id","counter");--> statement-breakpoint
CREATE INDEX "transactions_tag_number" ON "transactions" USING btree ("uid","counter");--> statement-breakpoint
CREATE INDEX "transactions_merchant" ON "transactions" USING btree ("merchant_id","id") WHERE merchant_id is not null;--> statement-breakpoint
CREATE INDEX "transactions_reported_unknown" ON "transactions" USING btree ("shift_id") WHERE reported_state = 'TerminalConfirmUnknown';--> statement-breakpoint
CREATE INDEX "transactions_unsettled" ON "transactions" USING btree ("card_id") WHERE state in ('Open', 'TerminalConfirmUnknown', 'ReservePending', 'Reserve', 'ExternalPending', 'ExternalUnknown');