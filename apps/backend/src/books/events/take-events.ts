import { digestOf } from "../../platform/signing.ts";
import { noteErasedDelivery } from "../accounts/recovery.ts";
import { logEvent, noteBrokenLink, noteDispute } from "../cards/chain.ts";
import { deliveryNumberOf, noteDeliveryEvent } from "../cards/deliveries.ts";
import { noteUid } from "../cards/identity.ts";
import { noteLastDelivery, noteSlot } from "../cards/slot.ts";
import type { Books, Card, Seller } from "../model/books.ts";
import { eventEvidence, isSameEvent, wasReadFromCard } from "../model/event.ts";
import type { EventRow } from "../model/rows.ts";
import { accountForEvent, accountForRejected } from "../transactions/from-event.ts";
import {
  checkLink,
  creditFlags,
  debitFlags,
  type Flag,
  gateFlags,
  type Rejection,
  rejectionOf,
  sessionStartAt,
} from "./judge.ts";
import { policyFor } from "./known-policy.ts";
import type { Spending } from "./spending.ts";

/** A rejection, or the flags of an accepted event. */
export type Verdict = Rejection | readonly Flag[];

/** What the event shows of the card, whether or not the audit log takes it. */
function learnFrom(books: Books, card: Card, event: EventRow): void {
  if (event.uid !== null) noteUid(books, card, event.uid);
  if (event.slot !== null) noteSlot(books, card, event.slot);
  const delivery = deliveryNumberOf(event);
  if (delivery === null) return;
  noteLastDelivery(card, event.counter, delivery);
  if (!noteDeliveryEvent(books, card, event, delivery)) noteErasedDelivery(books, card, event, delivery);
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
  noteDispute(card, event.counter);

  const against = logged ?? card.events.get(event.counter - 1n);
  books.reviewCard(card, {
    kind: logged !== undefined || reason === "hash_mismatch" ? "tamper" : "rejected_event",
    evidence: { reason: logged ? "fork" : reason, event: content, known: against ? eventEvidence(against) : null },
    identity: [reason, content],
    assignmentId: event.uploadedBy,
  });
}

function append(books: Books, card: Card, event: EventRow): void {
  logEvent(books, card, event, sessionStartAt(card, event));

  const next = card.events.get(event.counter + 1n);
  const fault = next === undefined ? null : checkLink(event, next);
  if (next === undefined || fault === null) return;
  noteBrokenLink(card);
  const evidence = { reason: "broken_link", fault, event: eventEvidence(next), known: eventEvidence(event) };
  books.reviewCard(card, { kind: "tamper", evidence, assignmentId: event.uploadedBy });
}

function accept(books: Books, card: Card, event: EventRow, uploader: Seller, spending: Spending): Flag[] {
  const policy = policyFor(books, event, uploader);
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

/** Accepts or rejects one event. The books must hold its card and the events around it. */
export function takeEvent(books: Books, event: EventRow, uploader: Seller, spending: Spending): Verdict {
  const card = books.card(event.cardId);
  const rejection = rejectionOf(card, event, policyFor(books, event, uploader));
  // A copy, because a repeat may add to the logged row, and the whole batch may be run again.
  if (rejection === null) return accept(books, card, { ...event }, uploader, spending);
  reject(books, card, event, rejection, uploader);
  return rejection;
}
