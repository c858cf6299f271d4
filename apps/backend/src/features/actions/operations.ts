import { editionRoutes } from "@taptill/contract/office";
import { and, desc, eq, gt, isNull, lt, or } from "drizzle-orm";
import { adminActions } from "../../store/schema/index.ts";
import { operation } from "./operation.ts";

export const listAdminActions = operation(
  editionRoutes.listAdminActions,
  ({ session, edition }, { after, before, limit }) =>
    session.orm
      .select()
      .from(adminActions)
      .where(
        and(
          or(eq(adminActions.editionId, edition.id), isNull(adminActions.editionId)),
          gt(adminActions.id, after),
          before ? lt(adminActions.id, before) : undefined,
        ),
      )
      .orderBy(before ? desc(adminActions.id) : adminActions.id)
      .limit(limit),
);
