import { cardIdSchema } from "@taptill/protocol";
import { z } from "zod";
import { editionRoute, pageInput, reasonSchema } from "./route.ts";
import { REVIEW_KINDS } from "./vocabulary.ts";

export const FINDINGS_SHOWN = 20;

const itemId = z.int().min(1);

const findingView = z.object({ id: z.int(), time: z.int(), evidence: z.looseObject({ reason: z.string() }) });

export const reviewItemView = z.object({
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

export const reviewRoutes = {
  listReviewItems: editionRoute({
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
    output: z.array(reviewItemView),
  }),
  listFindings: editionRoute({
    method: "GET",
    path: "/review-items/:itemId/findings",
    summary: "Read all the evidence of a review item",
    permission: "view",
    input: { itemId, ...pageInput },
    output: z.array(findingView),
  }),
  resolveReviewItem: editionRoute({
    method: "POST",
    path: "/review-items/:itemId/resolve",
    summary: "Close a review item. It moves no money",
    permission: "finance",
    input: { itemId, resolution: reasonSchema },
    output: reviewItemView,
  }),
};
