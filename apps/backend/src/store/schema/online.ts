import { type AutoTopUpRule, STOP_REASONS } from "@taptill/contract/customer";
import { ANSWERS, ORDER_KINDS } from "@taptill/contract/office";
import { sql } from "drizzle-orm";
import { boolean, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { Failure, Instruction } from "../../platform/gateway.ts";
import { code, whole } from "./columns.ts";

/** The gateway's side of a transaction, whose own row holds the state. The card's lock guards both. */
export const gatewayOrders = pgTable(
  "gateway_orders",
  {
    id: code().primaryKey(),
    editionId: integer().notNull(),
    cardId: code().notNull(),
    transactionId: whole().notNull().unique(),
    gateway: text().notNull(),
    kind: text({ enum: ORDER_KINDS }).notNull(),
    /** What the gateway moves: for a top-up, the fee too. */
    amount: whole().notNull(),
    createdAt: whole().notNull(),
    label: text().notNull(),
    description: text().notNull(),
    /** Null for an order that a restore lost, and that the gateway has told of. */
    instruction: jsonb().$type<Instruction>(),
    /** What the customer agreed to, should this payment succeed. */
    autoTopUp: jsonb().$type<AutoTopUpRule>(),
    refundSerial: integer(),

    reference: code(),
    answer: text({ enum: ANSWERS }),
    answeredAt: whole(),
    failure: text().$type<Failure>(),
    checkoutUrl: text(),
    payment: code(),
    methodName: text(),
    takenBack: boolean().notNull().default(false),

    takenBackAmount: whole().notNull().default(0),
    /** When a check first took it up. Its deadlines count from then, so that waiting in a long queue uses none up. */
    startedAt: whole(),
    checkedAt: whole().notNull(),
    /** Null when nobody checks any more. */
    nextCheckAt: whole(),
    lastError: text(),
  },
  (table) => [
    index().on(table.cardId, table.editionId),
    index().on(table.payment),
    index("gateway_orders_due").on(table.nextCheckAt).where(sql`${table.nextCheckAt} is not null`),
  ],
);
export type OrderRow = typeof gatewayOrders.$inferSelect;

/** How far the gateway's own record has been read. A restore takes it back, so the lost stretch is read again. */
export const gatewaySweeps = pgTable("gateway_sweeps", {
  gateway: text().primaryKey(),
  readThrough: whole().notNull(),
  nextAt: whole().notNull(),
  lastError: text(),
});

const ofCard = { editionId: integer().notNull(), cardId: code().notNull() };

export const autoTopUps = pgTable(
  "auto_top_ups",
  {
    ...ofCard,
    threshold: whole().notNull(),
    perDay: integer().notNull(),
    /** What is charged each time, and the most of it that may be fee. */
    amount: whole().notNull(),
    fee: whole().notNull(),
    /** The payment with which the customer agreed, and the edition's epoch at that time. */
    consentOrderId: code().notNull(),
    epoch: text().notNull(),
    gateway: text().notNull(),
    /** Forgotten when it stops. */
    method: text(),
    methodName: text(),
    stopped: text({ enum: STOP_REASONS }),
    restsUntil: whole().notNull(),
  },
  (table) => [primaryKey({ columns: [table.editionId, table.cardId] })],
);
export type AutoTopUpRow = typeof autoTopUps.$inferSelect;

/** Only a card whose page has been switched off, or has blocked it, has a row. */
export const customerPages = pgTable(
  "customer_pages",
  {
    ...ofCard,
    enabled: boolean().notNull().default(true),
    blockedFor: text({ enum: ["lost", "refund"] }),
    /** The block is the customer's for as long as the card's `statusChangedAt` equals this. */
    blockedAt: whole(),
  },
  (table) => [primaryKey({ columns: [table.editionId, table.cardId] })],
);
export type CustomerPageRow = typeof customerPages.$inferSelect;
