import { terminalRoutes } from "@taptill/contract/office";
import { and, eq, sql } from "drizzle-orm";
import { shifts } from "../../store/schema/index.ts";
import { operation } from "../actions/operation.ts";

export const listShifts = operation(terminalRoutes.listShifts, async ({ session, edition }, { assignmentId }) => {
  const rows = await session.orm
    .select()
    .from(shifts)
    .where(and(eq(shifts.editionId, edition.id), assignmentId ? eq(shifts.assignmentId, assignmentId) : undefined))
    .orderBy(sql`(${shifts.shift} ->> 'openedAt')::bigint`, shifts.assignmentId, shifts.id);
  return rows.map((row) => ({ ...row.shift, assignmentId: row.assignmentId }));
});
