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

export function ago({ tag }: Locale, now: number, time: number): string {
  const seconds = Math.max(now - time, 0);
  const [unit, length] = AGO_UNITS.find(([, size]) => seconds >= size) ?? ["second", 1];
  return new Intl.RelativeTimeFormat(tag, { numeric: "auto" }).format(-Math.floor(seconds / length), unit);
}

export function count({ tag }: Locale, value: number): string {
  return value.toLocaleString(tag);
}

/** A date such as `2026-07-04`, which belongs to no time zone. */
export function dayName(
  { tag }: Locale,
  day: string | number,
  options: Intl.DateTimeFormatOptions = { dateStyle: "medium" },
): string {
  return new Date(day).toLocaleDateString(tag, { ...options, timeZone: "UTC" });
}
