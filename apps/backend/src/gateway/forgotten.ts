import type { Books } from "../books/books.ts";
import { closeBooks } from "../books/close.ts";
import { openBooks } from "../books/load.ts";
import { deliver } from "../cards/deliveries.ts";
import { makePayable } from "../cards/refunds.ts";
import { type Context, inEdition, type Scope } from "../context.ts";
import type { EditionRow, OrderRow, RefundRow, TransactionRow } from "../database/schema/index.ts";
import { readEdition } from "../editions/editions.ts";
import { raiseFindings } from "../review/findings.ts";
import { startEpoch } from "../sync/restore.ts";
import { move } from "../transactions/lifecycle.ts";
import { mismatchOf } from "./answers.ts";
import { beginExternal, freeRefundId, insertOrder, type Label, readOrder } from "./orders.ts";
import type { Report } from "./port.ts";

// Every order is committed before the gateway hears of it. So one that only the gateway knows was lost in a restore.

/** From here on new deliveries are held, because the card may have had this one already. */
async function noticeRestore(context: Context, scope: Scope, { createdAt }: Label): Promise<EditionRow> {
  const edition = await readEdition(scope.session, scope.edition.id, "lock");
  const noticed = await scope.session.query(
    `select from review_items item join review_findings finding on finding.item_id = item.id
     where item.edition_id = $1 and kind = 'backend_restored' and finding.time >= $2`,
    [edition.id, createdAt],
  );
  return noticed.length > 0 ? edition : startEpoch(context, scope, "forgotten_payment");
}

interface Reopened {
  readonly transaction: TransactionRow;
  readonly refundSerial?: number;
}

/** The request that this order was made for, if the backup has it. */
async function requestOf(books: Books, { id, cardId, paymentId = "" }: Label): Promise<RefundRow | undefined> {
  for (const refund of books.card(cardId).refunds) {
    if ((await freeRefundId(books.scope, refund, paymentId)) === id) return refund;
  }
  return undefined;
}

async function reopenRefund(books: Books, label: Label): Promise<Reopened> {
  const { cardId, amount, createdAt: time, paymentId = "" } = label;
  const card = books.card(cardId);
  const refund = await requestOf(books, label);
  if (refund?.status === "waiting") makePayable(books, card, refund, amount, "risk_accepted");
  const open = card.transactions.find((one) => one.id === refund?.transactionId && one.state === "Open");
  if (refund !== undefined && open !== undefined) {
    move(books, open, "ExternalPending", "gateway_call");
    return { transaction: open, refundSerial: refund.serial };
  }
  // The request is lost too, and with it the deduction, so the account and perhaps the card have the money again.
  const originalId = (await readOrder(books.scope.session, paymentId))?.transactionId ?? null;
  const transaction = beginExternal(books, { type: "Refund", cardId, amount, time, originalId });
  deliver(books, card, -amount, "correction", transaction.id);
  return { transaction };
}

function reopenTopUp(books: Books, { kind, cardId, amount, fee, createdAt: time }: Label): Reopened {
  const reason = kind === "top_up" ? "online_top_up" : kind;
  return { transaction: beginExternal(books, { type: "TopUp", cardId, amount: amount - fee, fee, time, reason }) };
}

/** Puts the order back as pending, for the gateway's report to settle like any other. */
export async function recoverOrder(
  context: Context,
  seen: EditionRow,
  gateway: string,
  label: Label,
  report: Report,
): Promise<{ edition: EditionRow; order: OrderRow }> {
  const edition = await inEdition(context, seen, (scope) => noticeRestore(context, scope, label));
  const { id, kind, cardId, createdAt, paymentId } = label;
  const order = await inEdition(context, edition, async (scope) => {
    const books = await openBooks(scope, [cardId]);
    const meanwhile = await readOrder(scope.session, id);
    if (meanwhile !== undefined) return meanwhile;
    const { transaction, ...rest } = kind === "refund" ? await reopenRefund(books, label) : reopenTopUp(books, label);
    await closeBooks(books);
    const reason = kind === "refund" ? "forgotten_refund" : "forgotten_payment";
    await raiseFindings(scope, [mismatchOf(transaction, reason, report)]);
    const known = { reference: report.reference, answeredAt: scope.now };
    return insertOrder(scope, transaction, {
      id,
      kind,
      gateway,
      createdAt,
      paymentId,
      instruction: null,
      ...known,
      ...rest,
    });
  });
  return { edition, order };
}
