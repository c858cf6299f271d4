import type { Books, DeliveryRow } from "./books.ts";
import type { SeenEvent, WatchedCard } from "./cards.ts";
import { DELIVERY_BASE } from "./chip.ts";
import type { Offers } from "./offers.ts";

/** One restore of the backend, from a look at its deliveries just before and just after. */
export interface Restore {
  readonly backedUpAt: number;
  readonly moment: number;
  /** In seconds, as the books count. */
  readonly time: number;
  /** The deliveries whose numbers the backup lacks. */
  readonly erased: readonly DeliveryRow[];
  /** The deliveries that the backup has with no number. The card may have taken them under an erased one. */
  readonly unnumbered: readonly DeliveryRow[];
}

/** A delivery that a chip took, under a number that a restore erased. Weak bits or a cheat may have undone it since. */
export interface Taken {
  readonly event: SeenEvent;
  readonly delivery: DeliveryRow;
  readonly restore: Restore;
}

export function compareDeliveries(
  before: readonly DeliveryRow[],
  after: readonly DeliveryRow[],
): Pick<Restore, "erased" | "unnumbered"> {
  const kept = new Set(after.map(({ cardId, number }) => `${cardId} ${number}`));
  return {
    erased: before.filter(({ cardId, number }) => number !== null && !kept.has(`${cardId} ${number}`)),
    unnumbered: after.filter(({ number }) => number === null),
  };
}

/** A deduction takes less from a card that has less. */
function fits(amount: number, { change }: SeenEvent): boolean {
  return amount > 0 ? change === amount : amount <= change && change <= 0;
}

/**
 * A number can be given again after a restore, even for the same amount. So an event is of the erased delivery unless
 * the terminal that wrote it had been offered the new one.
 */
export function takenErased(restores: readonly Restore[], offers: Offers, { cardId, events }: WatchedCard): Taken[] {
  const isOfNewDelivery = (event: SeenEvent, restore: Restore): boolean =>
    offers
      .deliveriesFor(cardId)
      .filter(({ moment }) => restore.moment < moment && moment < event.moment)
      .filter(({ terminal }) => terminal === offers.terminals.get(event.assignmentId))
      .some(({ number, amount }) => number === event.number - DELIVERY_BASE && fits(amount, event));
  return [...events.values()].flatMap((event) => {
    for (const restore of restores) {
      const delivery = restore.erased.find(
        (one) => one.cardId === cardId && one.number === event.number - DELIVERY_BASE && fits(one.amount, event),
      );
      if (delivery && !isOfNewDelivery(event, restore)) return { event, delivery, restore };
    }
    return [];
  });
}

/** When an open review item on the edition says that the backend was restored, in seconds. */
export function restoreNotices({ findings }: Books): number[] {
  return findings.filter((one) => one.kind === "backend_restored" && one.assignmentId === null).map(({ time }) => time);
}
