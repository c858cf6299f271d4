import { amountSchema, cardIdSchema, MAX_ITEMS, MAX_QUANTITY } from "@taptill/protocol";
import { z } from "zod";
import { editionRoute, reasonSchema, redoneItemSchema, requestIdSchema } from "./route.ts";
import { cardView, transactionView } from "./views.ts";

export const wantedItemSchema = z.strictObject({
  itemNumber: z.int().min(1).max(MAX_ITEMS),
  quantity: z.int().min(1).max(MAX_QUANTITY),
});

export const moneyRoutes = {
  topUpCard: editionRoute({
    method: "POST",
    path: "/cards/:cardId/top-ups",
    summary: "Top a card up. It is booked at once, and reaches the card at its next tap",
    permission: "finance",
    input: {
      cardId: cardIdSchema,
      amount: amountSchema.min(1),
      reason: reasonSchema,
      requestId: requestIdSchema,
      reviewItemId: redoneItemSchema,
    },
    output: transactionView,
  }),
  chargeBack: editionRoute({
    method: "POST",
    path: "/transactions/:transactionId/chargebacks",
    summary: "Give a purchase back, whole or by item. Vouchers come back, and nothing is given back twice",
    permission: "finance",
    input: {
      transactionId: z.int().min(1),
      items: z.array(wantedItemSchema).min(1).max(MAX_ITEMS).optional().describe("By default, all that is left"),
      deposits: z
        .boolean()
        .optional()
        .describe("With no items: give the deposits back too. They may have been returned at a till"),
      reviewItemId: redoneItemSchema,
      reason: reasonSchema,
      requestId: requestIdSchema,
    },
    output: transactionView,
  }),
  settleDifference: editionRoute({
    method: "POST",
    path: "/cards/:cardId/settle-difference",
    summary: "Make a card and its account agree, where a review item has left them apart",
    permission: "finance",
    input: {
      cardId: cardIdSchema,
      correct: z
        .enum(["card", "account"])
        .describe("card: by a delivery, to its successor if it has one. account: against the top-up account"),
      reason: reasonSchema,
      requestId: requestIdSchema,
    },
    output: cardView,
  }),
};
