import { accountOf, type CardRow } from "./books.ts";
import type { WatchedCard } from "./cards.ts";
import type { SalesAudit } from "./check-sales.ts";
import { DELIVERY_BASE } from "./chip.ts";
import { effectOf, type OfficeAct } from "./dealings.ts";
import { type Evidence, findingsOn, isForked, wasCarried } from "./evidence.ts";
import { sum } from "./journal.ts";

/** The kinds of review item that say why a card and its account differ. */
const EXPLANATIONS = ["card_differs", "unmatched_delivery", "deduction_shortfall"];

function hasSubsetSum(amounts: readonly number[], total: number): boolean {
  let sums = new Set([0]);
  for (const amount of amounts) sums = new Set([...sums].flatMap((partial) => [partial, partial + amount]));
  return sums.has(total);
}

/** The deliveries on this card that the books may lack: a restore undid their cause, or nobody saw them applied. */
function deliveriesAstray(evidence: Evidence, card: WatchedCard): number[] {
  // What the office gives a replaced card goes on to its successor.
  const acts = evidence.officeActs.filter(({ guest }) => guest === card.guest);
  return [...card.chain.values()]
    .filter(({ number }) => number > DELIVERY_BASE)
    .filter((event) =>
      acts.some(({ asked, moment }) => {
        const fits = asked > 0 ? event.change === asked : event.change <= 0 && event.change >= asked;
        return fits && (evidence.custody.erased(moment) || (asked < 0 && !wasCarried(evidence, card, event)));
      }),
    )
    .map(({ change }) => change);
}

/** What the review queue says that the card holds beyond its account. */
function reportedDifference(evidence: Evidence, cardId: string): number {
  const shortfalls = sum(findingsOn(evidence, cardId, "deduction_shortfall"), (one) => one.evidence.uncollected ?? 0);
  const strays = evidence.books.deliveries.filter((one) => one.cardId === cardId && one.cause === "unmatched");
  const rest = findingsOn(evidence, cardId, "card_differs").at(-1)?.evidence.amount ?? 0;
  return shortfalls + sum(strays, ({ amount }) => amount) + rest;
}

/** What a card holds beyond its account must follow from a fault that the auditor knows to have struck that card. */
function checkExplained(evidence: Evidence, card: WatchedCard, difference: number, fail: (what: string) => void): void {
  const { books, verdict } = evidence;
  if (difference === 0) return;
  if (isForked(card)) {
    verdict.excuse(card.tampered ? "tampering_loss" : "weak_bits_difference");
    return;
  }
  // What a replaced card spent at a till that was offline is taken from its successor, which may have spent it too.
  const inherits = [...books.cards.values()].some(({ successorId }) => successorId === card.cardId);
  const shortfalls = inherits ? findingsOn(evidence, card.cardId, "deduction_shortfall") : [];
  const uncollected = sum(shortfalls, (one) => one.evidence.uncollected ?? 0);
  if (uncollected > 0) verdict.excuse("spent_before_deduction");
  if (!hasSubsetSum(deliveriesAstray(evidence, card), difference - uncollected)) fail("nothing explains it");
}

function checkCardInUse(evidence: Evidence, card: WatchedCard, row: CardRow, unbooked: number): void {
  const { books, verdict } = evidence;
  const { cardId, guest, latest } = card;
  const present = evidence.tappedAgain.has(cardId);
  const account = accountOf(books, cardId);
  const fail = (what: string): void =>
    verdict.fail(
      "card_equals_account",
      guest,
      `Card ${cardId} holds ${latest.balance} and its account ${account}: ${what}`,
    );
  const waiting = books.deliveries.filter(
    (one) => one.cardId === cardId && (one.number === null || one.number > latest.lastDelivery),
  );
  if (present && waiting.length > 0) fail(`${waiting.length} deliveries never arrived`);
  if (present && !card.tampered && (latest.blocked || row.status !== "ACTIVE")) {
    verdict.fail("honest_cards_work", guest, `Card ${cardId} is blocked`);
  }
  const onItsWay = sum(waiting, ({ booked }) => booked);
  const difference = latest.balance + onItsWay - account;
  if (!present && (waiting.length > 0 || difference !== 0)) verdict.excuse("never_tapped_again");
  if (difference === 0) return;

  const reported = findingsOn(evidence, cardId, ...EXPLANATIONS).length > 0 ? reportedDifference(evidence, cardId) : 0;
  if (present && reported !== difference) fail(`the review queue reports a difference of ${reported}`);
  checkExplained(evidence, card, difference - unbooked, fail);
}

