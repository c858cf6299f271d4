import { expect, test } from "vitest";
import { roundedTotals } from "./tips.ts";

test("a tip rounds the total up to sums that a guest would name", () => {
  expect(roundedTotals(1350, { code: "CHF", decimals: 2 })).toEqual([1400, 1500, 2000]);
  expect(roundedTotals(600, { code: "CHF", decimals: 2 })).toEqual([700, 800, 1000]);
  expect(roundedTotals(47_000, { code: "IDR", decimals: 0 })).toEqual([48_000, 50_000, 60_000]);
  expect(roundedTotals(-200, { code: "CHF", decimals: 2 })).toEqual([]);
});
