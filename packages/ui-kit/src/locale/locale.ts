import { type Currency, formatMoney, type Language, toDecimal } from "@taptill/protocol";
import { type Catalogues, type Say, translator } from "@taptill/texts";
import { localeTag } from "./languages.ts";

export interface LocaleSettings {
  readonly language: Language;
  readonly currency: Currency;
  /** The edition's, whatever the computer is set to. */
  readonly timeZone: string;
  /** A text that they lack is said in English. */
  readonly catalogues?: Catalogues;
}

/** Amounts are in the currency's smallest unit, and times in UTC seconds. */
export interface Locale extends LocaleSettings {
  /** The language with its region, for `Intl`. */
  readonly tag: string;
  /** As in an amount of money. Swiss French has a point there, and a comma in other numbers. */
  readonly decimalSeparator: string;
  /** What a spreadsheet in this language expects between the values of a CSV file. */
  readonly listSeparator: "," | ";";
  readonly say: Say;
  money(amount: number | bigint): string;
  /** With no currency sign, for a column of amounts. */
  figure(amount: number | bigint): string;
  /** As a person would type it: no grouping, and no decimals when it is whole. */
  typed(amount: number): string;
  percent(rate: number): string;
  time(seconds: number): string;
  dateTime(seconds: number): string;
}

export function createLocale(settings: LocaleSettings): Locale {
  const { language, currency, timeZone } = settings;
  const tag = localeTag(language, currency);
  const amounts = (digits: number): Intl.NumberFormat =>
    new Intl.NumberFormat(tag, {
      style: "currency",
      currency: currency.code,
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    });
  const figures = amounts(currency.decimals);
  const percents = new Intl.NumberFormat(tag, { style: "unit", unit: "percent", maximumFractionDigits: 2 });
  const times = new Intl.DateTimeFormat(tag, { timeZone, timeStyle: "short" });
  const dateTimes = new Intl.DateTimeFormat(tag, { timeZone, dateStyle: "medium", timeStyle: "short" });
  const decimalSeparator =
    amounts(1)
      .formatToParts(0)
      .find(({ type }) => type === "decimal")?.value ?? ".";
  return {
    ...settings,
    tag,
    decimalSeparator,
    listSeparator: (1.5).toLocaleString(language).includes(",") ? ";" : ",",
    say: translator(settings.catalogues?.[language] ?? {}, tag),
    money: (amount) => formatMoney(amount, currency, tag),
    figure: (amount) => withoutCurrency(figures.formatToParts(toDecimal(amount, currency))),
    typed: (amount) => toDecimal(amount, currency).replace(/\.0+$/, "").replace(".", decimalSeparator),
    percent: (rate) => percents.format(rate),
    time: (seconds) => times.format(seconds * 1000),
    dateTime: (seconds) => dateTimes.format(seconds * 1000),
  };
}

function withoutCurrency(parts: readonly Intl.NumberFormatPart[]): string {
  return parts.map(({ type, value }) => (type === "currency" || type === "literal" ? "" : value)).join("");
}
