import { type DeliveryRow, isOnline, postedTo, type RecoveryCard } from "./books.ts";
import type { WatchedCard } from "./cards.ts";
import { DELIVERY_BASE } from "./chip.ts";
import type { OfficeAct } from "./dealings.ts";
import { type Evidence, findingsOn, wasCarried } from "./evidence.ts";
import { sum } from "./journal.ts";
import { restoreNotices, type Taken, takenErased } from "./restores.ts";

/** The causes of deliveries that a person made, and that the backend cannot derive again. */
const OFFICE_CAUSES = ["top_up", "chargeback", "refund"];

export function takenBy({ restores, offers }: Evidence, card: WatchedCard): Taken[] {
  return takenErased(restores, offers, card);
}

export function openItemOn({ books }: Evidence, cardId: string): RecoveryCard | undefined {
  return books.recovery.find((one) => one.cardId === cardId && one.itemId !== null);
}

/** The office's new credits to the guest's replaced cards. They move to the successor too, and are delivered in full. */
function newOnOldCards({ books, custody, officeActs }: Evidence, card: WatchedCard, taken: readonly Taken[]): number {
  const since = Math.max(...taken.map(({ restore }) => restore.moment));
  const acts = officeActs.filter(
    ({ kind, cardId, moment, itemId }) =>
      (kind === "top-up" || kind === "chargeback") &&
      books.cards.get(cardId)?.successorId === card.cardId &&
      moment > since &&
      itemId === undefined &&
      !custody.erased(moment),
  );
  return sum(acts, ({ moved }) => moved);
}

/** What the card took for a replaced card, beyond the old money that has moved between their accounts since. */
function replacementSurplus(evidence: Evidence, card: WatchedCard, taken: readonly Taken[]): number {
  const [{ books }, { cardId, issue }] = [evidence, card];
  const since = Math.max(...taken.map(({ restore }) => restore.time));
  const transfers = books.transactions.filter(({ type, receivedAt }) => type === "Replacement" && receivedAt >= since);
  const successorId = books.cards.get(cardId)?.successorId;
  const fromOldCards = transfers.filter((row) => !successorId || postedTo(books, row, successorId) === 0);
  const portions = taken.filter(({ delivery }) => delivery.cause === "replacement");
  if (portions.length === 0 && issue.replaces === null) return 0;
  const moved = sum(fromOldCards, (row) => postedTo(books, row, cardId)) - newOnOldCards(evidence, card, taken);
  return Math.max(sum(portions, ({ event }) => event.change) - moved, 0);
}

/**
 * The most that a card may hold beyond its account after a restore: the credits that it took and whose cause the
 * books lack, and the deductions that wait for a person. Anything above that has reached the card twice.
 */
function mostSurplus(evidence: Evidence, card: WatchedCard, itemId: number | null): number {
  const { books, custody } = evidence;
  const taken = takenBy(evidence, card);
  if (taken.length === 0) return 0;
  const booked = books.transactions.filter(({ state }) => state === "Committed");
  const uncovered = taken.filter(
    ({ delivery: { cause, origin }, event }) =>
      event.change > 0 && cause !== "replacement" && !booked.some((row) => origin !== null && row.origin === origin),
  );
  const doneAgain = evidence.officeActs.filter(
    (act) => act.guest === card.guest && act.itemId === itemId && act.moved > 0 && !custody.erased(act.moment),
  );
  const since = Math.min(...taken.map(({ restore }) => restore.time));
  const gatewayRefunds = books.transactions.filter(
    (row) => row.cardId === card.cardId && row.type === "Refund" && isOnline(row) && row.receivedAt >= since,
  );
  const drifts = findingsOn(evidence, card.cardId, "drift_corrected");
  return (
    Math.max(sum(uncovered, ({ event }) => event.change) - sum(doneAgain, ({ moved }) => moved), 0) +
    replacementSurplus(evidence, card, taken) +
    sum(gatewayRefunds, ({ amount }) => amount) +
    sum(drifts, (one) => Math.max(-(one.evidence.amount ?? 0), 0))
  );
}

/** Holds what a review item says that a card has beyond its account against what its chip really took. */
export function checkSurplus(evidence: Evidence, card: WatchedCard, itemId: number | null, surplus: number): void {
  const fail = (what: string): void =>
    evidence.verdict.fail("card_equals_account", card.guest, `Card ${card.cardId} ${what}`);
  const most = mostSurplus(evidence, card, itemId);
  if (surplus > most)
    fail(`is ${surplus} ahead of its account, and erased acts explain ${most}: money reached it twice`);
  if (surplus < 0 && takenBy(evidence, card).length === 0) fail(`is kept ${-surplus} short, and took nothing erased`);
}

