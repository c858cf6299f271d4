import { cardIdSchema } from "@taptill/protocol";
import { and, eq, getTableColumns, gt, isNotNull, isNull, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import type { Scope } from "../context.ts";
import { onlyRow } from "../database/database.ts";
import { REVIEW_KINDS, reviewFindings, reviewItems } from "../database/schema/index.ts";
import { notFound, Refusal } from "../errors.ts";
import { operation, pageInput, reasonSchema } from "./operation.ts";

const FINDINGS_SHOWN = 20;

const itemId = z.int().min(1);

const findingView = z.object({ id: z.int(), time: z.int(), evidence: z.looseObject({ reason: z.string() }) });

const itemView = z.object({
  id: itemId,
  kind: z.enum(REVIEW_KINDS),
  cardId: z.string().nullable(),
  transactionId: z.int().nullable(),
  assignmentId: z.int().nullable(),
  openedAt: z.int(),
  resolvedAt: z.int().nullable(),
  resolvedBy: z.string().nullable().describe("Null also when later evidence resolved it"),
  resolution: z.string().nullable(),
  findingCount: z.int(),
  findings: z.array(findingView).describe(`The first ${FINDINGS_SHOWN}`),
});
type ItemView = z.infer<typeof itemView>;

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

export const listReviewItems = operation({
  method: "GET",
  path: "/review-items",
  summary: "Read the review queue, oldest first",
  permission: "view",
  input: {
    ...pageInput,
    status: z.enum(["open", "resolved", "all"]).default("open"),
    kind: z.enum(REVIEW_KINDS).optional(),
    cardId: cardIdSchema.optional(),
  },
  output: z.array(itemView),
  run(scope, { after, limit, status, kind, cardId }) {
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
});

export const listFindings = operation({
  method: "GET",
  path: "/review-items/:itemId/findings",
  summary: "Read all the evidence of a review item",
  permission: "view",
  input: { itemId, ...pageInput },
  output: z.array(findingView),
  run: ({ session, edition }, { itemId: id, after, limit }) =>
    session.orm
      .select()
      .from(reviewFindings)
      .where(and(eq(reviewFindings.editionId, edition.id), eq(reviewFindings.itemId, id), gt(reviewFindings.id, after)))
      .orderBy(reviewFindings.id)
      .limit(limit),
});

export const resolveReviewItem = operation({
  method: "POST",
  path: "/review-items/:itemId/resolve",
  summary: "Close a review item. It moves no money",
  permission: "finance",
  input: { itemId, resolution: reasonSchema },
  output: itemView,
  async run(scope, { itemId: id, resolution }) {
    const { orm } = scope.session;
    const isIt = and(eq(reviewItems.editionId, scope.edition.id), eq(reviewItems.id, id));
    const [item] = await orm.select().from(reviewItems).where(isIt).for("no key update");
    if (item === undefined) throw notFound("review item");
    if (item.resolvedAt !== null) throw new Refusal(409, "already_resolved", "This review item is resolved");
    if (item.kind === "unknown_outcome" || item.kind === "external_unknown") {
      throw new Refusal(409, "still_unknown", `Settle transaction ${item.transactionId}, which resolves this item`);
    }
    await orm.update(reviewItems).set({ resolvedAt: scope.now, resolvedBy: scope.actor.name, resolution }).where(isIt);
    return onlyRow(await readItems(scope, isIt, 1));
  },
});
