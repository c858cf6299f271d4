import { balanceChange, type CardEvent, DELIVERY_NUMBER_BASE, type EventType } from "./event.ts";
import type { Slot, StoredState } from "./slot.ts";

/** The card state machine: the states that each type of event may lead to. What is not here is impossible. */
const TRANSITIONS: Readonly<Record<StoredState, Partial<Record<EventType, readonly StoredState[]>>>> = {
  IDLE: { checkin: ["CHECKED_IN"], credit: ["IDLE"], admin: ["IDLE"] },
  CHECKED_IN: { debit: ["CHECKED_IN"], checkout: ["CHECKED_OUT"], credit: ["CHECKED_IN"], admin: ["CHECKED_IN"] },
  CHECKED_OUT: { credit: ["CHECKED_OUT"], admin: ["CHECKED_OUT", "IDLE"] },
};

const STATES = Object.keys(TRANSITIONS) as StoredState[];

function leadsTo(before: StoredState, type: EventType, after: StoredState, gateless: boolean): boolean {
  if (type === "debit" && gateless) return before === after;
  return TRANSITIONS[before][type]?.includes(after) ?? false;
}

function expectedSessionStart(before: Slot, event: CardEvent, after: Slot): number {
  if (event.type === "checkin") return event.timestamp;
  return after.state === "IDLE" ? 0 : before.sessionStart;
}

/** Whether an honest terminal could have taken the card from one slot to the next with this event. */
export function isPossibleStep(before: Slot, event: CardEvent, after: Slot): boolean {
  const delivery = event.origin.transactionNumber - DELIVERY_NUMBER_BASE;
  if (after.counter !== before.counter + 1) return false;
  if (after.balance !== before.balance + balanceChange(event)) return false;
  if (!leadsTo(before.state, event.type, after.state, after.gateless)) return false;
  if (after.sessionStart !== expectedSessionStart(before, event, after)) return false;
  if (event.type !== "admin" && (before.status !== "ACTIVE" || after.status !== "ACTIVE")) return false;
  if (delivery > 0 && delivery !== after.lastDelivery) return false;
  if (after.lastDelivery !== before.lastDelivery + (delivery > 0 ? 1 : 0)) return false;
  if (event.type !== "debit" && event.type !== "credit" && after.vouchersUsed !== before.vouchersUsed) return false;
  return (before.vouchersUsed & ~after.vouchersUsed) === 0;
}

/** Whether some run of states explains these events (oldest first) and ends in this slot. */
export function isPossibleHistory(events: readonly CardEvent[], slot: Slot): boolean {
  let states: StoredState[] = [slot.state];
  for (const event of events.toReversed()) {
    const balanceBefore = event.balanceAfter - balanceChange(event);
    if (balanceBefore < 0) return false;
    if ((event.type === "checkin" || event.type === "checkout") && event.amount !== 0) return false;
    if (event.counter === 1) return balanceBefore === 0 && event.type === "admin" && states.includes("IDLE");
    const after = states;
    states = STATES.filter((before) => after.some((state) => leadsTo(before, event.type, state, slot.gateless)));
    if (states.length === 0) return false;
  }
  return true;
}
