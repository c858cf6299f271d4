import type { OrderKind } from "@taptill/contract/office";
import type { EditionRow } from "../../books/model/rows.ts";
import { type Context, secondsNow } from "../../platform/context.ts";
import { driverError } from "../../platform/database.ts";
import type { Gateway, Order, Report } from "../../platform/gateway.ts";
import { printable } from "../../platform/parse.ts";
import { readEdition } from "../../store/editions.ts";
import type { OrderRow } from "../../store/schema/index.ts";
import { recordAnswer, type Silence } from "./answers.ts";
import { readOrder } from "./orders.ts";

/** How long a process has an order to itself. Should it die, another goes on after this. */
export const LEASE_SECONDS = 60;

/**
 * An order is sent only this long, and afterwards only looked for. That is well within the day for which a gateway
 * remembers an idempotency key, and ends before a manager can settle the order. A checkout needs half an hour to live.
 */
const SENDING_SECONDS: Readonly<Record<OrderKind, number>> = { top_up: 1200, auto_top_up: 5400, refund: 5400 };

/** The gateway has no such checkout and is not asked for it again, so there is no page on which anyone could pay. */
const NEVER_OPENED: Report = { answer: "failed", failure: "expired", reference: null, amount: null };

export function silenceOf(error: unknown): Silence {
  return { error: printable(driverError(error).message, 200) };
}

async function ask(gateway: Gateway, { currency }: EditionRow, row: OrderRow, now: number): Promise<Report | null> {
  const { id, kind, label, editionId, cardId, description, amount, createdAt, instruction, reference } = row;
  if (reference !== null) return gateway.find({ id, kind, currency, createdAt, reference });
  if (instruction === null) return null;
  const order: Order = { ...instruction, id, label, editionId, cardId, description, amount, currency, createdAt };
  // A checkout's expiry is fixed when it is placed.
  const since = kind === "top_up" ? createdAt : (row.startedAt ?? now);
  const maySend = row.answer === null && now < since + SENDING_SECONDS[kind];
  if (maySend && kind === "top_up") return gateway.send(order);
  // Even before the first attempt: a restored backend may have sent this very order days ago.
  const found = await gateway.find({ ...order, reference });
  if (found !== null) return found;
  if (kind === "top_up") return NEVER_OPENED;
  return maySend ? gateway.send(order) : null;
}

/** Sends a committed order or asks after it, and records what comes back. Never call it in a database transaction. */
export async function checkOrder(context: Context, edition: EditionRow, order: OrderRow): Promise<OrderRow> {
  const { gateway } = context;
  const heard =
    gateway?.name === order.gateway
      ? await ask(gateway, edition, order, secondsNow(context)).catch(silenceOf)
      : { error: `The gateway ${order.gateway} is not set up` };
  return recordAnswer(context, edition, order, heard ?? { error: "The gateway has no such order" });
}

/** Top-ups go before refunds, since a guest waits for them. False when no check was due. */
export async function checkNextOrder(context: Context): Promise<boolean> {
  const { database } = context;
  const [claimed] = await database.query<{ id: string }>(
    `update gateway_orders set next_check_at = $1::bigint + ${LEASE_SECONDS}, started_at = coalesce(started_at, $1) where id = (
       select id from gateway_orders where next_check_at <= $1
       order by kind = 'refund', next_check_at, transaction_id limit 1 for no key update skip locked)
     returning id`,
    [secondsNow(context)],
  );
  const order = claimed && (await readOrder(database, claimed.id));
  if (order === undefined) return false;
  await checkOrder(context, await readEdition(database, order.editionId), order);
  return true;
}
