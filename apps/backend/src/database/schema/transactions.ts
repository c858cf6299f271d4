import { type Item, type PaymentMethod, type TapDetail, TRANSACTION_TYPES } from "@taptill/protocol";
import { sql } from "drizzle-orm";
import { boolean, check, index, integer, jsonb, pgTable, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import { STATES, type Trigger, UNSETTLED_STATES_SQL } from "../../transactions/states.ts";
import { code, counter, whole } from "./columns.ts";

export const BOOKED_TYPES = [...TRANSACTION_TYPES, "Replacement", "Correction"] as const;

export const transactions = pgTable(
  "transactions",
  {
    id: whole().primaryKey().generatedByDefaultAsIdentity(),
    editionId: integer().notNull(),
    /** Null for a transaction made in the backend. */
    assignmentId: integer(),
    /** The terminal transaction number. Null too for a third party's sale, which has only its event. */
    number: integer(),
    /** Above 0 where a restored terminal has used the number again. */
    variant: integer().notNull(),
    nonce: code(),
    type: text({ enum: BOOKED_TYPES }).notNull(),
    state: text({ enum: STATES }).notNull(),
    /** The state in which the terminal replicated it, and a digest of the rest of that record. */
    reportedState: text({ enum: STATES }),
    digest: code(),
    cardId: code().notNull(),
    /** The card that a replacement moves the money to. */
    toCardId: code(),
    uid: code(),
    /** The tag transaction number. */
    counter: counter(),
    eventHash: code(),
    /** What the customer account changes by. Only a correction's can be negative. */
    amount: whole().notNull(),
    fee: whole().notNull(),
    merchantId: integer(),
    positionId: integer(),
    operatorId: integer(),
    supervisorId: integer(),
    shiftId: code(),
    paymentMethod: text().$type<PaymentMethod | "online">(),
    time: whole().notNull(),
    receivedAt: whole().notNull(),
    /** What this gives back or makes whole: by id when made in the backend, by key when made at a till. */
    originalId: whole(),
    originalAssignmentId: integer(),
    originalNumber: integer(),
    /** Whether the other half of an unknown outcome happened. */
    handover: boolean(),
    halvesCompared: boolean().notNull(),
    postedLines: integer().notNull(),
    /** Why the terminal aborted it, or why the backend made it. */
    reason: text(),
    taps: jsonb().$type<TapDetail[]>(),
  },
  // No index starts with the edition, so that stale statistics cannot make a scan of a whole edition look cheap.
  (table) => [
    uniqueIndex("transactions_key").on(table.assignmentId, table.editionId, table.number, table.variant),
    index("transactions_card").on(table.cardId, table.editionId, table.counter),
    index("transactions_tag_number").on(table.uid, table.counter),
    index("transactions_merchant").on(table.merchantId, table.id).where(sql`merchant_id is not null`),
    index("transactions_reported_unknown").on(table.shiftId).where(sql`reported_state = 'TerminalConfirmUnknown'`),
    index("transactions_unsettled")
      .on(table.cardId)
      .where(sql.raw(`state in ${UNSETTLED_STATES_SQL}`)),
  ],
);
export type TransactionRow = typeof transactions.$inferSelect;

export const transactionItems = pgTable(
  "transaction_items",
  {
    transactionId: whole().notNull(),
    itemNumber: integer().notNull(),
    kind: text().$type<Item["kind"]>().notNull(),
    productId: integer(),
    productName: text().notNull(),
    quantity: integer().notNull(),
    unitPrice: integer().notNull(),
    vatBasisPoints: integer().notNull(),
    voucherNumber: integer(),
    voucherDiscount: integer(),
    originalItemNumber: integer(),
  },
  (table) => [primaryKey({ columns: [table.transactionId, table.itemNumber] })],
);
export type ItemRow = typeof transactionItems.$inferSelect;

export const ACCOUNTS = ["customer", "merchant", "topup", "fee"] as const;
export const POSTING_ITEMS = [
  "topup",
  "fee",
  "purchase",
  "chargeback",
  "refund",
  "replacement",
  "correction",
  "payout",
] as const;

/** The ledger. Triggers refuse a statement that leaves a transaction unbalanced, and every update or delete. */
export const postings = pgTable(
  "postings",
  {
    transactionId: whole().notNull(),
    line: integer().notNull(),
    editionId: integer().notNull(),
    item: text({ enum: POSTING_ITEMS }).notNull(),
    account: text({ enum: ACCOUNTS }).notNull(),
    cardId: code(),
    merchantId: integer(),
    /** A debit, which receives, is positive. */
    amount: whole().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.transactionId, table.line] }),
    check("postings_move_money", sql`${table.amount} <> 0`),
    check(
      "postings_name_one_account",
      sql`${table.account} in ('customer', 'merchant', 'topup', 'fee') and (${table.account} = 'customer') = (${table.cardId} is not null) and (${table.account} = 'merchant') = (${table.merchantId} is not null)`,
    ),
  ],
);
export type PostingRow = typeof postings.$inferSelect;

export const REFUSAL_REASONS = ["invalid_transition", "other_content", "number_reused"] as const;

/** The log of transitions that the state table refused, and of conflicts. */
export const invalidTransitions = pgTable(
  "invalid_transitions",
  {
    id: whole().primaryKey().generatedAlwaysAsIdentity(),
    editionId: integer().notNull(),
    transactionId: whole().notNull(),
    assignmentId: integer(),
    fromState: text({ enum: STATES }).notNull(),
    toState: text({ enum: STATES }).notNull(),
    trigger: text().$type<Trigger>().notNull(),
    reason: text({ enum: REFUSAL_REASONS }).notNull(),
    /** What was sent, as JSON text. */
    sent: text(),
    time: whole().notNull(),
  },
  (table) => [index().on(table.editionId, table.assignmentId, table.reason)],
);
export type InvalidTransitionRow = Omit<typeof invalidTransitions.$inferSelect, "id">;
