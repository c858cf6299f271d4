import { expect, test } from "vitest";
import { reportDayOf } from "./calendar.ts";
import { areApart, priceAt } from "./prices.ts";

const at = (time) => Date.parse(time) / 1000;
const span = (from, to, price = 1) => ({ from, to, price });

test.each([
  ["2026-07-04T16:59:59+02:00", 600],
  ["2026-07-04T17:00:00+02:00", 400],
  ["2026-07-04T18:59:59+02:00", 400],
  ["2026-07-04T19:00:00+02:00", 600],
  ["2026-07-04T23:10:00+02:00", 800],
  ["2026-07-05T00:00:00+02:00", 800],
  ["2026-07-05T02:30:00+02:00", 600],
  // The clocks go forward over the end of the span, and then back into it.
  ["2026-03-29T01:59:00+01:00", 800],
  ["2026-03-29T03:00:00+02:00", 600],
  ["2026-10-25T02:45:00+02:00", 600],
  ["2026-10-25T02:15:00+01:00", 800],
  ["2026-10-25T17:00:00+01:00", 400],
])("at %s in Zurich the price is %i", (time, price) => {
  const beer = { price: 600, timePrices: [span("17:00", "19:00", 400), span("23:10", "02:30", 800)] };
  expect(priceAt(beer, at(time), "Europe/Zurich")).toBe(price);
});

test("spans may touch, but not overlap or be empty", () => {
  expect(areApart([span("22:00", "02:00"), span("02:00", "22:00")])).toBe(true);
  expect(areApart([span("22:00", "02:00"), span("01:00", "03:00")])).toBe(false);
  expect(areApart([span("10:00", "20:00"), span("12:00", "13:00")])).toBe(false);
  expect(areApart([span("10:00", "10:00")])).toBe(false);
});

test.each([
  ["2026-07-05T05:59:59+02:00", "Europe/Zurich", "2026-07-04"],
  ["2026-07-05T06:00:00+02:00", "Europe/Zurich", "2026-07-05"],
  ["2026-10-25T05:30:00+01:00", "Europe/Zurich", "2026-10-24"],
  ["2026-03-29T06:00:00+02:00", "Europe/Zurich", "2026-03-29"],
  ["2027-01-01T05:59:00+05:45", "Asia/Kathmandu", "2026-12-31"],
])("where the day starts at 06:00, %s in %s belongs to %s", (time, timeZone, day) => {
  expect(reportDayOf(at(time), { timeZone, dayStartsAt: "06:00" })).toBe(day);
});
