import { type Currency, formatMoney, type Language, toDecimal } from "@taptill/protocol";
import type { Phrase, SlotValues } from "./phrase.ts";

/** British English, for its 24-hour clock and day-first dates. */
const TAGS: Readonly<Record<Language, string>> = { en: "en-GB", id: "id-ID", de: "de-DE" };

export interface LocaleSettings {
  readonly language: Language;
  readonly currency: Currency;
  /** The edition's, whatever the computer is set to. */
  readonly timeZone: string;
}

/** Amounts are in the currency's smallest unit, and times in UTC seconds. */
export interface Locale extends LocaleSettings {
  readonly decimalSeparator: string;
  say<Slot extends string = never>(text: Phrase<Slot>, ...values: SlotValues<NoInfer<Slot>>): string;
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
  const tag = TAGS[language];
  const figures = new Intl.NumberFormat(tag, { minimumFractionDigits: currency.decimals });
  const percents = new Intl.NumberFormat(tag, { style: "unit", unit: "percent", maximumFractionDigits: 2 });
  const times = new Intl.DateTimeFormat(tag, { timeZone, timeStyle: "short" });
  const dateTimes = new Intl.DateTimeFormat(tag, { timeZone, dateStyle: "medium", timeStyle: "short" });
  const decimalSeparator = (1.5).toLocaleString(tag).charAt(1);
  return {
    ...settings,
    decimalSeparator,
    say: (text, ...values) => fill(text[language], values[0] ?? {}),
    money: (amount) => formatMoney(amount, currency, tag),
    figure: (amount) => figures.format(toDecimal(amount, currency)),
    typed: (amount) => toDecimal(amount, currency).replace(/\.0+$/, "").replace(".", decimalSeparator),
    percent: (rate) => percents.format(rate),
    time: (seconds) => times.format(seconds * 1000),
    dateTime: (seconds) => dateTimes.format(seconds * 1000),
  };
}

function fill(text: string, values: Readonly<Record<string, string | number>>): string {
  return text.replace(/\{(\w+)\}/g, (_slot, name: string) => String(values[name]));
}
