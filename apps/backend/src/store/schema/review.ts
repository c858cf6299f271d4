import { REVIEW_KINDS } from "@taptill/contract/office";
import { sql } from "drizzle-orm";
import { index, integer, jsonb, pgTable, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import type { Evidence } from "../../books/model/findings.ts";
import { code, whole } from "./columns.ts";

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
