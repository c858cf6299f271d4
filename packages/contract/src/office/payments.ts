import { cardIdSchema } from "@taptill/protocol";
import { z } from "zod";
import { editionRoute, globalRoute, pageInput } from "./route.ts";
import { ANSWERS, ORDER_KINDS, STATES } from "./vocabulary.ts";

export const paymentView = z.object({
  transactionId: z.int(),
  cardId: z.string(),
  kind: z.enum(ORDER_KINDS),
  state: z.enum(STATES),
  amount: z.int().describe("What the gateway moves: for a top-up, the fee too"),
  fee: z.int(),
  createdAt: z.int(),
  gateway: z.string(),
  reference: z.string().nullable().describe("Its name at the gateway"),
  method: z.string().nullable(),
  answer: z.enum(ANSWERS).nullable().describe("The gateway's last word"),
  failure: z.string().nullable(),
  takenBack: z.boolean().describe("Disputed, or refunded at the gateway itself"),
  takenBackAmount: z.int(),
  checkedAt: z.int(),
  lastError: z.string().nullable(),
});

export const paymentRoutes = {
  getGateway: globalRoute({
    method: "GET",
    path: "/gateway",
    summary: "Say which payment gateway is set up, and whether it answers",
    permission: "view",
    input: {},
    output: z.object({
      gateway: z.object({ name: z.string(), test: z.boolean().describe("No real money moves") }).nullable(),
      lastError: z
        .string()
        .nullable()
        .describe("Of the latest reading of the gateway's record, or else why it rejected the latest checkout"),
    }),
  }),
  listOnlinePayments: editionRoute({
    method: "GET",
    path: "/online-payments",
    summary: "List online top-ups and refunds to the gateway, by transaction id",
    permission: "view",
    input: { ...pageInput, cardId: cardIdSchema.optional(), state: z.enum(STATES).optional() },
    output: z.array(paymentView),
  }),
  checkOnlinePayment: editionRoute({
    method: "POST",
    path: "/online-payments/:transactionId/check",
    summary:
      "Have the next run of the background jobs ask the gateway again. A definite answer settles the transaction",
    permission: "finance",
    input: { transactionId: z.int().min(1) },
    output: paymentView,
  }),
};
