import { balanceChange, DELIVERY_NUMBER_BASE, MAX_BALANCE, MAX_DELIVERY_NUMBER } from "@taptill/card-format";
import type { Books, Card } from "../model/books.ts";
import { eventEvidence } from "../model/event.ts";
import type { DeliveryRow, EventRow } from "../model/rows.ts";
import { explain } from "./explained.ts";
import { numberVouchers } from "./vouchers.ts";

/** Keeps an absurdly low single limit from turning one credit into millions of rows. */
const MAX_PARTS = 1000;

type NewDelivery = Pick<DeliveryRow, "amount" | "cause"> & Partial<DeliveryRow>;

export function addDelivery(books: Books, card: Card, fields: NewDelivery): DeliveryRow {
  const delivery: DeliveryRow = {
    editionId: books.edition.id,
    cardId: card.row.cardId,
    serial: card.deliveries.length + 1,
    createdAt: books.now,
    number: null,
    transactionId: null,
    applied: null,
    cancelled: false,
    ...fields,
  };
  card.deliveries.push(delivery);
  books.newDeliveries.push(delivery);
  return delivery;
}

function strayName({ cardId, serial }: DeliveryRow): string {
  return `delivery:${cardId}-${serial}`;
}

function adopt(books: Books, card: Card, stray: DeliveryRow, wanted: NewDelivery): void {
  Object.assign(stray, wanted);
  explain(card, -stray.amount);
  const resolution = `Matched to a ${wanted.cause} delivery`;
  books.resolutions.push({ kind: "unmatched_delivery", subject: strayName(stray), resolution, resolvedBy: null });
}

/**
 * The delivery that a restore lost, if the card already has this money from one. The backend derives some a second
 * time, and the back office does the others again.
 */
export function adoptStray(books: Books, card: Card, wanted: NewDelivery): DeliveryRow | undefined {
  // A payment that began after the card was seen with this money is a new one.
  const since = wanted.cause === "online_top_up" ? (wanted.createdAt ?? 0) : 0;
  const stray = card.deliveries.find(
    ({ cause, amount, createdAt }) => cause === "unmatched" && amount === wanted.amount && createdAt >= since,
  );
  if (stray !== undefined) adopt(books, card, stray, wanted);
  return stray;
}

/** A manager has made the card and its account agree, so no later delivery may pass for one of these. */
export function settleStrays(books: Books, card: Card): void {
  for (const stray of card.deliveries) {
    if (stray.cause === "unmatched") adopt(books, card, stray, { amount: stray.amount, cause: "correction" });
  }
}

/**
 * Before a restore, an old card's balance may have moved in other portions than it does now, as its sales came in.
 * They are its successor's first deliveries, or any credit after those. Gives what is left to deliver.
 */
function adoptPortions(books: Books, card: Card, amount: number, transactionId: number | null): number {
  const isExact = (rest: number): boolean =>
    card.deliveries.some((one) => one.cause === "unmatched" && one.amount === rest);
  let rest = amount;
  let leading = true;
  const last = card.deliveries.reduce((highest, { number }) => Math.max(highest, number ?? 0), 0);
  for (let number = 1; number <= last && rest !== 0 && !isExact(rest); number++) {
    const portion = card.deliveries.find((delivery) => delivery.number === number);
    leading &&= portion?.cause === "replacement" || portion?.cause === "unmatched";
    if (portion?.cause !== "unmatched" || (!leading && portion.amount < 0)) continue;
    adopt(books, card, portion, { amount: portion.amount, cause: "replacement", transactionId });
    rest -= portion.amount;
  }
  return rest;
}

/** Sends money that the account already has to the card. A negative amount is a deduction. */
export function deliver(
  books: Books,
  card: Card,
  booked: number,
  cause: DeliveryRow["cause"],
  transactionId: number | null,
): void {
  // A replaced card's account is passed on to its successor, with a delivery of its own.
  const replaced = card.row.successorId !== null;
  const amount = cause === "replacement" ? adoptPortions(books, card, booked, transactionId) : booked;
  const paidAt = cause === "online_top_up" ? books.transactions.get(transactionId ?? 0)?.time : undefined;
  const total = Math.abs(amount);
  const limit = amount > 0 ? books.edition.policy.singleTxLimit : MAX_BALANCE;
  const most = Math.min(Math.max(limit, Math.ceil(total / MAX_PARTS)), MAX_BALANCE);
  for (let rest = total; rest > 0; rest -= most) {
    const part = {
      amount: Math.sign(amount) * Math.min(rest, most),
      cause,
      transactionId,
      createdAt: paidAt ?? books.now,
    };
    if (adoptStray(books, card, part) === undefined && !replaced) addDelivery(books, card, part);
  }
  if (card.row.retiredAt !== null && !replaced && amount > 0) {
    const evidence = { reason: "card_wiped", amount, cause, serial: card.deliveries.length };
    books.reviewCard(card, { kind: "undeliverable", evidence, transactionId });
  }
}

export function deliveryNumberOf(event: EventRow): number | null {
  const number = event.originNumber - DELIVERY_NUMBER_BASE;
  const moves = event.type === "credit" || event.type === "admin";
  return moves && number >= 1 && number <= MAX_DELIVERY_NUMBER ? number : null;
}

