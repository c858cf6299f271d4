import { VOUCHERS_PER_CARD } from "@taptill/card-format";
import { amountSchema, cardIdSchema, cardStatusSchema, idSchema, nameSchema, uidSchema } from "@taptill/protocol";
import { and, desc, eq, gt, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { z } from "zod";
import { closeBooks } from "../books/close.ts";
import { openBooks } from "../books/load.ts";
import { checkReplacement, replace } from "../cards/replacement.ts";
import { setStatus } from "../cards/status.ts";
import * as vouchersOf from "../cards/vouchers.ts";
import { takeOverBlock } from "../customer/standing.ts";
import {
  cardEvents,
  cards,
  cardTypes,
  deliveries,
  products,
  refunds,
  rejectedEvents,
  transactions,
  vouchers,
  zones,
} from "../database/schema/index.ts";
import { notFound, Refusal } from "../errors.ts";
import { zoneIdsSchema } from "./catalogue.ts";
import { requireOwn } from "./named-rows.ts";
import { operation, pageInput, reasonSchema, requestIdSchema } from "./operation.ts";
import { cardView, deliveryView, eventView, refundView, transactionView, voucherView } from "./views.ts";
import { readCard, requireActive, requireInUse, withCard } from "./with-card.ts";

const MAX_HISTORY = 5000;

export const listCards = operation({
  method: "GET",
  path: "/cards",
  summary: "List cards by id, or find those that a chip has carried",
  permission: "view",
  input: { uid: uidSchema.optional(), after: cardIdSchema.optional(), limit: pageInput.limit },
  output: z.array(cardView),
  run: ({ session, edition }, { uid, after = "", limit }) =>
    session.orm
      .select()
      .from(cards)
      .where(and(eq(cards.editionId, edition.id), gt(cards.cardId, after), uid ? eq(cards.uid, uid) : undefined))
      .orderBy(cards.cardId)
      .limit(limit),
});

export const getCard = operation({
  method: "GET",
  path: "/cards/:cardId",
  summary: `Read a card with its history, oldest first: up to the newest ${MAX_HISTORY} events and transactions`,
  permission: "view",
  input: { cardId: cardIdSchema },
  output: cardView.extend({
    events: z.array(eventView),
    rejectedEvents: z.array(eventView.extend({ reason: z.string() })),
    transactions: z.array(transactionView),
    deliveries: z.array(deliveryView),
    vouchers: z.array(voucherView),
    refunds: z.array(refundView),
  }),
  async run(scope, { cardId }) {
    const { orm } = scope.session;
    const of = (table: { editionId: PgColumn; cardId: PgColumn }): SQL | undefined =>
      and(eq(table.editionId, scope.edition.id), eq(table.cardId, cardId));
    const newest = async <Row>(query: { limit(count: number): PromiseLike<Row[]> }): Promise<Row[]> =>
      (await query.limit(MAX_HISTORY)).reverse();
    return {
      ...(await readCard(scope, cardId)),
      events: await newest(orm.select().from(cardEvents).where(of(cardEvents)).orderBy(desc(cardEvents.counter))),
      rejectedEvents: await newest(
        orm
          .select()
          .from(rejectedEvents)
          .where(of(rejectedEvents))
          .orderBy(desc(rejectedEvents.counter), rejectedEvents.digest),
      ),
      transactions: await newest(
        orm.select().from(transactions).where(of(transactions)).orderBy(desc(transactions.id)),
      ),
      deliveries: await orm.select().from(deliveries).where(of(deliveries)).orderBy(deliveries.serial),
      vouchers: await orm.select().from(vouchers).where(of(vouchers)).orderBy(vouchers.serial),
      refunds: await orm.select().from(refunds).where(of(refunds)).orderBy(refunds.serial),
    };
  },
});

export const updateCard = operation({
  method: "PATCH",
  path: "/cards/:cardId",
  summary: "Set a card's type and its own zones",
  permission: "manage",
  input: { cardId: cardIdSchema, cardTypeId: idSchema.nullable().optional(), zoneIds: zoneIdsSchema.optional() },
  output: cardView,
  async run(scope, { cardId, cardTypeId, zoneIds }) {
    await requireOwn(scope, cardTypes, "cardTypeId", cardTypeId);
    await requireOwn(scope, zones, "zoneIds", zoneIds);
    return withCard(scope, cardId, (_, card) => {
      requireInUse(card);
      if (cardTypeId !== undefined) card.row.cardTypeId = cardTypeId;
      if (zoneIds !== undefined) card.row.zoneIds = zoneIds;
      return card.row;
    });
  },
});

export const blockCard = operation({
  method: "POST",
  path: "/cards/:cardId/block",
  summary: "Block a card. A terminal refuses it from its next sync on",
  permission: "finance",
  input: {
    cardId: cardIdSchema,
    status: cardStatusSchema.exclude(["ACTIVE"]).default("BLOCKED_ADMIN"),
    reason: reasonSchema,
  },
  output: cardView,
  run: (scope, { cardId, status }) =>
    withCard(scope, cardId, async (books, card) => {
      setStatus(books, card, status);
      await takeOverBlock(scope, cardId);
      return card.row;
    }),
});

export const unblockCard = operation({
  method: "POST",
  path: "/cards/:cardId/unblock",
  summary: "Lift a block",
  permission: "finance",
  input: { cardId: cardIdSchema, reason: reasonSchema },
  output: cardView,
  run: (scope, { cardId }) =>
    withCard(scope, cardId, (books, card) => {
      requireInUse(card);
      setStatus(books, card, "ACTIVE");
      return card.row;
    }),
});

export const replaceCard = operation({
  method: "POST",
  path: "/cards/:cardId/replace",
  summary: "Block a lost card, and move its balance, vouchers, type and zones to another. Answers with the other",
  permission: "finance",
  input: { cardId: cardIdSchema, newCardId: cardIdSchema, reason: reasonSchema, requestId: requestIdSchema },
  output: cardView,
  async run(scope, { cardId, newCardId }) {
    await readCard(scope, cardId);
    await readCard(scope, newCardId);
    const books = await openBooks(scope, [cardId, newCardId]);
    const [old, next] = [books.card(cardId), books.card(newCardId)];
    const refusal = checkReplacement(books, old, next);
    if (refusal === "already_replaced") throw new Refusal(409, refusal, `It was replaced by ${old.row.successorId}`);
    if (refusal === "same_card") throw new Refusal(409, refusal, "A card cannot replace itself");
    requireActive(next);
    replace(books, old, next, scope.now);
    await closeBooks(books);
    return next.row;
  },
});

export const grantVoucher = operation({
  method: "POST",
  path: "/cards/:cardId/vouchers",
  summary: "Give a card a voucher",
  permission: "manage",
  input: {
    cardId: cardIdSchema,
    name: nameSchema,
    productIds: z.array(idSchema).max(200).default([]).describe("Empty for any product"),
    value: amountSchema
      .min(1)
      .nullable()
      .default(null)
      .describe("The most that it takes off; null for the whole price"),
    requestId: requestIdSchema,
  },
  output: voucherView,
  async run(scope, input) {
    await requireOwn(scope, products, "productIds", input.productIds);
    return withCard(scope, input.cardId, (books, card) => {
      requireInUse(card);
      if (!vouchersOf.hasRoomForVoucher(card)) {
        throw new Refusal(409, "no_voucher_number_left", `A card takes ${VOUCHERS_PER_CARD} vouchers in its life`);
      }
      return vouchersOf.grantVoucher(books, card, input);
    });
  },
});

export const withdrawVoucher = operation({
  method: "POST",
  path: "/cards/:cardId/vouchers/:serial/withdraw",
  summary: "Take a voucher back. A till that has not synced since still honours it",
  permission: "manage",
  input: { cardId: cardIdSchema, serial: idSchema },
  output: voucherView,
  run: (scope, { cardId, serial }) =>
    withCard(scope, cardId, (_, card) => {
      const voucher = card.vouchers[serial - 1];
      if (voucher === undefined) throw notFound("voucher");
      voucher.withdrawn = true;
      return voucher;
    }),
});
