import type { Books, Card, Seller } from "../books/books.ts";
import { type CounterRange, joinRanges, loadByEvent, loadByKey, loadEvents, loadSellers } from "../books/load.ts";
import { deliveryNumberOf, noteDeliveryEvent } from "../cards/deliveries.ts";
import { noteLastDelivery, noteSlot, noteUid } from "../cards/status.ts";
import type { EventRow } from "../database/schema/index.ts";
import { digestOf } from "../digest.ts";
import { accountForEvent, accountForRejected, isAccountedFor, isTransactionEvent } from "../transactions/from-event.ts";
import { eventEvidence, isSameEvent, wasReadFromCard } from "./event.ts";
import {
  checkLink,
  creditFlags,
  debitFlags,
  type Flag,
  gateFlags,
  keepsSessionClosed,
  LOOK_BACK,
  type Rejection,
  rejectionOf,
  sessionStartAt,
} from "./judge.ts";
import { Spending } from "./spending.ts";

/** A rejection, or the flags of an accepted event. */
export type Verdict = Rejection | readonly Flag[];

/** An event's neighbours; and where it closes the first gap, all that follow, to see how far the chain is whole. */
function rangeAround(books: Books, { cardId, counter }: EventRow): CounterRange {
  const { completeThrough, newestCounter } = books.card(cardId).row;
  const closesGap = counter === completeThrough + 1n && newestCounter > counter;
  return { cardId, from: counter > 1n ? counter - 1n : 1n, to: closesGap ? newestCounter : counter + 1n };
}

/** The usual event is sound and follows its card's newest, and the card's row then has all that judging it takes. */
function needsNeighbours(books: Books, event: EventRow): boolean {
  const card = books.card(event.cardId);
  const { newestCounter, disputedCounter, hasOpenTransactions, sessionStart } = card.row;
  const { policy } = books.edition;
  if (event.counter !== newestCounter + 1n || disputedCounter >= newestCounter || hasOpenTransactions) return true;
  // The rules for sessions look at the event before, unless a session is known to be open and this one starts none.
  if (policy.requireCheckIn && (event.uid === null || sessionStart === null || event.type === "checkin")) return true;
  return rejectionOf(card, event, policy) !== null;
}

/** Where the stored predecessor does not tell whether a session has ended, the events before it may. */
function rangesBehind(books: Books, fresh: readonly EventRow[]): CounterRange[] {
  if (!books.edition.policy.requireCheckIn) return [];
  return fresh
    .filter(
      ({ cardId, counter, uid }) => uid === null && keepsSessionClosed(books.card(cardId).events.get(counter - 1n)),
    )
    .map(({ cardId, counter }) => ({ cardId, from: counter > LOOK_BACK ? counter - LOOK_BACK : 1n, to: counter - 1n }));
}

function isFork(books: Books, event: EventRow): boolean {
  const logged = books.card(event.cardId).events.get(event.counter);
  return logged !== undefined && !isSameEvent(logged, event);
}

async function load(books: Books, events: readonly EventRow[]): Promise<Spending> {
  const amongOthers = events.filter((event) => needsNeighbours(books, event));
  await loadEvents(books, joinRanges(amongOthers.map((event) => rangeAround(books, event))));
  const fresh = events.filter(({ cardId, counter }) => !books.card(cardId).events.has(counter));
  await loadEvents(books, joinRanges(rangesBehind(books, fresh)));
  const forks = events.filter((event) => isFork(books, event));
  const moving = [...fresh, ...forks].filter((event) => event.amount > 0 || isTransactionEvent(event));
  // Each load accounts for more of them, and leaves the next less to look up.
  const open = (): EventRow[] => moving.filter((event) => !isAccountedFor(books.card(event.cardId), event));
  const keys = open()
    .filter(isTransactionEvent)
    .map((event) => ({ assignmentId: event.originAssignmentId, transactionNumber: event.originNumber }));
  await loadByKey(books, keys);
  await loadByEvent(books, open());
  await loadSellers(
    books,
    open().flatMap((event) => event.originAssignmentId || []),
  );
  const spending = new Spending(books);
  await spending.load(fresh.filter(({ type }) => type === "debit"));
  return spending;
}

