import { timeOfDay } from "./calendar.ts";
import type { TimePrice } from "./settings.ts";

export const MAX_TIME_PRICES = 8;

function covers({ from, to }: TimePrice, time: string): boolean {
  return from < to ? time >= from && time < to : time >= from || time < to;
}

/** Whether each span has a length, and no minute of the day has two prices. */
export function areApart(spans: readonly TimePrice[]): boolean {
  return spans.every((span) => span.from !== span.to && spans.filter((other) => covers(other, span.from)).length === 1);
}

/** It goes by the clock on the wall, so an hour that repeats when the clocks go back has its price twice. */
export function priceAt(
  product: { readonly price: number; readonly timePrices?: readonly TimePrice[] | undefined },
  seconds: number,
  timeZone: string,
): number {
  return product.timePrices?.find((span) => covers(span, timeOfDay(seconds, timeZone)))?.price ?? product.price;
}
