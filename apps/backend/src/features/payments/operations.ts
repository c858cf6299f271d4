import { paymentRoutes, type paymentView } from "@taptill/contract/office";
import { and, eq, getTableColumns, gt, type SQL } from "drizzle-orm";
import type { z } from "zod";
import { notFound } from "../../platform/errors.ts";
import { gatewayOrders, gatewaySweeps, transactions } from "../../store/schema/index.ts";
import type { Scope } from "../../store/scope.ts";
import { globalOperation, operation } from "../actions/operation.ts";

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

export const getGateway = globalOperation(paymentRoutes.getGateway, async ({ context: { gateway }, session }) => {
  const [swept] = await session.orm
    .select()
    .from(gatewaySweeps)
    .where(eq(gatewaySweeps.gateway, gateway?.name ?? ""));
  // The gateway can list its events and still take no payment, so its latest answer to a checkout counts too.
  const [latest] = await session.query<{ failure: string | null; last_error: string | null }>(
    `select failure, last_error from gateway_orders where gateway = $1 and kind = 'top_up' and answer is not null
   and failure is distinct from 'refused' order by transaction_id desc limit 1`,
    [gateway?.name],
  );
  return { gateway, lastError: swept?.lastError ?? (latest?.failure === "rejected" ? latest.last_error : null) };
});

export const listOnlinePayments = operation(
  paymentRoutes.listOnlinePayments,
  (scope, { after, limit, cardId, state }) => {
    const ofCard = cardId ? eq(gatewayOrders.cardId, cardId) : undefined;
    const inState = state && eq(transactions.state, state);
    return readPayments(scope, and(gt(gatewayOrders.transactionId, after), ofCard, inState), limit);
  },
);

export const checkOnlinePayment = operation(paymentRoutes.checkOnlinePayment, async (scope, { transactionId }) => {
  const isIt = eq(gatewayOrders.transactionId, transactionId);
  const [payment] = await readPayments(scope, isIt, 1);
  if (payment === undefined) throw notFound("online payment");
  await scope.session.orm.update(gatewayOrders).set({ nextCheckAt: scope.now }).where(isIt);
  return payment;
});
