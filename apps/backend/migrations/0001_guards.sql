-- Once for each statement, over its new rows alone: if every statement balances, the ledger does.
CREATE FUNCTION refuse_unbalanced_postings() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  unbalanced bigint;
BEGIN
  SELECT transaction_id INTO unbalanced FROM added GROUP BY transaction_id, edition_id HAVING sum(amount) <> 0 LIMIT 1;
  IF FOUND THEN
    RAISE EXCEPTION 'the postings of transaction % do not sum to zero', unbalanced
      USING ERRCODE = 'check_violation', CONSTRAINT = 'postings_balance';
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER postings_balance AFTER INSERT ON postings REFERENCING NEW TABLE AS added
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_unbalanced_postings();
--> statement-breakpoint
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'check_violation', CONSTRAINT = TG_NAME;
END $$;
--> statement-breakpoint
CREATE TRIGGER postings_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON postings
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE TRIGGER transaction_items_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON transaction_items
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE TRIGGER transactions_kept BEFORE DELETE OR TRUNCATE ON transactions
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE TRIGGER invalid_transitions_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON invalid_transitions
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE TRIGGER admin_actions_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON admin_actions
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
CREATE TRIGGER card_events_kept BEFORE DELETE OR TRUNCATE ON card_events
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
--> statement-breakpoint
-- A later copy of an event may add what the first uploader could not know. Nothing that is stored may change.
CREATE TRIGGER card_events_append_only BEFORE UPDATE ON card_events FOR EACH ROW
  WHEN (
    (NEW.edition_id, NEW.card_id, NEW.counter, NEW.type, NEW.amount, NEW.balance_after, NEW."timestamp",
      NEW.origin_assignment_id, NEW.origin_number, NEW.hash, NEW.uploaded_by, NEW.received_at,
      NEW.uid, NEW.slot, NEW.forced)
    IS DISTINCT FROM
    (OLD.edition_id, OLD.card_id, OLD.counter, OLD.type, OLD.amount, OLD.balance_after, OLD."timestamp",
      OLD.origin_assignment_id, OLD.origin_number, OLD.hash, OLD.uploaded_by, OLD.received_at,
      coalesce(OLD.uid, NEW.uid), coalesce(OLD.slot, NEW.slot), OLD.forced OR NEW.forced)
  )
  EXECUTE FUNCTION refuse_change();

--> statement-breakpoint
CREATE TRIGGER payouts_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON payouts
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
