import { type Card, type CardChange, firstStep, nextStep, type Slot, type Stamp } from "@taptill/card-format";
import type { CardData, UploadedEvent } from "@taptill/protocol";
import { onlyRow } from "../src/platform/database.ts";

type WrittenEvent = UploadedEvent & { slot: Slot };

/** A card's history with no chip under it. The steps are those that the card format makes. */
export class TestCard {
  readonly events: WrittenEvent[];

  private constructor(events: WrittenEvent[]) {
    this.events = events;
  }

  static issue(cardId: string, uid: string, stamp: Stamp): TestCard {
    const { event, slot } = firstStep(cardId, stamp);
    return new TestCard([{ ...event, slot, uid }]);
  }

  get newest(): WrittenEvent {
    return onlyRow(this.events.slice(-1));
  }

  get cardId(): string {
    return this.newest.cardId;
  }

  get balance(): number {
    return this.newest.balanceAfter;
  }

  /** As a tap reads it. */
  get data(): CardData {
    const { cardId, uid, slot } = this.newest;
    return { cardId, uid, slot, events: this.events.slice(-4) };
  }

  write(change: CardChange, stamp: Stamp): WrittenEvent {
    const { newest } = this;
    const card = { header: { cardId: newest.cardId }, slot: newest.slot, newest } as unknown as Card;
    const { event, slot } = nextStep(card, change, stamp);
    this.events.push({ ...event, slot, uid: newest.uid });
    return this.newest;
  }

  /** What is written to the copy never reaches this card: a torn write, or one branch of a fork. */
  copy(): TestCard {
    return new TestCard([...this.events]);
  }
}