/** Whether the act's delivery had a number in each backup that was restored since, so that it keeps its meaning. */
function keptItsNumber({ restores }: Evidence, moment: number, isOwn: (delivery: DeliveryRow) => boolean): boolean {
  return restores.every((restore) => restore.moment < moment || !restore.unnumbered.some(isOwn));
}

/** Every act that names no review item is delivered in full, and never passes for one that a restore erased. */
function checkDelivered(evidence: Evidence, card: WatchedCard): void {
  const { books, custody, verdict, restores } = evidence;
  const { cardId, guest } = card;
  const spentNumbers = takenBy(evidence, card)
    .filter(({ event }) => card.chain.get(event.counter) === event && wasCarried(evidence, card, event))
    .map(({ event }) => event.number - DELIVERY_BASE);
  const check = (what: string, amount: number, isOwn: (delivery: DeliveryRow) => boolean): void => {
    const own = books.deliveries.filter((one) => one.cardId === cardId && isOwn(one));
    const sent = sum(own, (one) => (one.number === null || spentNumbers.includes(one.number) ? 0 : one.amount));
    // A card that is out of use takes nothing more, and its account is judged instead.
    if (sent === amount || books.cards.get(cardId)?.retiredAt !== null) return;
    verdict.fail("card_equals_account", guest, `A ${what} of ${amount} was swallowed: ${sent} went to card ${cardId}`);
  };
  for (const act of evidence.officeActs) {
    const { kind, asked, moment, transactionId, serial } = act;
    if (act.cardId !== cardId || act.itemId !== undefined || custody.erased(moment)) continue;
    if (transactionId === undefined && serial === undefined) continue;
    const isOwn = (one: DeliveryRow): boolean =>
      one.cardId === cardId && (serial === undefined ? one.transactionId === transactionId : one.serial === serial);
    if (keptItsNumber(evidence, moment, isOwn)) check(`new ${kind}`, asked, isOwn);
  }
  const restoredAt = Math.max(...restoreNotices(books), restores.at(-1)?.time ?? 0);
  for (const row of books.transactions) {
    if (row.cardId !== cardId || row.type !== "TopUp" || row.state !== "Committed" || !isOnline(row)) continue;
    if (row.time > restoredAt) check("new online top-up", row.amount, (one) => one.transactionId === row.id);
  }
}

/** An erased act that a card shows must come before a person, and only a person closes its item. */
function checkShown(evidence: Evidence, card: WatchedCard): void {
  const { books, custody, verdict, listings } = evidence;
  const { cardId, guest } = card;
  const fail = (what: string): void => verdict.fail("restores_reported", guest, `Card ${cardId} ${what}`);
  const items = books.recoveryItems.filter((item) => item.cardId === cardId);
  const seen = listings.filter((one) => one.cardId === cardId && !custody.erased(one.moment));
  for (const { id, open } of items) {
    if (!open && !seen.some((one) => one.decided === id))
      fail("had a review item for an erased act, which closed by itself");
  }
  for (const { event, delivery, restore } of takenBy(evidence, card)) {
    if (!OFFICE_CAUSES.includes(delivery.cause) || event.change === 0 || !wasCarried(evidence, card, event)) continue;
    const isListed =
      books.recovery.some((one) => one.cardId === cardId) || seen.some((one) => one.moment > restore.moment);
    // A credit can be offset by money that the card had not taken yet. A deduction may be a refund that was paid.
    if (items.length > 0 || (event.change > 0 && isListed) || isInBooks(evidence, delivery)) continue;
    fail(`took an erased ${delivery.cause} of ${event.change}, and nobody is told`);
  }
}

/** The restore erased only the number of this delivery, and not the act behind it. */
function isInBooks({ restores }: Evidence, { cardId, serial, createdAt }: DeliveryRow): boolean {
  return restores.some(({ unnumbered }) =>
    unnumbered.some((one) => one.cardId === cardId && one.serial === serial && one.createdAt === createdAt),
  );
}

/** An act that a restore erased is no longer owed only if an open review item tells of that restore. */
export function excuseErased(evidence: Evidence, { guest, moment }: Pick<OfficeAct, "guest" | "moment">): void {
  const { books, restores, verdict } = evidence;
  const restore = restores.find((one) => one.backedUpAt < moment && moment < one.moment);
  if (restore && restoreNotices(books).some((time) => time >= restore.time))
    verdict.excuse("office_act_lost_in_restore");
  else
    verdict.fail("restores_reported", guest, "A restore erased an act of the office, and no review item tells of it");
}

export function checkRestores(evidence: Evidence): void {
  for (const card of evidence.watch.cards.values()) {
    checkDelivered(evidence, card);
    checkShown(evidence, card);
  }
}
