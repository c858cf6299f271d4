import { LOGIN_ROLES } from "@taptill/contract/office";
import { sql } from "drizzle-orm";
import { boolean, check, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { whole } from "./columns.ts";
import { editions, merchants } from "./editions.ts";

/** A person who uses the back office. None is deleted, because the record of actions names them. */
export const logins = pgTable(
  "logins",
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    /** In lower case. */
    username: text().notNull().unique(),
    role: text({ enum: LOGIN_ROLES }).notNull(),
    /** Null for every edition. */
    editionId: integer().references(() => editions.id),
    merchantId: integer().references(() => merchants.id),
    /** Null until the person has opened their link. */
    passwordHash: text(),
    linkHash: text().unique(),
    linkExpiresAt: whole(),
    disabled: boolean().notNull().default(false),
    createdAt: whole().notNull(),
    lastLoginAt: whole(),
  },
  (table) => [
    check(
      "logins_reach_fits_role",
      sql`(${table.role} = 'merchant') = (${table.merchantId} is not null) and (${table.role} = 'finance' or (${table.role} = 'admin') = (${table.editionId} is null))`,
    ),
  ],
);
export type LoginRow = typeof logins.$inferSelect;

export const loginSessions = pgTable(
  "login_sessions",
  {
    tokenHash: text().primaryKey(),
    loginId: integer()
      .notNull()
      .references(() => logins.id),
    createdAt: whole().notNull(),
    lastUsedAt: whole().notNull(),
  },
  (table) => [index().on(table.loginId)],
);
