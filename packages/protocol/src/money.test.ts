import * as fc from "fast-check";
import { expect, test } from "vitest";
import { dayOf, weekOf } from "./calendar.ts";
import { currencyOf, formatMoney, parseAmount, splitVat, toDecimal, topUpFee, vatLines } from "./money.ts";
import { hashPin, verifyPin } from "./pin.ts";

const CHF = currencyOf("CHF");
const IDR = currencyOf("IDR");

test("the smallest unit is the centime and the whole rupiah", () => {
  expect([CHF.decimals, IDR.decimals, currencyOf("KWD").decimals, currencyOf("XYZ")]).toEqual([2, 0, 3, null]);
  expect([toDecimal(-1420, CHF), toDecimal(5, CHF), toDecimal(15_000, IDR)]).toEqual(["-14.20", "0.05", "15000"]);
  expect(formatMoney(2n ** 60n + 1n, CHF, "en")).toContain("11,529,215,046,068,469.77");
});

test.each([
  ["14.20", CHF, 1420],
  ["14,2", CHF, 1420],
  [" 14 ", CHF, 1400],
  [",5", CHF, 50],
  ["1'234.50", CHF, 123_450],
  ["1.234,50", CHF, 123_450],
  ["1\u202f234,50", CHF, 123_450],
  ["15.000", IDR, 15_000],
  ["1,500,000", IDR, 1_500_000],
  ["1.234", CHF, null],
  ["15,5", IDR, null],
  ["1.234.50", CHF, null],
  ["0.125", CHF, null],
  ["-5", CHF, null],
  ["1e3", CHF, null],
  [".", CHF, null],
  ["", CHF, null],
  ["9".repeat(30), IDR, null],
])("%j is typed for an amount", (text, currency, amount) => {
  expect(parseAmount(text, currency)).toBe(amount);
});

test("net and VAT add up to gross for sales of 1 and 2 at 19% with no decimals", () => {
  expect([1, 2, 3, 4, 119].map((gross) => splitVat(gross, 19).vat)).toEqual([0, 0, 0, 1, 19]);
  const sales = Array.from({ length: 238 }, (_, index) => ({ vatRate: 19, gross: 1 + (index % 2) }));
  expect(vatLines(sales)).toEqual([{ vatRate: 19, gross: 357, net: 300, vat: 57 }]);
});

test("a chargeback undoes its purchase's VAT exactly", () => {
  const rates = fc.integer({ min: 0, max: 10_000 }).map((basisPoints) => basisPoints / 100);
  const undoes = fc.property(fc.nat(10 ** 12), rates, (gross, rate) => {
    const sale = splitVat(gross, rate);
    expect(sale.net + sale.vat).toBe(gross);
    expect(sale.vat + splitVat(-gross, rate).vat).toBe(0);
  });
  fc.assert(undoes, { seed: 1 });
});

test("a fee is its fixed part and its share, rounded half up", () => {
  expect(topUpFee(10_000, { fixed: 500, basisPoints: 0 })).toBe(500);
  expect(topUpFee(1020, { fixed: 30, basisPoints: 250 })).toBe(56);
});

test("days and ISO weeks are those of the edition's time zone", () => {
  const sundayEveningUtc = Date.UTC(2027, 0, 3, 17) / 1000;
  expect([dayOf(sundayEveningUtc - 1, "Asia/Jakarta"), dayOf(sundayEveningUtc, "Asia/Jakarta")]).toEqual([
    "2027-01-03",
    "2027-01-04",
  ]);
  expect(["2027-01-03", "2027-01-04", "2024-12-30"].map(weekOf)).toEqual(["2026-W53", "2027-W01", "2025-W01"]);
});

test("only the right PIN passes its hash", async () => {
  const hash = await hashPin("4711", new Uint8Array(16));
  expect(await Promise.all([verifyPin("4711", hash), verifyPin("4712", hash), verifyPin("4711", "")])).toEqual([
    true,
    false,
    false,
  ]);
});