/** A deduction takes less only when it empties the card. */
function fits({ amount }: DeliveryRow, event: EventRow): boolean {
  if (event.type === "credit") return amount === event.amount;
  return -amount === event.amount || (-amount > event.amount && event.balanceAfter === 0);
}

function markApplied(books: Books, card: Card, delivery: DeliveryRow, event: EventRow): void {
  delivery.applied = balanceChange(event);
  if (delivery.applied === delivery.amount || delivery.cancelled) return;
  // A refund that still waits is booked for what the card had. Anything else is in the account in full.
  const refund = card.refunds.find(({ serial }) => serial === delivery.serial);
  const booked = refund === undefined ? -delivery.amount : (refund.amount ?? 0);
  const uncollected = Math.max(booked - event.amount, 0);
  explain(card, uncollected);
  const evidence = {
    reason: delivery.cause,
    wanted: -delivery.amount,
    taken: event.amount,
    uncollected,
    number: delivery.number,
  };
  books.reviewCard(card, { kind: "deduction_shortfall", evidence, transactionId: delivery.transactionId });
}

/** A delivery's event is never booked: the account has had the money since the delivery was made. */
export function noteDeliveryEvent(books: Books, card: Card, event: EventRow, number: number): void {
  const numbered = card.deliveries.filter((delivery) => delivery.number === number);
  const own = numbered.find((delivery) => fits(delivery, event));
  if (own !== undefined) {
    if (own.applied === null) markApplied(books, card, own, event);
    return;
  }
  // The card used this number for a delivery that a restore lost. Ours gets a new one.
  const displaced = numbered.filter(({ applied }) => applied === null);
  for (const delivery of displaced) delivery.number = null;
  const amount = balanceChange(event);
  // One that the card is only taken to have had may turn out to have had another number.
  const held = card.deliveries.find((one) =>
    one.number === null
      ? fits(one, event)
      : one.applied === null && one.number <= card.row.lastDelivery && one.amount === amount,
  );
  if (held !== undefined) {
    // Both were taken to be on the card, each under the number of the other.
    if (displaced[0] !== undefined) displaced[0].number = held.number;
    held.number = number;
    markApplied(books, card, held, event);
    return;
  }
  const cancelled = numbered.some((delivery) => delivery.number === number) || Math.abs(amount) > MAX_BALANCE;
  const stray = addDelivery(books, card, { number, amount, applied: amount, cause: "unmatched", cancelled });
  explain(card, amount);
  const evidence = { reason: "no_such_delivery", number, event: eventEvidence(event) };
  books.findings.push({ kind: "unmatched_delivery", subject: strayName(stray), cardId: event.cardId, evidence });
}

export function isUndelivered({ row }: Card, delivery: DeliveryRow): boolean {
  return !delivery.cancelled && (delivery.number === null || delivery.number > row.lastDelivery);
}

/** A terminal that has not synced since the restore may still have this very money, under another number. */
function mayBeInOldSnapshot({ edition: { recoveringSince } }: Books, { cause, createdAt }: DeliveryRow): boolean {
  if (recoveringSince === null) return false;
  return cause === "make_whole" || (cause === "online_top_up" && createdAt < recoveringSince);
}

/**
 * A number that the card has used, for a delivery whose event may be lost with a terminal. One that is made again
 * after a restore is taken to be that one, until an event shows otherwise.
 */
function forgottenNumber(books: Books, { row, deliveries }: Card, delivery: DeliveryRow): number | null {
  const { cause } = delivery;
  const madeAgain = cause === "replacement" || (cause === "correction" && books.edition.recoveringSince !== null);
  if (!madeAgain && !mayBeInOldSnapshot(books, delivery)) return null;
  const known = new Set(deliveries.map(({ number }) => number));
  // A replacement is a card's first delivery.
  const last = Math.min(row.lastDelivery, cause === "replacement" ? 1 : row.lastDelivery);
  for (let number = 1; number <= last; number++) if (!known.has(number)) return number;
  return null;
}

/** Gives new deliveries and vouchers their numbers, unless a restore may have lost some that the card has seen. */
export function numberGrants(books: Books, card: Card): void {
  const { row, deliveries, vouchers } = card;
  if (deliveries.length + vouchers.length === 0) return;
  const recovering = books.edition.recoveringSince !== null;
  const unseen = recovering && row.seenEpoch !== books.edition.epoch;
  const seenApplied = new Set(deliveries.filter(({ applied }) => applied !== null).map(({ number }) => number));
  // The events that are still missing may be those of the very deliveries that have been made again.
  const incomplete = recovering && seenApplied.size < row.lastDelivery;

  let last = deliveries.reduce((highest, { number }) => Math.max(highest, number ?? 0), row.lastDelivery);
  for (const delivery of deliveries) {
    if (delivery.cancelled) continue;
    delivery.number ??= forgottenNumber(books, card, delivery);
    if (delivery.number !== null) continue;
    if (unseen || incomplete || mayBeInOldSnapshot(books, delivery)) {
      books.deferred.add(card);
    } else if (last < MAX_DELIVERY_NUMBER) {
      delivery.number = ++last;
    } else {
      books.reviewCard(card, {
        kind: "undeliverable",
        evidence: { reason: "no_number_left", serial: delivery.serial },
      });
    }
  }
  if (!unseen) numberVouchers(books, card);
  else if (vouchers.some(({ number, withdrawn }) => number === null && !withdrawn)) books.deferred.add(card);
}
