import type { Books, Card } from "../model/books.ts";
import { subjectOf } from "../model/books.ts";
import type { TransactionRow } from "../model/rows.ts";
import { isChargedBack, noteChargedBack } from "./chargebacks.ts";
import { addItems, begin, MAKE_WHOLE } from "./lifecycle.ts";
import { returnRedeemedVouchers } from "./returned-vouchers.ts";

/** For each type: the outcome on the card that leaves the customer short, and the booking that makes them whole. */
const REMEDIES = {
  /** Charged, and no goods. */
  Purchase: { shortWhen: "Committed", type: "Chargeback" },
  /** Deducted, and no cash. */
  Refund: { shortWhen: "Committed", type: "TopUp" },
  /** Cash kept, and not loaded. */
  TopUp: { shortWhen: "Aborted", type: "TopUp" },
  /** Goods taken back, and not credited. */
  Chargeback: { shortWhen: "Aborted", type: "Chargeback" },
} as const;

function makeWhole(books: Books, card: Card, unknown: TransactionRow, type: "TopUp" | "Chargeback"): void {
  const { cardId, amount, fee, merchantId, positionId, paymentMethod, originalAssignmentId, originalNumber } = unknown;
  const remedy = begin(
    books,
    {
      ...{ type, cardId, amount, fee, merchantId, positionId, paymentMethod, originalAssignmentId, originalNumber },
      originalId: unknown.id,
      reason: MAKE_WHOLE,
    },
    "Committed",
    "direct_booking",
  );
  const items = books.items.get(unknown.id) ?? [];
  const undoes = unknown.type === "Purchase";
  addItems(
    books,
    remedy,
    items.map((item) => ({
      ...item,
      kind: item.kind === "refund" ? "topup" : item.kind,
      originalItemNumber: undoes ? item.itemNumber : item.originalItemNumber,
    })),
  );
  if (undoes) noteChargedBack(card, unknown);
}

/** Acts once both halves of an unknown outcome are known: what the card holds, and what the operator did. */
export function compareHalves(books: Books, card: Card, transaction: TransactionRow): void {
  const { state, type, handover, amount } = transaction;
  if (handover === null || transaction.halvesCompared || (state !== "Committed" && state !== "Aborted")) return;
  if (type === "Replacement" || type === "Correction") return;
  transaction.halvesCompared = true;
  const resolution = "The answer has arrived";
  books.resolutions.push({ kind: "answer_lost", subject: subjectOf(transaction), resolution, resolvedBy: null });
  if (handover === (state === "Committed")) return;

  const remedy = REMEDIES[type];
  if (state === remedy.shortWhen && !isChargedBack(card, transaction)) {
    makeWhole(books, card, transaction, remedy.type);
    return;
  }
  // A basket that returns deposits is a chargeback, and may have redeemed a voucher as well.
  if (type === "Chargeback" && state === "Committed") returnRedeemedVouchers(books, card, transaction);
  const reason = state === remedy.shortWhen ? "already_charged_back" : "customer_gained";
  books.reviewTransaction(transaction, {
    kind: "halves_disagree",
    evidence: { reason, type, state, handover, amount },
  });
}
