import { deliver, isUndelivered } from "../cards/deliveries.ts";
import { confirmIssue, setAccess } from "../cards/identity.ts";
import { succeed } from "../cards/status.ts";
import { deriveVoucher, isRedeemable } from "../cards/vouchers.ts";
import type { Books, Card } from "../model/books.ts";
import { begin } from "../transactions/lifecycle.ts";
import { claimedOn } from "./refunds.ts";

/** The card that stands for this one now, at the end of a run of replacements. */
function heirOf(books: Books, card: Card): Card {
  const { successorId } = card.row;
  return successorId === null ? card : heirOf(books, books.card(successorId));
}

export function checkReplacement(books: Books, old: Card, next: Card): "already_replaced" | "same_card" | null {
  if (old.row.successorId !== null) return "already_replaced";
  return heirOf(books, next) === old ? "same_card" : null;
}

/** The money follows when the books are closed. */
export function replace(books: Books, old: Card, next: Card, time: number): void {
  const heir = heirOf(books, next);
  succeed(books, old, next, time);
  setAccess(heir, {
    cardTypeId: old.row.cardTypeId ?? heir.row.cardTypeId,
    zoneIds: [...new Set([...heir.row.zoneIds, ...old.row.zoneIds])],
  });
  // The account has their money, and the whole account moves.
  for (const delivery of old.deliveries) if (isUndelivered(old, delivery)) delivery.cancelled = true;
  for (const refund of old.refunds) {
    // The gateway's record shows what it has paid since a backup. What was paid by hand, only finance knows.
    const mayBePaid = refund.ground === "restored" && refund.originalId === null;
    if (refund.status !== "waiting" || mayBePaid) continue;
    refund.status = "cancelled";
    const evidence = { reason: "refund_cancelled_by_replacement", amount: refund.requested, serial: refund.serial };
    books.reviewCard(old, { kind: "undeliverable", evidence });
  }
}

/** Carries out the replacement that a station recorded when it issued this card. */
export function applyIssue(books: Books, card: Card): void {
  const { row } = card;
  const issue = confirmIssue(card);
  if (issue === undefined || issue.replaces === null) return;

  const old = books.card(issue.replaces);
  if (old.row.successorId === row.cardId) return;
  const reason = checkReplacement(books, old, card);
  if (reason === null) {
    replace(books, old, card, issue.time);
    return;
  }
  const identity = { reason, successorId: old.row.successorId, refusedCardId: row.cardId };
  const evidence = { ...identity, amount: heirOf(books, old).row.balance };
  books.reviewCard(old, { kind: "replacement_conflict", evidence, identity });
}

/** A card on the way to the heir may already have had the money, from a delivery that a restore has lost. */
function nextInLine(books: Books, { row }: Card): Card {
  const next = books.card(row.successorId ?? row.cardId);
  const hasStrays = next.deliveries.some(({ cause }) => cause === "unmatched");
  return hasStrays || next.row.successorId === null ? next : nextInLine(books, next);
}

/** Moves money between two accounts, and has the card that is still in use follow. */
export function transfer(books: Books, old: Card, amount: number): void {
  const heir = nextInLine(books, old);
  const [from, to] = amount > 0 ? [old, heir] : [heir, old];
  const fields = {
    type: "Replacement",
    cardId: from.row.cardId,
    toCardId: to.row.cardId,
    amount: Math.abs(amount),
  } as const;
  deliver(books, heir, amount, "replacement", begin(books, fields, "Committed", "direct_booking").id);
  passOnToSuccessor(books, heir);
}

/** So many sums are tried at most, in a search that doubles with each sale. */
const MOST_SUMS = 4096;

/**
 * Before a restore, the successor may have paid for some of this card's late sales, apart from what else is due now.
 * Such a deduction is known by its amount, and is booked again as it was.
 */
function redoDeductions(books: Books, old: Card): void {
  const { deliveries } = nextInLine(books, old);
  const strays = deliveries.filter(({ cause, amount }) => cause === "unmatched" && amount < 0);
  if (strays.length === 0) return;
  const late = old.transactions
    .filter(({ state, receivedAt }) => state === "Committed" && receivedAt >= (old.row.statusChangedAt ?? 0))
    .flatMap(({ type, amount, counter }) => {
      if (type === "TopUp" || type === "Chargeback") return amount;
      return counter === null ? [] : -amount;
    });
  const sums = new Set([0]);
  for (const change of late) if (sums.size < MOST_SUMS) for (const sum of [...sums]) sums.add(sum + change);
  const spent = (amounts: readonly number[]): number => amounts.reduce((sum, one) => sum - Math.min(one, 0), 0);
  for (const { amount, cause } of strays) {
    const paid = spent(deliveries.filter((one) => one.cause === "replacement").map((one) => one.amount));
    if (cause === "unmatched" && sums.has(amount) && paid - amount <= spent(late)) transfer(books, old, amount);
  }
}

/** A replaced card's money goes to its successor, and so does whatever its owner turns out to have paid in or spent. */
export function passOnToSuccessor(books: Books, card: Card): void {
  const { row } = card;
  if (row.successorId === null) return;
  // While terminals send everything again, the account passes through sums that it never had.
  const { recoveringSince } = books.edition;
  if (recoveringSince !== null && (row.retiredAt ?? 0) < recoveringSince) {
    books.deferred.add(card);
    return;
  }
  for (const voucher of card.vouchers.filter((one) => isRedeemable(card, one))) {
    voucher.withdrawn = true;
    deriveVoucher(books, heirOf(books, card), voucher, row.retiredAt ?? 0);
  }
  redoDeductions(books, card);
  // What a review item names stays where it is, for a manager to settle.
  const owned = row.balance + row.explained;
  const free = owned - claimedOn(card);
  if (free > 0) transfer(books, card, free);
  if (owned >= 0) return;
  // Until everyone has synced, the top-up that paid for a late sale may be later still.
  if (books.syncedThrough >= (row.statusChangedAt ?? 0)) transfer(books, card, owned);
  else books.deferred.add(card);
}
