import type { AutoTopUp, StopReason } from "@taptill/contract/customer";
import { dayOf, topUpFee } from "@taptill/protocol";
import { and, eq, isNull, type SQL } from "drizzle-orm";
import { roomOn, unsettledOnlineTopUps } from "../../books/accounts/room.ts";
import { isUndelivered } from "../../books/cards/deliveries.ts";
import type { Card } from "../../books/model/books.ts";
import type { EditionRow } from "../../books/model/rows.ts";
import { type Context, secondsNow } from "../../platform/context.ts";
import type { Report } from "../../platform/gateway.ts";
import type { JobRun } from "../../platform/job-run.ts";
import { printable } from "../../platform/parse.ts";
import { readPage } from "../../store/customer-pages.ts";
import { type AutoTopUpRow, autoTopUps, type OrderRow } from "../../store/schema/index.ts";
import { inEdition, type Scope } from "../../store/scope.ts";
import type { StoredBooks } from "../../store/stored-books.ts";
import { withCard } from "../../store/with-card.ts";
import { beginExternal, insertOrder, orderId, ordersOfCard } from "./orders.ts";

/** A card that is short and must wait is looked at again after this. */
const REST_SECONDS = 60;

function ofCard({ edition }: Scope, cardId: string): SQL | undefined {
  return and(eq(autoTopUps.editionId, edition.id), eq(autoTopUps.cardId, cardId));
}

async function readPlan(scope: Scope, cardId: string): Promise<AutoTopUpRow | undefined> {
  return (await scope.session.orm.select().from(autoTopUps).where(ofCard(scope, cardId)))[0];
}

export async function readAutoTopUp(scope: Scope, cardId: string): Promise<AutoTopUp | null> {
  const plan = await readPlan(scope, cardId);
  if (plan === undefined) return null;
  const { threshold, perDay, amount, methodName: method, stopped } = plan;
  return { threshold, perDay, amount, method, stopped };
}

/**
 * The rule and the saved method come from one payment, and neither can be changed without another. So whoever finds
 * the link can never raise what the owner's bank card is charged.
 */
export async function startAutoTopUp(scope: Scope, order: OrderRow, fee: number, report: Report): Promise<void> {
  const { editionId, cardId, amount, gateway, autoTopUp: rule } = order;
  if (rule === null || report.method === undefined) return;
  // With the page switched off since the checkout began, the customer could not stop it.
  const pageOff = (await readPage(scope, cardId))?.enabled === false;
  const plan = {
    ...{ editionId, cardId, amount, fee, gateway, ...rule },
    consentOrderId: order.id,
    epoch: scope.edition.epoch,
    method: report.method,
    methodName: report.methodName ? printable(report.methodName, 60) : null,
    stopped: pageOff ? ("organiser" as const) : null,
    restsUntil: 0,
  };
  await scope.session.orm
    .insert(autoTopUps)
    .values(plan)
    .onConflictDoUpdate({ target: [autoTopUps.editionId, autoTopUps.cardId], set: plan });
}

/** Call it under the card's lock. False when it was not on. A job then detaches the saved method. */
export async function stopAutoTopUp(scope: Scope, cardId: string, stopped: StopReason): Promise<boolean> {
  const isOn = and(ofCard(scope, cardId), isNull(autoTopUps.stopped));
  const changed = await scope.session.orm.update(autoTopUps).set({ stopped, restsUntil: 0 }).where(isOn).returning();
  return changed.length > 0;
}

/** The method that a card's rule has at this gateway, also while a stopped one waits to have it detached. */
export async function savedMethodOf(
  scope: Scope,
  { cardId, gateway }: Pick<OrderRow, "cardId" | "gateway">,
): Promise<string | null> {
  const plan = await readPlan(scope, cardId);
  return plan?.gateway === gateway ? plan.method : null;
}

/** A charge has failed. That says nothing of a rule that has another method by now. */
export async function stopOnDecline(scope: Scope, order: OrderRow): Promise<void> {
  const { instruction, cardId } = order;
  if (instruction?.kind === "auto_top_up" && instruction.method !== (await savedMethodOf(scope, order))) return;
  await stopAutoTopUp(scope, cardId, "declined");
}

