import { accountOf, type CardRow } from "./books.ts";
import type { WatchedCard } from "./cards.ts";
import type { SalesAudit } from "./check-sales.ts";
import { DELIVERY_BASE } from "./chip.ts";
import { effectOf } from "./dealings.ts";
import { waitingFor } from "./deliveries.ts";
import { type Evidence, findingsOn, isAnswerLost, lostEvents, wasCarried } from "./evidence.ts";
import { sum } from "./journal.ts";
import type { Limit } from "./verdict.ts";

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
  // The backend may have made a guest whole before a restore, by an answer that it cannot be sent again.
  const unanswered = evidence.sales.filter(
    (sale) => sale.guest === card.guest && sale.shown === "unknown" && isAnswerLost(evidence.custody, sale),
  );
  return [...card.events.values()]
    .filter(({ number }) => number > DELIVERY_BASE)
    .filter(
      (event) =>
        unanswered.some(({ amount, answers }) => amount === event.change && answers.length > 0) ||
        acts.some(({ asked, moment, redone }) => {
          const fits = asked > 0 ? event.change === asked : event.change <= 0 && event.change >= asked;
          const erased = evidence.custody.erased(moment);
          if (!wasCarried(evidence, card, event)) return fits && (erased || asked < 0);
          return fits && erased && !(redone && event.change === asked);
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

function forkLimit({ undone }: WatchedCard): Limit {
  return undone.length > 0 ? "tampering_loss" : "weak_bits_difference";
}

/** The sums by which a card that has lost events may have come to differ: theirs, and what was sent to mend them. */
function forkedAmounts(evidence: Evidence, card: WatchedCard): number[] {
  const lost = lostEvents(card);
  if (lost.length === 0) return [];
  const deliveredAgain = [...card.chain.values()].filter(
    ({ number }) => number > DELIVERY_BASE && lost.some((event) => event.number === number),
  );
  const corrections = findingsOn(evidence, card.cardId, "drift_corrected");
  const shortfalls = findingsOn(evidence, card.cardId, "deduction_shortfall");
  return [
    ...lost.map(({ change }) => -change),
    ...deliveredAgain.map(({ change }) => change),
    ...corrections.map((one) => one.evidence.amount ?? 0),
    ...shortfalls.map((one) => one.evidence.uncollected ?? 0),
  ];
}

/** What a card holds beyond its account must follow from a fault that the auditor knows to have struck that card. */
function checkExplained(evidence: Evidence, card: WatchedCard, difference: number, fail: (what: string) => void): void {
  const { books, verdict } = evidence;
  if (difference === 0) return;
  // What a replaced card spent at a till that was offline is taken from its successor, which may have spent it too.
  const inherits = [...books.cards.values()].some(({ successorId }) => successorId === card.cardId);
  const shortfalls = inherits ? findingsOn(evidence, card.cardId, "deduction_shortfall") : [];
  const uncollected = sum(shortfalls, (one) => one.evidence.uncollected ?? 0);
  if (uncollected > 0) verdict.excuse("spent_before_deduction");
  const astray = deliveriesAstray(evidence, card);
  if (hasSubsetSum(astray, difference - uncollected)) {
    if (difference !== uncollected) verdict.excuse("delivery_unmatched");
    return;
  }
  if (hasSubsetSum([...astray, ...forkedAmounts(evidence, card)], difference)) {
    verdict.excuse(forkLimit(card));
  } else fail("nothing explains it");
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
  const waiting = waitingFor(books.deliveries, card);
  // A card is corrected only once nothing else is on its way to it, which may be after its second tap.
  const overdue = waiting.filter(({ cause }) => cause !== "correction" || lostEvents(card).length === 0);
  if (present && overdue.length > 0) fail(`${overdue.length} deliveries never arrived`);
  if (present && overdue.length < waiting.length) verdict.excuse(forkLimit(card));
  if (present && (latest.blocked || row.status !== "ACTIVE")) {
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

function checkRetiredCard(
  evidence: Evidence,
  card: WatchedCard,
  { retiredAt, successorId }: CardRow,
  unbooked: number,
): void {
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
  if (successorId === null && card.latest.balance > 0) fail(`it was wiped with ${card.latest.balance} on the chip`);
  if (account === 0) return;
  const late = sum(findingsOn(evidence, cardId, "spent_after_replacement"), (one) => one.evidence.amount ?? 0);
  const reported = late + reportedDifference(evidence, cardId);
  if (reported !== -account) fail(`the review queue reports a difference of ${reported}`);
  if (successorId === null) {
    const onItsWay = sum(waitingFor(books.deliveries, card), ({ booked }) => booked);
    if (onItsWay !== 0) verdict.excuse("left_on_wiped_card");
    checkExplained(evidence, card, onItsWay - account - unbooked, fail);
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

/** Holds each card's bytes against its account, and each guest's accounts against what changed hands. */
export function checkCards(evidence: Evidence, { due, unbooked }: SalesAudit): void {
  const { books, watch, verdict } = evidence;
  for (const card of watch.cards.values()) {
    const { cardId, guest } = card;
    const row = books.cards.get(cardId);
    if (row && row.balance !== accountOf(books, cardId)) {
      verdict.fail("postings_balance", guest, `The balance of account ${cardId} is not the sum of its postings`);
    }
    if (lostEvents(card).length === 0 && findingsOn(evidence, cardId, "drift_corrected").length > 0) {
      verdict.fail("card_equals_account", guest, `Card ${cardId} had to be corrected, with no tampering or weak bits`);
    }
    if (
      !card.tampered &&
      !card.faded &&
      !card.ruined &&
      findingsOn(evidence, cardId, "tamper").some((one) => one.evidence.reason !== "damaged")
    ) {
      verdict.fail("honest_cards_work", guest, `Card ${cardId} is reported as tampered with`);
    }
    checkTampering(evidence, card);
    if (row === undefined && evidence.tappedAgain.has(cardId)) {
      verdict.fail("card_equals_account", guest, `Card ${cardId} has no account`);
    }
    if (row && row.retiredAt !== null) checkRetiredCard(evidence, card, row, unbooked.get(cardId) ?? 0);
    else if (row) checkCardInUse(evidence, card, row, unbooked.get(cardId) ?? 0);
  }

  for (const [guest, cards] of Map.groupBy(watch.cards.values(), (card) => card.guest)) {
    const acts = evidence.officeActs.filter((act) => act.guest === guest);
    const kept = acts.filter((act) => !evidence.custody.erased(act.moment));
    for (const act of acts) if (!kept.includes(act) && !act.redone) verdict.excuse("office_act_lost_in_restore");
    const expected = (due.get(guest) ?? 0) + sum(kept, ({ moved }) => moved);
    const held = sum(cards, ({ cardId }) => accountOf(books, cardId));
    if (held !== expected)
      verdict.fail("booked_once", guest, `The guest's accounts hold ${held}, and are owed ${expected}`);
  }
}
