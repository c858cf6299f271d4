import { CARD_STATUSES, EVENT_TYPES, type Slot } from "@taptill/card-format";
import type { TransactionKey } from "@taptill/protocol";
import { sql } from "drizzle-orm";
import { boolean, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { code, counter, whole, xid8 } from "./columns.ts";

// The tables that every sale writes have no foreign keys: each check would take a share lock on a row that all
// sales name, such as the edition or the merchant.

export interface PendingIssue {
  readonly uid: string;
  readonly cardTypeId: number | null;
  readonly replaces: string | null;
  readonly time: number;
}

/** A card and its customer account. Its row lock guards every row that names the card. */
export const cards = pgTable(
  "cards",
  {
    editionId: integer().notNull(),
    cardId: code().notNull(),
    version: whole().notNull().default(0),
    changedXid: xid8().notNull().default(sql`pg_current_xact_id()`),
    uid: code(),
    /** The sum of the customer account's postings. */
    balance: whole().notNull().default(0),
    /** What the card holds beyond its account for a cause that a review item names. It is not drift. */
    explained: whole().notNull().default(0),
    status: text({ enum: CARD_STATUSES }).notNull().default("ACTIVE"),
    unblocked: boolean().notNull().default(false),
    statusChangedAt: whole(),
    retiredAt: whole(),
    successorId: code(),
    cardTypeId: integer(),
    zoneIds: jsonb().$type<number[]>().notNull().default([]),
    /** `issue` records that wait for the card's first event. */
    pendingIssues: jsonb().$type<PendingIssue[]>(),

    newestCounter: counter().notNull().default(sql`0`),
    newestBalance: whole().notNull().default(0),
    newestHash: code(),
    completeThrough: counter().notNull().default(sql`0`),
    /** Two neighbours in the audit log do not link. */
    chainBroken: boolean().notNull().default(false),
    /** The highest counter with a rejected event, or with two booked ones. */
    disputedCounter: counter().notNull().default(sql`0`),
    /** The newest event that the account includes. A replication can bring it before the audit log has it. */
    bookedCounter: counter().notNull().default(sql`0`),
    bookedHash: code(),
    /** The counter at which `lastDelivery` was seen. */
    slotCounter: counter().notNull().default(sql`0`),
    lastDelivery: integer().notNull().default(0),
    vouchersUsed: integer().notNull().default(0),
    sessionStart: whole(),
    /** Debits by calendar day, in the ISO week of the latest one. */
    spending: jsonb().$type<Record<string, number>>(),
    chargedBack: jsonb().$type<TransactionKey[]>(),
    unsettledCounter: integer(),

    // These three spare the usual card a look into other tables.
    hasOpenTransactions: boolean().notNull().default(false),
    hasChargebacks: boolean().notNull().default(false),
    hasGrants: boolean().notNull().default(false),

    /** The epoch in which the card itself last showed its delivery number. Kept only after a restore. */
    seenEpoch: text(),
    /** Something waits for the end of the edition's recovery. */
    deferred: boolean().notNull().default(false),
  },
  (table) => [
    primaryKey({ columns: [table.editionId, table.cardId] }),
    index().on(table.changedXid),
    index("cards_successor").on(table.successorId).where(sql`${table.successorId} is not null`),
    index("cards_deferred").on(table.editionId).where(sql`${table.deferred}`),
  ],
);
export type CardRow = typeof cards.$inferSelect;

const event = {
  editionId: integer().notNull(),
  cardId: code().notNull(),
  counter: counter().notNull(),
  type: text({ enum: EVENT_TYPES }).notNull(),
  amount: whole().notNull(),
  balanceAfter: whole().notNull(),
  timestamp: whole().notNull(),
  /** Both are 0 for an event with no origin. */
  originAssignmentId: integer().notNull(),
  originNumber: whole().notNull(),
  hash: code().notNull(),
  uid: code(),
  slot: jsonb().$type<Slot>(),
  forced: boolean().notNull(),
  uploadedBy: integer().notNull(),
  receivedAt: whole().notNull(),
};

/** The audit log. A trigger lets a later copy add `uid`, `slot` and `forced`, and refuses every other change. */
export const cardEvents = pgTable("card_events", event, (table) => [
  primaryKey({ columns: [table.editionId, table.cardId, table.counter] }),
]);
export type EventRow = typeof cardEvents.$inferSelect;

export const rejectedEvents = pgTable(
  "rejected_events",
  { ...event, reason: text().notNull(), digest: code().notNull() },
  (table) => [
    primaryKey({ name: "rejected_events_pk", columns: [table.editionId, table.cardId, table.counter, table.digest] }),
  ],
);
export type RejectedEventRow = typeof rejectedEvents.$inferSelect;

export const DELIVERY_CAUSES = [
  "top_up",
  "online_top_up",
  "chargeback",
  "refund",
  "make_whole",
  "replacement",
  "correction",
  "unmatched",
] as const;

const grant = {
  editionId: integer().notNull(),
  cardId: code().notNull(),
  /** Counts from 1 on each card. Unlike the number that the card sees, it never changes. */
  serial: integer().notNull(),
  createdAt: whole().notNull(),
};

export const deliveries = pgTable(
  "deliveries",
  {
    ...grant,
    /** Null while it is held. */
    number: integer(),
    amount: whole().notNull(),
    cause: text({ enum: DELIVERY_CAUSES }).notNull(),
    transactionId: whole(),
    /** What its event changed on the card, signed like `amount`. Null until that event is seen. */
    applied: whole(),
    cancelled: boolean().notNull(),
  },
  (table) => [primaryKey({ columns: [table.editionId, table.cardId, table.serial] })],
);
export type DeliveryRow = typeof deliveries.$inferSelect;

export const vouchers = pgTable(
  "vouchers",
  {
    ...grant,
    /** Its bit on the card. Null while it is held. */
    number: integer(),
    name: text().notNull(),
    productIds: jsonb().$type<number[]>().notNull(),
    value: integer(),
    withdrawn: boolean().notNull(),
  },
  (table) => [primaryKey({ columns: [table.editionId, table.cardId, table.serial] })],
);
export type VoucherRow = typeof vouchers.$inferSelect;

export const REFUND_STATUSES = ["waiting", "sending", "payable", "held", "paid", "cancelled"] as const;
export const REFUND_GROUNDS = ["deduction_seen", "blocked_and_synced", "risk_accepted", "restored"] as const;

/** A refund made in the backend. It has the `serial` of its deduction. */
export const refunds = pgTable(
  "refunds",
  {
    ...grant,
    requested: whole().notNull(),
    status: text({ enum: REFUND_STATUSES }).notNull(),
    /**
     * Why it may be paid out. With it come the amount and the booking. A restore sets `restored`, also while it waits:
     * it may have been paid since the backup, so it is `held` where it would be `payable`.
     */
    ground: text({ enum: REFUND_GROUNDS }),
    amount: whole(),
    transactionId: whole(),
    paidAt: whole(),
    /** The online top-up whose payment method it goes back to. Null when it is paid by hand. */
    originalId: whole(),
    /** Whom to pay by hand, as typed on the customer page. */
    payee: text(),
  },
  (table) => [
    primaryKey({ columns: [table.editionId, table.cardId, table.serial] }),
    index("refunds_sending").on(table.editionId).where(sql`${table.status} = 'sending'`),
    index("refunds_waiting").on(table.editionId).where(sql`${table.status} = 'waiting'`),
  ],
);
export type RefundRow = typeof refunds.$inferSelect;
