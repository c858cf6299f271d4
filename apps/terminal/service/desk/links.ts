import type { Activity } from "../../contract/view.ts";

// A card's link opens its history and can ask for its money, so it leaves the service only while its guest is there.

export function withLinkIfAtHand<Thing extends { readonly cardId: string; readonly link: string | null }>(
  thing: Thing,
  cardAtHand: string | null,
): Thing {
  return thing.cardId === cardAtHand ? thing : { ...thing, link: null };
}

export function activityOnShow(activity: Activity, cardAtHand: string | null): Activity {
  if (activity.kind !== "result") return activity;
  const { outcome } = activity;
  const card = outcome.card && withLinkIfAtHand(outcome.card, cardAtHand);
  const sales = outcome.sales.map((sale) => withLinkIfAtHand(sale, cardAtHand));
  return { ...activity, outcome: { ...outcome, card, sales } };
}
