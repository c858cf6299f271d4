import { cardIdSchema, idSchema } from "@taptill/protocol";
import { and, eq, gt, isNull, like, ne, or } from "drizzle-orm";
import { z } from "zod";
import { closeBooks } from "../books/close.ts";
import { openBooks } from "../books/load.ts";
import { grantVoucher, hasRoomForVoucher } from "../cards/vouchers.ts";
import { cards, cardTypes, products } from "../database/schema/index.ts";
import { grantVoucher as grantToOne } from "./cards.ts";
import { requireOwn } from "./named-rows.ts";
import { operation, pageInput } from "./operation.ts";
import { cardView } from "./views.ts";

/** A sale waits while its card is locked, so a large grant goes in short steps. */
const CARDS_PER_STEP = 500;

export const searchCards = operation({
  method: "GET",
  path: "/card-search",
  summary: "Find cards by a part of their id or their chip's UID",
  permission: "view",
  input: {
    digits: z
      .string()
      .regex(/^[0-9a-f]{1,14}$/)
      .optional(),
    only: z.enum(["blocked", "with_money"]).optional(),
    cardTypeId: idSchema.optional(),
    after: cardIdSchema.optional(),
    limit: pageInput.limit,
  },
  output: z.array(cardView),
  run: ({ session, edition }, { digits, only, cardTypeId, after = "", limit }) =>
    session.orm
      .select()
      .from(cards)
      .where(
        and(
          eq(cards.editionId, edition.id),
          gt(cards.cardId, after),
          digits ? or(like(cards.cardId, `%${digits}%`), like(cards.uid, `%${digits}%`)) : undefined,
          only && { blocked: ne(cards.status, "ACTIVE"), with_money: ne(cards.balance, 0) }[only],
          cardTypeId ? eq(cards.cardTypeId, cardTypeId) : undefined,
        ),
      )
      .orderBy(cards.cardId)
      .limit(limit),
});

const { name, productIds, value, requestId } = grantToOne.input.shape;

export const grantVouchers = operation({
  method: "POST",
  path: "/card-types/:cardTypeId/vouchers",
  summary: `Give a voucher to the next ${CARDS_PER_STEP} active cards of a type, but to none that has had one of this name`,
  permission: "manage",
  input: { cardTypeId: idSchema, name, productIds, value, after: cardIdSchema.optional(), requestId },
  output: z.object({
    granted: z.int(),
    hadIt: z.int(),
    full: z.int().describe("Cards with no voucher number left"),
    next: cardIdSchema.nullable().describe("The `after` of the next call; null when all cards are done"),
  }),
  async run(scope, { cardTypeId, after = "", ...voucher }) {
    await requireOwn(scope, cardTypes, "cardTypeId", cardTypeId);
    await requireOwn(scope, products, "productIds", voucher.productIds);
    const inUse = and(eq(cards.status, "ACTIVE"), isNull(cards.retiredAt));
    const found = await scope.session.orm
      .select({ cardId: cards.cardId })
      .from(cards)
      .where(
        and(eq(cards.editionId, scope.edition.id), eq(cards.cardTypeId, cardTypeId), inUse, gt(cards.cardId, after)),
      )
      .orderBy(cards.cardId)
      .limit(CARDS_PER_STEP);
    const ids = found.map(({ cardId }) => cardId);
    const books = await openBooks(scope, ids);
    const counts = { granted: 0, hadIt: 0, full: 0 };
    for (const card of ids.map((id) => books.card(id)).filter(({ row }) => row.retiredAt === null)) {
      const hadIt = card.vouchers.some((had) => had.name === voucher.name && !had.withdrawn);
      const outcome = hadIt ? "hadIt" : hasRoomForVoucher(card) ? "granted" : "full";
      if (outcome === "granted") grantVoucher(books, card, voucher);
      counts[outcome]++;
    }
    await closeBooks(books);
    return { ...counts, next: ids[CARDS_PER_STEP - 1] ?? null };
  },
});
