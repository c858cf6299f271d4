import { type Language, parseAmount } from "@taptill/protocol";
import { phrase } from "@taptill/texts";
import { expect, test } from "vitest";
import { createLocale, type Locale } from "./locale.ts";

const FRANCS = { code: "CHF", decimals: 2 };
const EUROS = { code: "EUR", decimals: 2 };
const CATALOGUES = { de: { "{name} for {price}": "{name} für {price}" } };
const RUPIAH = { code: "IDR", decimals: 0 };

function localeOf(language: Language, currency = FRANCS): Locale {
  return createLocale({ language, currency, timeZone: "Asia/Jakarta", catalogues: CATALOGUES });
}

test("money takes the form of the language and the region", () => {
  expect(localeOf("en").money(123450)).toBe("CHF\u00a01,234.50");
  expect(localeOf("de").money(19500)).toBe("CHF\u00a0195.00");
  // Which apostrophe groups the thousands differs between versions of ICU.
  expect(localeOf("de").money(123450)).toMatch(/^CHF\u00a01['’]234\.50$/);
  expect(localeOf("de", EUROS).money(123450)).toBe("1.234,50\u00a0€");
  expect(localeOf("id", RUPIAH).money(15000)).toBe("Rp\u00a015.000");
  expect(localeOf("de").figure(-500)).toBe("-5.00");
  expect(localeOf("de", EUROS).figure(-500)).toBe("-5,00");
});

test("Swiss French has a point in every amount, on the keypad too, and French with euros a comma", () => {
  const forms = ({ money, figure, typed, decimalSeparator }) => [
    money(1950),
    figure(1950),
    typed(1950),
    decimalSeparator,
  ];
  expect(forms(localeOf("fr"))).toEqual(["19.50\u00a0CHF", "19.50", "19.50", "."]);
  expect(forms(localeOf("fr", EUROS))).toEqual(["19,50\u00a0€", "19,50", "19,50", ","]);
});

test("times are in the edition's time zone", () => {
  const evening = Date.UTC(2026, 6, 4, 18, 30) / 1000;
  expect(localeOf("de").dateTime(evening)).toBe("05.07.2026, 01:30");
  expect(localeOf("en").time(evening)).toBe("01:30");
});

test("an amount filled into a field reads back as itself", () => {
  for (const language of ["en", "id", "de", "fr"] as const) {
    for (const currency of [FRANCS, EUROS, RUPIAH, { code: "KWD", decimals: 3 }]) {
      for (const amount of [0, 5, 100, 1000, 1420, 100_000, 1_234_567]) {
        expect(parseAmount(localeOf(language, currency).typed(amount), currency)).toBe(amount);
      }
    }
  }
});

test("a value that looks like a slot or a pattern stays text", () => {
  const sold = phrase("{name} for {price}");
  expect(localeOf("de").say(sold, { name: "{price} $&", price: 5 })).toBe("{price} $& für 5");
});
