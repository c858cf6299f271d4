import { FINDINGS_SHOWN, type reviewItemView, reviewRoutes } from "@taptill/contract/office";
import { and, eq, getTableColumns, gt, isNotNull, isNull, type SQL, sql } from "drizzle-orm";
import type { z } from "zod";
import { figuresOf } from "../../books/accounts/recovery.ts";
import { onlyRow } from "../../platform/database.ts";
import { notFound, Refusal } from "../../platform/errors.ts";
import { deliveries, reviewFindings, reviewItems } from "../../store/schema/index.ts";
import type { Scope } from "../../store/scope.ts";
import { readCard } from "../../store/with-card.ts";
import { operation } from "../actions/operation.ts";

type ItemView = z.infer<typeof reviewItemView>;

function readItems({ session, edition }: Scope, condition: SQL | undefined, limit: number): Promise<ItemView[]> {
  const ofItem = sql`from review_findings where item_id = review_items.id`;
  return session.orm
    .select({
      ...getTableColumns(reviewItems),
      findingCount: sql<number>`(select count(*)::int ${ofItem})`,
      findings: sql<ItemView["findings"]>`(
        select coalesce(json_agg(first), '[]')
        from (select id, time, evidence ${ofItem} order by id limit ${FINDINGS_SHOWN}) first)`,
    })
    .from(reviewItems)
    .where(and(eq(reviewItems.editionId, edition.id), condition))
    .orderBy(reviewItems.id)
    .limit(limit);
}

export const listReviewItems = operation(
  reviewRoutes.listReviewItems,
  (scope, { after, limit, status, kind, cardId }) => {
    const inStatus = {
      open: isNull(reviewItems.resolvedAt),
      resolved: isNotNull(reviewItems.resolvedAt),
      all: undefined,
    };
    const ofCard = cardId ? eq(reviewItems.cardId, cardId) : undefined;
    return readItems(
      scope,
      and(gt(reviewItems.id, after), inStatus[status], kind && eq(reviewItems.kind, kind), ofCard),
      limit,
    );
  },
);

export const listFindings = operation(reviewRoutes.listFindings, ({ session, edition }, { itemId: id, after, limit }) =>
  session.orm
    .select()
    .from(reviewFindings)
    .where(and(eq(reviewFindings.editionId, edition.id), eq(reviewFindings.itemId, id), gt(reviewFindings.id, after)))
    .orderBy(reviewFindings.id)
    .limit(limit),
);

export const resolveReviewItem = operation(
  reviewRoutes.resolveReviewItem,
  async (scope, { itemId: id, resolution }) => {
    const { orm } = scope.session;
    const isIt = and(eq(reviewItems.editionId, scope.edition.id), eq(reviewItems.id, id));
    const [item] = await orm.select().from(reviewItems).where(isIt).for("no key update");
    if (item === undefined) throw notFound("review item");
    if (item.resolvedAt !== null) throw new Refusal(409, "already_resolved", "This review item is resolved");
    if (item.kind === "unknown_outcome" || item.kind === "external_unknown") {
      throw new Refusal(409, "still_unknown", `Settle transaction ${item.transactionId}, which resolves this item`);
    }
    if (item.kind === "unmatched_delivery" && item.cardId !== null) {
      const { rest } = figuresOf({
        row: await readCard(scope, item.cardId),
        deliveries: await orm
          .select()
          .from(deliveries)
          .where(and(eq(deliveries.editionId, scope.edition.id), eq(deliveries.cardId, item.cardId))),
      });
      if (rest > 0)
        throw new Refusal(409, "still_unknown", `${rest} waits for this card. Accept the item on the recovery page`);
    }
    await orm.update(reviewItems).set({ resolvedAt: scope.now, resolvedBy: scope.actor.name, resolution }).where(isIt);
    return onlyRow(await readItems(scope, isIt, 1));
  },
);
