import { excuseErased } from "./check-restores.ts";
import type { Grant, Sale } from "./dealings.ts";
import { type Evidence, findingsOn, lostEvents } from "./evidence.ts";

/** Each voucher has a name of its own, which stays with it when it is given back or moves to a new card. */
function namesRedeemedIn({ offers }: Evidence, { cardId, record, vouchers }: Sale): string[] {
  const heard = offers
    .vouchersFor(cardId)
    .filter((one) => one.terminal === record.terminal && one.moment < record.moment);
  return vouchers.flatMap((number) => heard.findLast((one) => one.number === number)?.name ?? []);
}

/** On a card of its guest that has not been replaced, under a number whose bit is still free. */
function isRedeemable({ books, watch }: Evidence, { guest, name }: Grant): boolean {
  return books.vouchers.some(({ cardId, number, withdrawn, ...row }) => {
    const card = watch.cards.get(cardId);
    if (row.name !== name || withdrawn || number === null || card?.guest !== guest) return false;
    return books.cards.get(cardId)?.successorId === null && (card.latest.vouchersUsed & (1 << number)) === 0;
  });
}

function isInReview(evidence: Evidence, { name }: Grant): boolean {
  return evidence.books.vouchers
    .filter((row) => row.name === name && row.withdrawn)
    .flatMap(({ cardId }) => findingsOn(evidence, cardId, "undeliverable"))
    .some((one) => one.evidence.reason.includes("voucher") && (one.evidence.name ?? name) === name);
}

/** The guest was made whole for this sale, and the books say that a restore has erased the voucher to give back. */
function isOwedInReview(evidence: Evidence, { cardId, vouchers }: Sale): boolean {
  return findingsOn(evidence, cardId, "undeliverable").some(
    ({ evidence: { reason, number = -1 } }) => reason === "voucher_erased" && vouchers.includes(number),
  );
}

/** Follows each voucher by its name. `spent` has the sales whose vouchers do not have to come back. */
export function checkVouchers(evidence: Evidence, spent: ReadonlySet<Sale>): void {
  const { watch, custody, verdict } = evidence;
  const redemptions = evidence.sales.flatMap((sale) => namesRedeemedIn(evidence, sale).map((name) => ({ name, sale })));
  for (const grant of evidence.grants) {
    const { guest, name, moment } = grant;
    const sales = redemptions.filter((one) => one.name === name).map(({ sale }) => sale);
    // A replaced card and its successor are two cards to a till that is offline, so each card counts by itself.
    for (const [cardId, paid] of Map.groupBy(
      sales.filter(({ shown }) => shown === "paid"),
      (sale) => sale.cardId,
    )) {
      const card = watch.cards.get(cardId);
      if (paid.length > 1 && card?.undone.length === 0 && lostEvents(card).length === 0) {
        verdict.fail("booked_once", guest, `Voucher "${name}" was redeemed twice`);
      }
    }
    if (sales.some((sale) => spent.has(sale) || isOwedInReview(evidence, sale))) continue;
    if (isRedeemable(evidence, grant) || isInReview(evidence, grant)) continue;
    if (custody.erased(moment)) excuseErased(evidence, grant);
    else verdict.fail("booked_once", guest, `Voucher "${name}" has vanished, and nothing reports it`);
  }
}
