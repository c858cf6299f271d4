import type { Locale, Phrase } from "@taptill/ui-kit";

/** A phrase with no slots, or words that are ready, such as a merchant's name. */
export type Text = Phrase | string;

export function spell({ say }: Locale, text: Text): string {
  return typeof text === "string" ? text : say(text);
}

const AGO_UNITS = [
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
] as const;

export function ago({ language }: Locale, now: number, time: number): string {
  const seconds = Math.max(now - time, 0);
  const [unit, length] = AGO_UNITS.find(([, size]) => seconds >= size) ?? ["second", 1];
  return new Intl.RelativeTimeFormat(language, { numeric: "auto" }).format(-Math.floor(seconds / length), unit);
}

export function count({ language }: Locale, value: number): string {
  return value.toLocaleString(language);
}

/** A date such as `2026-07-04`, which belongs to no time zone. */
export function dayName(
  { language }: Locale,
  day: string | number,
  options: Intl.DateTimeFormatOptions = { dateStyle: "medium" },
): string {
  return new Date(day).toLocaleDateString(language === "en" ? "en-GB" : language, { ...options, timeZone: "UTC" });
}
