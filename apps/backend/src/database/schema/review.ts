import { sql } from "drizzle-orm";
import { index, integer, jsonb, pgTable, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import { code, whole } from "./columns.ts";

export const REVIEW_KINDS = [
  "flag",
  "rejected_event",
  "tamper",
  "unbooked_event",
  "invalid_transition",
  "refused_record",
  "repeated_tag_number",
  "unknown_outcome",
  "external_unknown",
  "gateway_mismatch",
  "halves_disagree",
  "excess_chargeback",
  "drift_corrected",
  "card_differs",
  "deduction_shortfall",
  "unmatched_delivery",
  "undeliverable",
  "spent_after_replacement",
  "replacement_conflict",
  "issue_unrecorded",
  "booked_from_event",
  "terminal_restored",
  "backend_restored",
] as const;
export type ReviewKind = (typeof REVIEW_KINDS)[number];

/** Counters are decimal strings in it, so that none is rounded. */
export interface Evidence {
  readonly reason: string;
  readonly [detail: string]: unknown;
}

export const reviewItems = pgTable(
  "review_items",
  {
    id: whole().primaryKey().generatedAlwaysAsIdentity(),
    editionId: integer().notNull(),
    kind: text({ enum: REVIEW_KINDS }).notNull(),
    /** Findings of one kind about one subject share an item for as long as it is open. */
    subject: code().notNull(),
    cardId: code(),
    transactionId: whole(),
    assignmentId: integer(),
    openedAt: whole().notNull(),
    resolvedAt: whole(),
    /** Null when later evidence resolved it. */
    resolvedBy: text(),
    resolution: text(),
  },
  (table) => [
    uniqueIndex("review_items_open")
      .on(table.subject, table.kind, table.editionId)
      .where(sql`${table.resolvedAt} is null`),
    index().on(table.cardId),
  ],
);

export const reviewFindings = pgTable(
  "review_findings",
  {
    editionId: integer().notNull(),
    /** A finding is made once, however often its cause is uploaded. */
    key: code().notNull(),
    id: whole().notNull().generatedAlwaysAsIdentity(),
    itemId: whole().notNull(),
    evidence: jsonb().$type<Evidence>().notNull(),
    time: whole().notNull(),
  },
  (table) => [primaryKey({ columns: [table.key, table.editionId] }), index().on(table.itemId, table.id)],
);
