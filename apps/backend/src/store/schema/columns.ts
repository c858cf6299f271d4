import {
  bigint,
  customType,
  numeric,
  type PgBigInt53BuilderInitial,
  type PgNumericBigIntBuilderInitial,
} from "drizzle-orm/pg-core";
import { UNSETTLED_STATES } from "../../books/model/states.ts";

/** Compared byte by byte, so that the order of locks and pages is the same under every locale. */
export const code = customType<{ data: string }>({ dataType: () => 'text COLLATE "C"' });

export const xid8 = customType<{ data: string }>({ dataType: () => "xid8" });

/** Money, UTC seconds or an id: anything that a JavaScript number holds exactly. */
export function whole(): PgBigInt53BuilderInitial<""> {
  return bigint({ mode: "number" });
}

/** A card's counter. Third-party terminals use all 64 unsigned bits, which no PostgreSQL integer holds. */
export function counter(): PgNumericBigIntBuilderInitial<""> {
  return numeric({ precision: 20, scale: 0, mode: "bigint" });
}

export const UNSETTLED_STATES_SQL = `(${UNSETTLED_STATES.map((state) => `'${state}'`).join(", ")})`;
