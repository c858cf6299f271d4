import { MAX_BALANCE } from "@taptill/card-format";
import { amountSchema, cardIdSchema, idSchema } from "@taptill/protocol";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import type { Card } from "../books/books.ts";
import * as refundsOf from "../cards/refunds.ts";
import { REFUND_STATUSES, type RefundRow, refunds } from "../database/schema/index.ts";
import { notFound, Refusal } from "../errors.ts";
import { operation, pageInput, reasonSchema, requestIdSchema } from "./operation.ts";
import { refundView } from "./views.ts";
import { requireInUse, withCard } from "./with-card.ts";

const named = { cardId: cardIdSchema, serial: idSchema, reason: reasonSchema };

const DUE = ["payable", "held"] as const;

function refundThatIs(statuses: readonly RefundRow["status"][], card: Card, serial: number): RefundRow {
  const refund = card.refunds.find((one) => one.serial === serial);
  if (refund === undefined) throw notFound("refund");
  if (!statuses.includes(refund.status))
    throw new Refusal(409, `refund_${refund.status}`, `It is ${refund.status}, not ${statuses.join(" or ")}`);
  return refund;
}

export const requestRefund = operation({
  method: "POST",
  path: "/cards/:cardId/refunds",
  summary: "Start a manual refund. It becomes payable once the money can no longer be spent",
  permission: "finance",
  input: {
    cardId: cardIdSchema,
    amount: amountSchema.min(1).optional().describe("By default, all that is left"),
    reason: reasonSchema,
    requestId: requestIdSchema,
  },
  output: refundView,
  run: (scope, input) =>
    withCard(scope, input.cardId, (books, card) => {
      if (card.row.successorId !== null) requireInUse(card);
      const left = Math.min(refundsOf.refundable(card), MAX_BALANCE);
      const amount = input.amount ?? left;
      if (amount <= 0 || amount > left) {
        throw new Refusal(409, "insufficient_balance", `The account has ${Math.max(left, 0)} that can be refunded`);
      }
      return refundsOf.redoRefund(books, card, amount) ?? refundsOf.requestRefund(books, card, amount);
    }),
});

export const acceptRefundRisk = operation({
  method: "POST",
  path: "/cards/:cardId/refunds/:serial/accept-risk",
  summary: "Make a waiting refund payable, up to what the account has, though the card may still spend the money",
  permission: "finance",
  input: named,
  output: refundView,
  run: (scope, { cardId, serial }) =>
    withCard(scope, cardId, (books, card) => {
      const refund = refundThatIs(["waiting"], card, serial);
      refundsOf.makePayable(books, card, refund, refundsOf.coveredPart(card, refund), "risk_accepted");
      return refund;
    }),
});

export const confirmRefundUnpaid = operation({
  method: "POST",
  path: "/cards/:cardId/refunds/:serial/confirm-unpaid",
  summary: "Make a refund payable that a restore has held, having checked that it was not paid since the backup",
  permission: "finance",
  input: named,
  output: refundView,
  run: (scope, { cardId, serial }) =>
    withCard(scope, cardId, (_, card) => {
      const refund = refundThatIs(["held"], card, serial);
      // Before the restore, the replacement may have cancelled it and sent its money to the new card.
      if (card.row.successorId !== null) {
        throw new Refusal(
          409,
          "card_retired",
          `Card ${cardId} was replaced. Return this refund, and refund the new card`,
        );
      }
      return Object.assign(refund, { status: "payable" } as const);
    }),
});

export const payOutRefund = operation({
  method: "POST",
  path: "/cards/:cardId/refunds/:serial/pay-out",
  summary: "Record that a payable or held refund has been paid",
  permission: "finance",
  input: named,
  output: refundView,
  run: (scope, { cardId, serial }) =>
    withCard(scope, cardId, (_, card) =>
      Object.assign(refundThatIs(DUE, card, serial), { status: "paid", paidAt: scope.now } as const),
    ),
});

export const returnRefund = operation({
  method: "POST",
  path: "/cards/:cardId/refunds/:serial/return",
  summary: "Put a payable or held refund back on the card, in place of paying it",
  permission: "finance",
  input: named,
  output: refundView,
  run: (scope, { cardId, serial }) =>
    withCard(scope, cardId, (books, card) => {
      const refund = refundThatIs(DUE, card, serial);
      refundsOf.returnToCard(books, card, refund);
      return refund;
    }),
});

export const listRefunds = operation({
  method: "GET",
  path: "/refunds",
  summary: "List refunds made in the backend, oldest first",
  permission: "view",
  input: { status: z.enum(REFUND_STATUSES).optional(), offset: z.int().min(0).default(0), limit: pageInput.limit },
  output: z.array(refundView),
  run: ({ session, edition }, { status, offset, limit }) =>
    session.orm
      .select()
      .from(refunds)
      .where(and(eq(refunds.editionId, edition.id), status && eq(refunds.status, status)))
      .orderBy(refunds.createdAt, refunds.cardId, refunds.serial)
      .offset(offset)
      .limit(limit),
});
