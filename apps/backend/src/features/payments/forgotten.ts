import { makePayable, sendAgain } from "../../books/accounts/refunds.ts";
import { deliver } from "../../books/cards/deliveries.ts";
import type { EditionRow, RefundRow, TransactionRow } from "../../books/model/rows.ts";
import { move } from "../../books/transactions/lifecycle.ts";
import type { Context } from "../../platform/context.ts";
import type { Report } from "../../platform/gateway.ts";
import { closeBooks } from "../../store/close-books.ts";
import { readEdition } from "../../store/editions.ts";
import { raiseFindings } from "../../store/findings.ts";
import { openBooks } from "../../store/load.ts";
import type { OrderRow } from "../../store/schema/index.ts";
import { inEdition, type Scope } from "../../store/scope.ts";
import type { StoredBooks } from "../../store/stored-books.ts";
import { startEpoch } from "../recovery/epochs.ts";
import { mismatchOf } from "./answers.ts";
import { beginExternal, insertOrder, type Label, readOrder, refundIds } from "./orders.ts";

// Every order is committed before the gateway hears of it. So one that only the gateway knows was lost in a restore.

/** From here on new deliveries get no number, because the card may have had this one already. */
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
function requestOf(books: StoredBooks, { id, cardId, paymentId = "" }: Label): RefundRow | undefined {
  return books.card(cardId).refunds.find((refund) => [...refundIds(books.edition, refund, paymentId)].includes(id));
}

async function reopenRefund(books: StoredBooks, label: Label): Promise<Reopened> {
  const { cardId, amount, createdAt: time, paymentId = "" } = label;
  const card = books.card(cardId);
  const refund = requestOf(books, label);
  if (refund?.status === "held" && refund.failure !== null) sendAgain(books, card, refund);
  if (refund?.status === "waiting") makePayable(books, card, refund, amount, "risk_accepted");
  const open = card.transactions.find((one) => one.id === refund?.transactionId && one.state === "Open");
  if (refund !== undefined && open !== undefined) {
    move(books, open, "ExternalPending", "gateway_call");
    return { transaction: open, refundSerial: refund.serial };
  }
  // The request is lost too, and with it the deduction, so the account and perhaps the card have the money again.
  const originalId = (await readOrder(books.scope.session, paymentId))?.transactionId ?? null;
  const transaction = beginExternal(books, { type: "Refund", cardId, amount, time, originalId });
  deliver(books, card, { amount: -amount, cause: "correction", transactionId: transaction.id, causedAt: time });
  return { transaction };
}

function reopenTopUp(books: StoredBooks, { kind, cardId, amount, fee, createdAt: time }: Label): Reopened {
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