/** What the event shows of the card, whether or not the audit log takes it. */
function learnFrom(books: Books, card: Card, event: EventRow): void {
  if (event.uid !== null) noteUid(books, card, event.uid);
  if (event.slot !== null) noteSlot(books, card, event.slot, event.timestamp);
  const delivery = deliveryNumberOf(event);
  if (delivery === null) return;
  noteLastDelivery(card, event.counter, delivery);
  noteDeliveryEvent(books, card, event, delivery);
}

function reject(books: Books, card: Card, event: EventRow, reason: Rejection, uploader: Seller): void {
  const logged = card.events.get(event.counter);
  if (logged !== undefined && isSameEvent(logged, event)) {
    logged.uid ??= event.uid;
    logged.slot ??= event.slot;
    logged.forced ||= event.forced;
    learnFrom(books, card, event);
    return;
  }
  if (wasReadFromCard(event)) learnFrom(books, card, event);
  // No card can hold an event whose own sums are wrong.
  if (reason !== "balance_inconsistent") accountForRejected(books, card, event, uploader);

  const content = eventEvidence(event);
  const digest = digestOf([reason, content, wasReadFromCard(event)]);
  if (card.rejected.some((earlier) => earlier.digest === digest)) return;
  const rejected = { ...event, reason, digest };
  card.rejected.push(rejected);
  books.newRejections.push(rejected);
  if (event.counter > card.row.disputedCounter) card.row.disputedCounter = event.counter;

  const against = logged ?? card.events.get(event.counter - 1n);
  books.reviewCard(card, {
    kind: logged !== undefined || reason === "hash_mismatch" ? "tamper" : "rejected_event",
    evidence: { reason: logged ? "fork" : reason, event: content, known: against ? eventEvidence(against) : null },
    identity: [reason, content],
    assignmentId: event.uploadedBy,
  });
}

function append(books: Books, card: Card, event: EventRow): void {
  const { row, events } = card;
  events.set(event.counter, event);
  books.rows.events.added.push(event);
  if (event.counter > row.newestCounter) {
    row.sessionStart = sessionStartAt(card, event);
    row.newestCounter = event.counter;
    row.newestBalance = event.balanceAfter;
    row.newestHash = event.hash;
  }
  while (events.has(row.completeThrough + 1n)) row.completeThrough++;

  const next = events.get(event.counter + 1n);
  const fault = next === undefined ? null : checkLink(event, next);
  if (next === undefined || fault === null) return;
  row.chainBroken = true;
  const evidence = { reason: "broken_link", fault, event: eventEvidence(next), known: eventEvidence(event) };
  books.reviewCard(card, { kind: "tamper", evidence, assignmentId: event.uploadedBy });
}

function accept(books: Books, card: Card, event: EventRow, uploader: Seller, spending: Spending): Flag[] {
  const { policy } = books.edition;
  const flags: Flag[] = [];
  if (event.type === "debit") flags.push(...debitFlags(card, event, policy, spending.add(card, event)));
  const isDelivery = deliveryNumberOf(event) !== null;
  if (event.type === "credit" && !isDelivery) flags.push(...creditFlags(event, policy));
  if (event.type === "checkin" || event.type === "checkout") flags.push(...gateFlags(card, event, policy));
  for (const reason of flags) {
    books.reviewCard(card, {
      kind: "flag",
      evidence: { reason, event: eventEvidence(event) },
      assignmentId: uploader.id,
    });
  }
  append(books, card, event);
  learnFrom(books, card, event);
  // An event that cannot be booked has a review item of its own kind.
  const unbooked = isDelivery ? null : accountForEvent(books, card, event, uploader);
  return unbooked === null ? flags : [...flags, unbooked];
}

/** Judges events in the order received. Their cards must be open in the books. */
export async function takeEvents(books: Books, uploader: Seller, events: readonly EventRow[]): Promise<Verdict[]> {
  const spending = await load(books, events);
  return events.map((event) => {
    const card = books.card(event.cardId);
    const rejection = rejectionOf(card, event, books.edition.policy);
    // A copy, because a repeat may add to the logged row, and the whole batch may be run again.
    if (rejection === null) return accept(books, card, { ...event }, uploader, spending);
    reject(books, card, event, rejection, uploader);
    return rejection;
  });
}
