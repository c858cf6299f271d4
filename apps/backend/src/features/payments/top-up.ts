import type { AutoTopUpRule } from "@taptill/contract/customer";
import { type Language, type Policy, topUpFee } from "@taptill/protocol";
import { roomOn } from "../../books/accounts/room.ts";
import { requireActive } from "../../books/cards/status.ts";
import type { Card } from "../../books/model/books.ts";
import type { EditionRow } from "../../books/model/rows.ts";
import { type Context, secondsNow } from "../../platform/context.ts";
import { malformed, Refusal } from "../../platform/errors.ts";
import type { Gateway } from "../../platform/gateway.ts";
import type { OrderRow } from "../../store/schema/index.ts";
import { inEdition, type Scope } from "../../store/scope.ts";
import { withCard } from "../../store/with-card.ts";
import { checkOrder, LEASE_SECONDS } from "./checks.ts";
import { beginExternal, insertOrder, orderId, ordersOfCard, readOrder } from "./orders.ts";

/** Keeps a link from being used to try out stolen bank cards, or to flood the gateway. */
export const CHECKOUTS_PER_HOUR = 10;
const REFRESH_PAUSE_SECONDS = 2;

export interface TopUpRequest {
  /** A repeat with the same one leads to the same checkout. */
  readonly requestId: string;
  /** What the customer pays, and the fee that they were shown. */
  readonly amount: number;
  readonly fee: number;
  readonly autoTopUp: AutoTopUpRule | null;
  readonly language: Language;
  readonly returnUrl: string;
}

function checkTopUp(card: Card, policy: Policy, { amount, fee, autoTopUp }: TopUpRequest): void {
  requireActive(card);
  const load = amount - fee;
  if (fee !== topUpFee(amount, policy.topUpFees.online)) throw new Refusal(409, "fee_changed", "The fee has changed");
  if (load <= 0) throw malformed("amount", "must be more than the fee");
  if (load > roomOn(card, policy)) throw new Refusal(409, "over_limit", "This is more than the card may take");
  if (autoTopUp === null) return;
  // So that one top-up always ends a shortfall, and fits when it comes.
  if (autoTopUp.threshold > load) throw malformed("autoTopUp.threshold", "must not be above what one top-up loads");
  if (autoTopUp.threshold + load > policy.balanceLimit) {
    throw malformed("autoTopUp.threshold", "leaves no room for the top-up under the balance limit");
  }
}

async function placeTopUp(
  scope: Scope,
  gateway: Gateway,
  cardId: string,
  id: string,
  request: TopUpRequest,
): Promise<OrderRow> {
  const { amount, fee, autoTopUp, language, returnUrl } = request;
  const placed = await withCard(scope, cardId, async (books, card) => {
    const earlier = await ordersOfCard(scope, cardId);
    const same = earlier.find((order) => order.id === id);
    if (same !== undefined) return same;
    checkTopUp(card, scope.edition.policy, request);
    const recent = earlier.filter(({ kind, createdAt }) => kind === "top_up" && createdAt > scope.now - 3600);
    if (recent.length >= CHECKOUTS_PER_HOUR) throw new Refusal(429, "too_many_payments", "Try again in an hour");
    return beginExternal(books, { type: "TopUp", cardId, amount: amount - fee, fee, reason: "online_top_up" });
  });
  if ("gateway" in placed) return placed;
  const instruction = { kind: "top_up", returnUrl, language, saveMethod: autoTopUp !== null } as const;
  const nextCheckAt = scope.now + LEASE_SECONDS;
  return insertOrder(scope, placed, { id, kind: "top_up", gateway: gateway.name, instruction, autoTopUp, nextCheckAt });
}

async function unfinishedTopUps(context: Context, edition: EditionRow, cardId: string): Promise<OrderRow[]> {
  const orders = await ordersOfCard({ session: context.database, edition, now: secondsNow(context) }, cardId);
  return orders.filter(({ kind, nextCheckAt }) => kind === "top_up" && nextCheckAt !== null);
}

/** The customer may be paying at this very moment, so only the check that follows says how a checkout ended. */
export async function cancelCheckouts(context: Context, edition: EditionRow, cardId: string): Promise<void> {
  const { gateway } = context;
  for (const order of await unfinishedTopUps(context, edition, cardId)) {
    if (order.checkoutUrl === null || order.reference === null || gateway?.name !== order.gateway) continue;
    await gateway.cancel(order.reference).catch(() => {});
    await checkOrder(context, edition, order);
  }
}

/** For a customer who is back from the checkout, and should not have to wait for a webhook. */
export async function refreshTopUps(context: Context, edition: EditionRow, cardId: string): Promise<void> {
  for (const order of await unfinishedTopUps(context, edition, cardId)) {
    const claimed = await context.database.query(
      `update gateway_orders set checked_at = $2 where id = $1 and checked_at <= $2::bigint - ${REFRESH_PAUSE_SECONDS}
       returning id`,
      [order.id, secondsNow(context)],
    );
    if (claimed.length > 0) await checkOrder(context, edition, order);
  }
}

/** Returns the order, which has a `checkoutUrl` if the gateway has answered. It replaces any open checkout. */
export async function startTopUp(
  context: Context,
  edition: EditionRow,
  cardId: string,
  request: TopUpRequest,
): Promise<OrderRow> {
  const { gateway } = context;
  if (gateway === null) throw new Refusal(409, "no_gateway", "This backend takes no online payments");
  if (edition.closed) throw new Refusal(409, "edition_closed", "This event is over");
  const step = gateway.step(edition.currency);
  if (request.amount % step !== 0) throw malformed("amount", `must be a multiple of ${step}`);

  const id = orderId(edition, "top_up", cardId, request.requestId);
  if ((await readOrder(context.database, id)) === undefined) await cancelCheckouts(context, edition, cardId);
  const order = await inEdition(context, edition, (scope) => placeTopUp(scope, gateway, cardId, id, request));
  if (order.amount !== request.amount) {
    throw new Refusal(409, "conflict", "This requestId was used for another amount", "requestId");
  }
  return order.answer === null && order.nextCheckAt !== null ? checkOrder(context, edition, order) : order;
}
