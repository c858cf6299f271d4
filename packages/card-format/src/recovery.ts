import { type Card, hashAt } from "./decode.ts";
import type { CardEvent } from "./event.ts";
import type { Slot } from "./slot.ts";
import { followsCard, type Step } from "./step.ts";

/** The newest committed event that a terminal has heard of for a card. Not every uploader sends the slot. */
export interface KnownEvent {
  readonly event: CardEvent;
  readonly slot: Slot | null;
}

type Assessment =
  /** The active slot stands. If the card is torn, this tap must write: its own event, or a seal. */
  | { readonly action: "proceed" }
  /** A committed event has faded from the card. Write it again. */
  | { readonly action: "restore"; readonly step: Step }
  /** The card is older than it has been. Refuse, write nothing and report it. */
  | { readonly action: "escalate" };

export function assessCard(card: Card, known: KnownEvent | null): Assessment {
  if (known === null || known.event.counter <= card.slot.counter) return { action: "proceed" };
  // Weak bits take an honest card back by one event at most, and leave that event's slot damaged.
  if (card.torn && known.slot !== null) {
    const step = { event: known.event, slot: known.slot };
    if (followsCard(card, step)) return { action: "restore", step };
  }
  return { action: "escalate" };
}

export type Fate =
  | "committed"
  /** Another event holds the counter, so ours never can. */
  | "displaced"
  /** The counter is still free. Ours may be on the card in part, or in weak bits. */
  | "open"
  /** The log that was read does not say. */
  | "unknown";

/** What became of an event whose write was never confirmed. */
export function fateOf(card: Card, event: CardEvent): Fate {
  if (card.header.cardId !== event.cardId) return "unknown";
  if (card.slot.counter === event.counter - 1) return "open";
  const hash = hashAt(card, event.counter);
  if (hash === null) return "unknown";
  return hash === event.hash ? "committed" : "displaced";
}
