import { currencyOf } from "@taptill/protocol";
import { expect, test } from "vitest";
import { fromStripe, stripeStep, toStripe } from "./amounts.ts";

test.each([
  ["CHF", 1420, 1420],
  ["IDR", 50_000, 5_000_000],
  ["HUF", 1500, 150_000],
  ["TWD", 800, 80_000],
  ["COP", 20_000, 2_000_000],
  ["ISK", 5, 500],
  ["UGX", 5, 500],
  ["JPY", 500, 500],
  ["VND", 20_000, 20_000],
  ["MGA", 3000, 3000],
  ["KWD", 5120, 5120],
])("%s: %i of the edition's units are %i at Stripe", (code, ours, theirs) => {
  const currency = currencyOf(code);
  expect(toStripe(ours, currency)).toBe(theirs);
  expect(fromStripe(theirs, code.toLowerCase(), currency)).toBe(ours);
});

test("an amount that Stripe cannot move is refused, never rounded", () => {
  expect(stripeStep(currencyOf("KWD"))).toBe(10);
  expect(toStripe(5124, currencyOf("KWD"))).toBeNull();
  expect(toStripe(550, { code: "ISK", decimals: 2 })).toBeNull();
  expect(toStripe(550, { code: "MGA", decimals: 2 })).toBeNull();
  expect(toStripe(500, { code: "MGA", decimals: 2 })).toBe(5);
});

test("a fraction of a rupiah, or another currency, is no amount of the edition", () => {
  expect(fromStripe(5_000_050, "idr", currencyOf("IDR"))).toBeNull();
  expect(fromStripe(1420, "eur", currencyOf("CHF"))).toBeNull();
  expect(fromStripe(null, "chf", currencyOf("CHF"))).toBeNull();
});

test("every currency's step survives the way to Stripe and back", () => {
  for (const code of Intl.supportedValuesOf("currency")) {
    const currency = currencyOf(code);
    const amount = 123 * stripeStep(currency);
    expect(fromStripe(toStripe(amount, currency), code.toLowerCase(), currency), code).toBe(amount);
  }
});