function checkRetiredCard(evidence: Evidence, card: WatchedCard, { retiredAt, successorId }: CardRow): void {
  const { books, sales, verdict } = evidence;
  const { cardId, guest } = card;
  const account = accountOf(books, cardId);
  const fail = (what: string): void =>
    verdict.fail(
      "card_equals_account",
      guest,
      `Card ${cardId} is out of use, and its account holds ${account}: ${what}`,
    );
  if (evidence.tappedAgain.has(cardId) && evidence.watch.on(card.uid) === card) {
    verdict.fail("honest_cards_work", guest, `Card ${cardId} is in its guest's hand, and the books have retired it`);
  }
  if (account === 0) return;
  const late = sum(findingsOn(evidence, cardId, "spent_after_replacement"), (one) => one.evidence.amount ?? 0);
  const reported = late + reportedDifference(evidence, cardId);
  if (reported !== -account) fail(`the review queue reports a difference of ${reported}`);
  if (successorId === null) {
    verdict.excuse("left_on_wiped_card");
    return;
  }
  const later = sales.filter((sale) => sale.cardId === cardId && sale.time > (retiredAt ?? 0));
  if (late > sum(later, (sale) => Math.max(0, -effectOf(sale)))) fail("it was not spent after the replacement");
  if (late > 0) verdict.excuse("spent_after_replacement");
  checkExplained(evidence, card, -account - late, fail);
}

function checkTampering(evidence: Evidence, card: WatchedCard): void {
  if (findingsOn(evidence, card.cardId, "tamper").length > 0) return;
  const ofChip = evidence.books.findings.some((one) => one.kind === "tamper" && one.evidence.uid === card.uid);
  if (!ofChip && card.refusedBy.some((refusal) => evidence.custody.survives(refusal))) {
    evidence.verdict.fail("tampering_reported", card.guest, `Card ${card.cardId} was refused, and nothing reports it`);
  }
  // A terminal that knows the event writes it back, and then the tampering has achieved nothing.
  const missing = card.undone.filter((event) => card.chain.get(event.counter) !== event);
  const noticeable = missing.some((event) => wasCarried(evidence, card, event));
  if (noticeable && evidence.tappedAgain.has(card.cardId)) {
    evidence.verdict.fail(
      "tampering_reported",
      card.guest,
      `Card ${card.cardId} was rolled back, and nothing reports it`,
    );
  }
}

/** A restore undid the act, or made a paid refund look unpaid until a replacement had cancelled it. */
function isErased(evidence: Evidence, { moment, paidAt, cardId, asked }: OfficeAct): boolean {
  const cancelled = findingsOn(evidence, cardId, "undeliverable").some(
    (one) => one.evidence.reason === "refund_cancelled_by_replacement" && one.evidence.amount === -asked,
  );
  return evidence.custody.erased(moment) || (cancelled && evidence.custody.erased(paidAt ?? 0));
}

/** Holds each card's bytes against its account, and each guest's accounts against what changed hands. */
export function checkCards(evidence: Evidence, { due, unbooked }: SalesAudit): void {
  const { books, watch, verdict } = evidence;
  for (const card of watch.cards.values()) {
    const { cardId, guest } = card;
    const row = books.cards.get(cardId);
    if (row && row.balance !== accountOf(books, cardId)) {
      verdict.fail("postings_balance", guest, `The balance of account ${cardId} is not the sum of its postings`);
    }
    if (!isForked(card) && findingsOn(evidence, cardId, "drift_corrected").length > 0) {
      verdict.fail("card_equals_account", guest, `Card ${cardId} had to be corrected, with no tampering or weak bits`);
    }
    if (
      !isForked(card) &&
      !card.ruined &&
      findingsOn(evidence, cardId, "tamper").some((one) => one.evidence.reason !== "damaged")
    ) {
      verdict.fail("honest_cards_work", guest, `Card ${cardId} is reported as tampered with`);
    }
    checkTampering(evidence, card);
    if (row === undefined && evidence.tappedAgain.has(cardId)) {
      verdict.fail("card_equals_account", guest, `Card ${cardId} has no account`);
    }
    if (row && row.retiredAt !== null) checkRetiredCard(evidence, card, row);
    else if (row) checkCardInUse(evidence, card, row, unbooked.get(cardId) ?? 0);
  }

  for (const [guest, cards] of Map.groupBy(watch.cards.values(), (card) => card.guest)) {
    const acts = evidence.officeActs.filter((act) => act.guest === guest);
    const kept = acts.filter((act) => !isErased(evidence, act));
    for (let lost = kept.length; lost < acts.length; lost++) verdict.excuse("office_act_lost_in_restore");
    const expected = (due.get(guest) ?? 0) + sum(kept, ({ moved }) => moved);
    const held = sum(cards, ({ cardId }) => accountOf(books, cardId));
    if (held !== expected)
      verdict.fail("booked_once", guest, `The guest's accounts hold ${held}, and are owed ${expected}`);
  }
}
