import type { RefundPart } from "@taptill/contract/customer";
import { eq } from "drizzle-orm";
import type { EditionRow } from "../../books/model/rows.ts";
import { move } from "../../books/transactions/lifecycle.ts";
import type { Context } from "../../platform/context.ts";
import { onlyRow } from "../../platform/database.ts";
import type { Gateway } from "../../platform/gateway.ts";
import type { JobRun } from "../../platform/job-run.ts";
import { gatewayOrders } from "../../store/schema/index.ts";
import { inEdition, type Scope } from "../../store/scope.ts";
import { withTransaction } from "../../store/with-card.ts";
import { freeRefundId, insertOrder } from "./orders.ts";

export interface PlannedRefund extends RefundPart {
  /** The online top-up that it goes back to. */
  readonly originalId: number | null;
}

/** A card and those that it has replaced. */
const LINE = `
  with recursive line(card_id) as (
    select $2::text collate "C"
    union select c.card_id from cards c join line on c.successor_id = line.card_id and c.edition_id = $1)`;

/** Keeps a flood of refunds from holding up the other jobs. */
const PLACED_PER_RUN = 200;

/** Their online top-ups, newest first, with what each loaded and has not had back. */
const PAYMENTS = `${LINE}
  select t.id as "originalId", coalesce(o.method_name, o.gateway) as method, (t.amount - o.taken_back_amount
    - (select coalesce(sum(amount), 0) from transactions join line using (card_id)
       where edition_id = $1 and type = 'Refund' and original_id = t.id and state <> 'Aborted')
    - (select coalesce(sum(requested), 0) from refunds join line using (card_id)
       where edition_id = $1 and original_id = t.id and status = 'waiting'))::bigint as amount
  from line join gateway_orders o using (card_id) join transactions t on t.id = o.transaction_id
  where o.edition_id = $1 and o.gateway = $3 and o.answer = 'succeeded' and o.payment is not null and t.state = 'Committed'
  order by t.id desc`;

/** What the guest has had back through the gateway, in cases that finance has not yet closed. It is not refunded. */
export async function readDisputed({ session, edition }: Scope, cardId: string): Promise<number> {
  const { amount } = onlyRow(
    await session.query<{ amount: number }>(
      `${LINE}
     select coalesce(sum(least(o.taken_back_amount, t.amount)), 0)::bigint as amount
     from line join gateway_orders o using (card_id) join transactions t on t.id = o.transaction_id
     where o.edition_id = $1 and o.taken_back and exists (
       select from review_items where card_id = o.card_id and transaction_id = t.id
       and kind = 'gateway_mismatch' and resolved_at is null)`,
      [edition.id, cardId],
    ),
  );
  return amount;
}

/**
 * Splits a refund: each online payment gets back at most what it loaded, and the rest is paid by hand. That comes last,
 * so it is the part that shrinks if the card turns out to hold less.
 */
export async function planRefund(
  { session, edition }: Scope,
  gateway: Gateway | null,
  cardId: string,
  total: number,
): Promise<PlannedRefund[]> {
  const payments = gateway ? await session.query<PlannedRefund>(PAYMENTS, [edition.id, cardId, gateway.name]) : [];
  const step = gateway?.step(edition.currency) ?? 1;
  const parts: PlannedRefund[] = [];
  let rest = total;
  for (const payment of payments) {
    const most = Math.min(payment.amount, rest);
    const amount = most - (most % step);
    if (amount <= 0) continue;
    parts.push({ ...payment, amount });
    rest -= amount;
  }
  return rest > 0 ? [...parts, { amount: rest, method: null, originalId: null }] : parts;
}

async function placeRefund(scope: Scope, transactionId: number, refundSerial: number): Promise<void> {
  const opened = await withTransaction(scope, transactionId, (books, transaction) =>
    transaction.state === "Open" && move(books, transaction, "ExternalPending", "gateway_call") ? transaction : null,
  );
  if (opened === null) return;
  const isOriginal = eq(gatewayOrders.transactionId, opened.originalId ?? 0);
  const original = onlyRow(await scope.session.orm.select().from(gatewayOrders).where(isOriginal));
  await insertOrder(scope, opened, {
    id: await freeRefundId(scope, { cardId: opened.cardId, serial: refundSerial }, original.id),
    kind: "refund",
    gateway: original.gateway,
    instruction: { kind: "refund", payment: original.payment ?? "" },
    methodName: original.methodName,
    paymentId: original.id,
    refundSerial,
  });
}

/** Places an order for each refund whose money can no longer be spent. The checks send them. */
export async function placeRefunds(context: Context, run: JobRun, edition: EditionRow): Promise<void> {
  if (edition.recoveringSince !== null) return;
  const due = await context.database.query<{ id: number; serial: number }>(
    `select t.id, r.serial from refunds r join transactions t on t.id = r.transaction_id
     where r.edition_id = $1 and r.status = 'sending' and t.state = 'Open' order by t.id limit ${PLACED_PER_RUN}`,
    [edition.id],
  );
  for (const { id, serial } of due) {
    await run.attempt(() => inEdition(context, edition, (scope) => placeRefund(scope, id, serial)));
  }
}
