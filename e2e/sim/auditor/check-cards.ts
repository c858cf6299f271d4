import { accountOf, type CardRow } from "./books.ts";
import type { WatchedCard } from "./cards.ts";
import { checkSurplus, openItemOn, takenBy } from "./check-restores.ts";
import type { SalesAudit } from "./check-sales.ts";
import { DELIVERY_BASE } from "./chip.ts";
import { effectOf } from "./dealings.ts";
import { waitingFor } from "./deliveries.ts";
import { type Evidence, findingsOn, lostEvents, wasCarried } from "./evidence.ts";
import { sum } from "./journal.ts";
import type { Limit } from "./verdict.ts";

/** The kinds of review item that say why a card and its account differ. */
const EXPLANATIONS = ["card_differs", "unmatched_delivery", "deduction_shortfall"];

function subsetSums(amounts: readonly number[]): Set<number> {
  let sums = new Set([0]);
  for (const amount of amounts) sums = new Set([...sums].flatMap((partial) => [partial, partial + amount]));
  return sums;
}

/** The deductions that the card gave for a refund that still waits, because their events were lost with a terminal. */
function unseenDeductions(evidence: Evidence, card: WatchedCard): number[] {
  const refunds = evidence.books.deliveries.filter(({ cardId, cause }) => cardId === card.cardId && cause === "refund");
  return [...card.events.values()]
    .filter((event) => refunds.some(({ number }) => number === event.number - DELIVERY_BASE))
    .filter((event) => event.change < 0 && !wasCarried(evidence, card, event))
    .map(({ change }) => change);
}

/** What the review queue says that the card holds beyond its account. */
function reportedDifference(evidence: Evidence, cardId: string): number {
  const shortfalls = sum(findingsOn(evidence, cardId, "deduction_shortfall"), (one) => one.evidence.uncollected ?? 0);
  const others = findingsOn(evidence, cardId, "card_differs").at(-1)?.evidence.amount ?? 0;
  return shortfalls - (openItemOn(evidence, cardId)?.rest ?? 0) + others;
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
  // An open item's figure leaves out the erased deliveries whose events never reached the backend.
  const item = openItemOn(evidence, card.cardId);
  const missing = item ? takenBy(evidence, card).filter(({ event }) => !wasCarried(evidence, card, event)) : [];
  const unseen = unseenDeductions(evidence, card);
  const forked = forkedAmounts(evidence, card);
  const surpluses = [...subsetSums(missing.map(({ event }) => event.change))].map((part) => part - (item?.rest ?? 0));
  const [plain, withFork] = [subsetSums(unseen), subsetSums([...unseen, ...forked])];
  const unforked = surpluses.find((one) => plain.has(difference - uncollected - one));
  const surplus = unforked ?? surpluses.find((one) => withFork.has(difference - one));
  if (surplus === undefined) {
    fail("nothing explains it");
    return;
  }
  checkSurplus(evidence, card, item?.itemId ?? null, surplus);
  if (unforked === undefined) verdict.excuse(forkLimit(card));
  else if (difference !== uncollected) verdict.excuse("delivery_unmatched");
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
    // Money on its way to a wiped card must have become a refund, so only a deduction explains anything.
    const onItsWay = Math.min(
      sum(waitingFor(books.deliveries, card), ({ booked }) => booked),
      0,
    );
    if (onItsWay < 0) verdict.excuse("left_on_wiped_card");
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
export function checkCards(
  evidence: Evidence,
  { due, unbooked }: SalesAudit,
  dueFromOffice: ReadonlyMap<number, number>,
): void {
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
    const expected = (due.get(guest) ?? 0) + (dueFromOffice.get(guest) ?? 0);
    const held = sum(cards, ({ cardId }) => accountOf(books, cardId));
    if (held !== expected)
      verdict.fail("booked_once", guest, `The guest's accounts hold ${held}, and are owed ${expected}`);
  }
}
