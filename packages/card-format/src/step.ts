import type { Card } from "./decode.ts";
import {
  balanceChange,
  type CardEvent,
  chainHash,
  DELIVERY_NUMBER_BASE,
  type EventType,
  HASH_BEFORE_FIRST_EVENT,
} from "./event.ts";
import type { CardStatus, Slot } from "./slot.ts";
import { isPossibleStep } from "./transitions.ts";

/** One write: an event, and the slot that it leaves. */
export interface Step {
  readonly event: CardEvent;
  readonly slot: Slot;
}

export type CardChange =
  /** `vouchers` has a bit for each voucher redeemed. */
  | { readonly kind: "purchase"; readonly amount: number; readonly vouchers: number }
  /** A top-up, a chargeback, or a basket whose returned deposits outweigh its goods. */
  | { readonly kind: "load"; readonly amount: number; readonly vouchers?: number }
  | { readonly kind: "refund"; readonly amount: number }
  /** The card's next delivery. A negative amount is a deduction, and takes no more than the card has. */
  | { readonly kind: "delivery"; readonly amount: number }
  | { readonly kind: "status"; readonly status: CardStatus }
  | { readonly kind: "checkin" | "checkout" | "reset" | "seal" };

/** Who writes, when, and under which key. */
export interface Stamp {
  readonly assignmentId: number;
  /** 0 outside a terminal transaction. A delivery sets its own. */
  readonly transactionNumber: number;
  readonly timestamp: number;
  readonly keyId: number;
}

function effectOf(slot: Slot, change: CardChange, timestamp: number): [EventType, number, Partial<Slot>] {
  switch (change.kind) {
    case "purchase": {
      const gateless = slot.gateless || slot.state !== "CHECKED_IN";
      return ["debit", change.amount, { vouchersUsed: slot.vouchersUsed | change.vouchers, gateless }];
    }
    case "load":
      return ["credit", change.amount, { vouchersUsed: slot.vouchersUsed | (change.vouchers ?? 0) }];
    case "refund":
      return ["admin", change.amount, {}];
    case "delivery": {
      const applied = { lastDelivery: slot.lastDelivery + 1 };
      if (change.amount > 0) return ["credit", change.amount, applied];
      return ["admin", Math.min(Math.abs(change.amount), slot.balance), applied];
    }
    case "status":
      return ["admin", 0, { status: change.status }];
    case "checkin":
      return ["checkin", 0, { state: "CHECKED_IN", sessionStart: timestamp }];
    case "checkout":
      return ["checkout", 0, { state: "CHECKED_OUT" }];
    case "reset":
      return ["admin", 0, { state: "IDLE", sessionStart: 0 }];
    case "seal":
      return ["admin", 0, {}];
  }
}

function stepAfter(cardId: string, before: Slot, previousHash: string, change: CardChange, stamp: Stamp): Step {
  const [type, amount, changed] = effectOf(before, change, stamp.timestamp);
  const slot: Slot = {
    ...before,
    ...changed,
    counter: before.counter + 1,
    balance: before.balance + balanceChange({ type, amount }),
    // A terminal that has not yet heard of the newest key's start never moves a card back to an older one.
    keyId: Math.max(before.keyId, stamp.keyId),
  };
  const transactionNumber =
    change.kind === "delivery" ? DELIVERY_NUMBER_BASE + slot.lastDelivery : stamp.transactionNumber;
  const fields = {
    cardId,
    counter: slot.counter,
    type,
    amount,
    balanceAfter: slot.balance,
    timestamp: stamp.timestamp,
    origin: { assignmentId: stamp.assignmentId, transactionNumber },
  };
  const event = { ...fields, hash: chainHash(previousHash, fields) };
  if (slot.balance < 0 || !isPossibleStep(before, event, slot)) {
    throw new Error(`A card that is ${before.status} and ${before.state} cannot take this ${change.kind}`);
  }
  return { event, slot };
}

/** Throws for a change that the rules refuse: ask them first. */
export function nextStep(card: Card, change: CardChange, stamp: Stamp): Step {
  return stepAfter(card.header.cardId, card.slot, card.newest.hash, change, stamp);
}

/** The event that issues a card. */
export function firstStep(cardId: string, stamp: Stamp): Step {
  const nothing: Slot = {
    counter: 0,
    balance: 0,
    state: "IDLE",
    status: "ACTIVE",
    gateless: false,
    keyId: stamp.keyId,
    sessionStart: 0,
    lastDelivery: 0,
    vouchersUsed: 0,
  };
  return stepAfter(cardId, nothing, HASH_BEFORE_FIRST_EVENT, { kind: "seal" }, stamp);
}

/** Whether this step, made earlier or elsewhere, is one that could come next on the card. */
export function followsCard(card: Card, { event, slot }: Step): boolean {
  return (
    event.cardId === card.header.cardId &&
    event.counter === slot.counter &&
    event.balanceAfter === slot.balance &&
    event.hash === chainHash(card.newest.hash, event) &&
    isPossibleStep(card.slot, event, slot)
  );
}