function reasonToStop(edition: EditionRow, { row }: Card, plan: AutoTopUpRow): StopReason | null {
  if (edition.closed) return "edition_closed";
  if (row.status !== "ACTIVE" || row.retiredAt !== null) return "card_out_of_use";
  // The customer may have switched it off in the time that the backup lacks.
  return plan.epoch === edition.epoch ? null : "restored";
}

/** The card and its account must both be low, with no money on its way to either. */
function isShort(card: Card, threshold: number): boolean {
  if (card.row.balance >= threshold || card.row.newestBalance >= threshold) return false;
  if (card.deliveries.some((delivery) => isUndelivered(card, delivery))) return false;
  return unsettledOnlineTopUps(card).length === 0;
}

/** The charge to make now, if there is one. */
async function judge(
  { scope, edition, now }: StoredBooks,
  card: Card,
  plan: AutoTopUpRow,
): Promise<{ id: string; fee: number } | StopReason | null> {
  const { cardId, lastDelivery } = card.row;
  const stop = reasonToStop(edition, card, plan);
  if (stop !== null) return stop;
  if (edition.recoveringSince !== null || !isShort(card, plan.threshold)) return null;

  // The delivery number names the shortfall: it moves on only when this top-up has reached the card.
  const id = orderId(edition, "auto_top_up", cardId, plan.consentOrderId, lastDelivery);
  const earlier = (await ordersOfCard(scope, cardId)).filter(({ kind }) => kind === "auto_top_up");
  if (earlier.some((order) => order.id === id)) return "declined";
  const today = earlier.filter(({ createdAt }) => dayOf(createdAt, edition.timeZone) === dayOf(now, edition.timeZone));
  const fee = Math.min(plan.fee, topUpFee(plan.amount, edition.policy.topUpFees.online));
  return today.length < plan.perDay && plan.amount - fee <= roomOn(card, edition.policy) ? { id, fee } : null;
}

async function attendTo(scope: Scope, cardId: string): Promise<void> {
  const placed = await withCard(scope, cardId, async (books, card) => {
    const plan = await readPlan(scope, cardId);
    if (plan === undefined || plan.stopped !== null || plan.method === null) return null;
    const verdict = await judge(books, card, plan);
    if (verdict === null) {
      const restsUntil = scope.now + REST_SECONDS;
      await scope.session.orm.update(autoTopUps).set({ restsUntil }).where(ofCard(scope, cardId));
      return null;
    }
    if (typeof verdict === "string") {
      await stopAutoTopUp(scope, cardId, verdict);
      return null;
    }
    const { id, fee } = verdict;
    const fields = { type: "TopUp", cardId, amount: plan.amount - fee, fee, reason: "auto_top_up" } as const;
    const instruction = { kind: "auto_top_up", method: plan.method } as const;
    const order = { id, kind: instruction.kind, gateway: plan.gateway, instruction };
    return { transaction: beginExternal(books, fields), order };
  });
  if (placed !== null) await insertOrder(scope, placed.transaction, placed.order);
}

/** Places the orders that are due. The checks send them. */
export async function placeAutoTopUps(context: Context, run: JobRun, edition: EditionRow): Promise<void> {
  const due = await context.database.query<{ cardId: string }>(
    `select card_id as "cardId" from auto_top_ups a join cards c using (edition_id, card_id)
     where edition_id = $1 and stopped is null and (
       $2 or epoch <> $3 or c.status <> 'ACTIVE' or retired_at is not null
       or gateway = $4 and rests_until <= $5 and greatest(balance, newest_balance) < threshold)
     order by card_id`,
    [edition.id, edition.closed, edition.epoch, context.gateway?.name ?? "", secondsNow(context)],
  );
  for (const { cardId } of due) {
    await run.attempt(() => inEdition(context, edition, (scope) => attendTo(scope, cardId)));
  }
}
