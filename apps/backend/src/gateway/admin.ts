import { cardIdSchema } from "@taptill/protocol";
import { and, eq, getTableColumns, gt, type SQL } from "drizzle-orm";
import { z } from "zod";
import { globalOperation, operation, pageInput } from "../admin/operation.ts";
import type { Scope } from "../context.ts";
import { gatewayOrders, gatewaySweeps, transactions } from "../database/schema/index.ts";
import { notFound } from "../errors.ts";
import { STATES } from "../transactions/states.ts";
import { ANSWERS, ORDER_KINDS } from "./port.ts";

const paymentView = z.object({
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
  checkedAt: z.int(),
  lastError: z.string().nullable(),
});

function readPayments(
  { session, edition }: Scope,
  condition: SQL | undefined,
  limit: number,
): Promise<z.infer<typeof paymentView>[]> {
  const { state, fee } = transactions;
  return session.orm
    .select({ ...getTableColumns(gatewayOrders), method: gatewayOrders.methodName, state, fee })
    .from(gatewayOrders)
    .innerJoin(transactions, eq(transactions.id, gatewayOrders.transactionId))
    .where(and(eq(gatewayOrders.editionId, edition.id), condition))
    .orderBy(gatewayOrders.transactionId)
    .limit(limit);
}

export const getGateway = globalOperation({
  method: "GET",
  path: "/gateway",
  summary: "Say which payment gateway is set up, and whether it answers",
  permission: "view",
  input: {},
  output: z.object({
    gateway: z.object({ name: z.string(), test: z.boolean().describe("No real money moves") }).nullable(),
    lastError: z.string().nullable().describe("Of the latest reading of the gateway's record"),
  }),
  async run({ context: { gateway }, session }) {
    const [swept] = await session.orm
      .select()
      .from(gatewaySweeps)
      .where(eq(gatewaySweeps.gateway, gateway?.name ?? ""));
    return { gateway, lastError: swept?.lastError ?? null };
  },
});

export const listOnlinePayments = operation({
  method: "GET",
  path: "/online-payments",
  summary: "List online top-ups and refunds to the gateway, by transaction id",
  permission: "view",
  input: { ...pageInput, cardId: cardIdSchema.optional(), state: z.enum(STATES).optional() },
  output: z.array(paymentView),
  run(scope, { after, limit, cardId, state }) {
    const ofCard = cardId ? eq(gatewayOrders.cardId, cardId) : undefined;
    const inState = state && eq(transactions.state, state);
    return readPayments(scope, and(gt(gatewayOrders.transactionId, after), ofCard, inState), limit);
  },
});

export const checkOnlinePayment = operation({
  method: "POST",
  path: "/online-payments/:transactionId/check",
  summary: "Have the next run of the background jobs ask the gateway again. A definite answer settles the transaction",
  permission: "finance",
  input: { transactionId: z.int().min(1) },
  output: paymentView,
  async run(scope, { transactionId }) {
    const isIt = eq(gatewayOrders.transactionId, transactionId);
    const [payment] = await readPayments(scope, isIt, 1);
    if (payment === undefined) throw notFound("online payment");
    await scope.session.orm.update(gatewayOrders).set({ nextCheckAt: scope.now }).where(isIt);
    return payment;
  },
});
