import type { DeliveryRow } from "./books.ts";
import type { WatchedCard } from "./cards.ts";

/** Those of the backend's deliveries for this card that its chip has yet to take, with a number or without. */
export function waitingFor(deliveries: readonly DeliveryRow[], { cardId, latest }: WatchedCard): DeliveryRow[] {
  return deliveries.filter((one) => one.cardId === cardId && (one.number === null || one.number > latest.lastDelivery));
}
