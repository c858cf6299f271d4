import { and, eq, lte, min } from "drizzle-orm";
import { holdDisputed } from "../../books/accounts/refunds.ts";
import { type Context, secondsNow } from "../../platform/context.ts";
import type { Gateway, Notice } from "../../platform/gateway.ts";
import { readEdition } from "../../store/editions.ts";
import { editions, gatewayOrders, gatewaySweeps } from "../../store/schema/index.ts";
import { inEdition } from "../../store/scope.ts";
import { withTransaction } from "../../store/with-card.ts";
import { mismatchOf, recordAnswer, type Silence } from "./answers.ts";
import { stopAutoTopUp } from "./auto-top-up.ts";
import { LEASE_SECONDS, silenceOf } from "./checks.ts";
import { recoverOrder } from "./forgotten.ts";
import { readLabel, readOrder } from "./orders.ts";

const SWEEP_SECONDS = 300;
/** A notice may show up a little after its time, and the gateway's clock is not ours. */
const OVERLAP_SECONDS = 600;
const STRETCH_SECONDS = 6 * 3600;
/** Stripe keeps its events this long. */
const MEMORY_SECONDS = 30 * 86_400;

type Of<Kind> = Extract<Notice, { kind: Kind }>;

async function takeChange(context: Context, gateway: Gateway, notice: Of<"changed">): Promise<Silence | null> {
  const ours = await readLabel(context.database, notice.label);
  if (ours === null) return null;
  const { edition, label } = ours;
  const { reference } = notice;
  const order = await readOrder(context.database, label.id);
  if (order?.reference === reference && order.answer === notice.answer) return null;

  const report = await gateway.find({ ...label, currency: edition.currency, reference }).catch(silenceOf);
  if (report === null || "error" in report) return report;
  if (order !== undefined) {
    await recordAnswer(context, edition, order, report);
  } else if (report.answer === "succeeded" || (report.answer === "pending" && label.kind === "refund")) {
    const recovered = await recoverOrder(context, edition, gateway.name, label, report);
    await recordAnswer(context, recovered.edition, recovered.order, report);
  }
  return null;
}

/** No money is booked: only a person can say whether to take it off the card or to contest the dispute. */
async function takeReversal(
  context: Context,
  gateway: Gateway,
  { payment, reference }: Of<"taken_back">,
): Promise<Silence | null> {
  const isIt = and(eq(gatewayOrders.payment, payment), eq(gatewayOrders.gateway, gateway.name));
  const [order] = await context.database.orm.select().from(gatewayOrders).where(isIt);
  if (order === undefined) return null;
  const edition = await readEdition(context.database, order.editionId);
  const amount = (await gateway.takenBack?.(payment, edition.currency).catch(silenceOf)) ?? order.amount;
  if (typeof amount !== "number") return amount;
  if (amount === order.takenBackAmount) return null;
  await inEdition(context, edition, (scope) =>
    withTransaction(scope, order.transactionId, async (books, transaction) => {
      books.findings.push(mismatchOf(transaction, "taken_back", { amount, reference }));
      await scope.session.orm
        .update(gatewayOrders)
        .set({ takenBack: amount > 0, takenBackAmount: amount })
        .where(isIt);
      if (amount < order.takenBackAmount) return;
      // The books hold this card and its successors, whose refunds may be of this very money.
      for (const card of books.cards.values()) holdDisputed(card);
      await stopAutoTopUp(scope, order.cardId, "declined");
    }),
  );
  return null;
}

/** Null when it is dealt with. After a silence the notice must come again. */
export function takeNotice(context: Context, gateway: Gateway, notice: Notice): Promise<Silence | null> {
  return notice.kind === "changed" ? takeChange(context, gateway, notice) : takeReversal(context, gateway, notice);
}

async function readStretch(context: Context, gateway: Gateway, from: number, to: number): Promise<Silence | null> {
  const notices = await gateway.notices(from - OVERLAP_SECONDS, to).catch(silenceOf);
  if ("error" in notices) return notices;
  let silence: Silence | null = null;
  for (const notice of notices) {
    silence = await takeNotice(context, gateway, notice);
    if (silence !== null) break;
  }
  return silence;
}

/**
 * Reads the next stretch of the gateway's own record, which finds lost webhooks, late answers and what a restore has
 * lost. True when more is due at once.
 */
export async function sweep(context: Context, gateway: Gateway): Promise<boolean> {
  const { orm } = context.database;
  const now = secondsNow(context);
  const isIt = eq(gatewaySweeps.gateway, gateway.name);
  const [{ first } = { first: null }] = await orm.select({ first: min(editions.createdAt) }).from(editions);
  if (first === null) return false;
  await orm
    .insert(gatewaySweeps)
    .values({ gateway: gateway.name, readThrough: first, nextAt: 0 })
    .onConflictDoNothing();
  const [claimed] = await orm
    .update(gatewaySweeps)
    .set({ nextAt: now + LEASE_SECONDS })
    .where(and(isIt, lte(gatewaySweeps.nextAt, now)))
    .returning();
  if (claimed === undefined) return false;

  const from = Math.max(claimed.readThrough, now - MEMORY_SECONDS);
  const readThrough = Math.min(from + STRETCH_SECONDS, now);
  const silence = await readStretch(context, gateway, from, readThrough);
  const behind = readThrough < now;
  const progress = { readThrough, nextAt: behind ? now : now + SWEEP_SECONDS, lastError: null };
  await orm
    .update(gatewaySweeps)
    .set(silence === null ? progress : { lastError: silence.error })
    .where(isIt);
  return silence === null && behind;
}
