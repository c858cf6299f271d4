import type { Currency, Language } from "@taptill/protocol";

/** Each in its own language, so that a reader finds theirs whatever the screen shows. */
export const LANGUAGE_NAMES: Readonly<Record<Language, string>> = {
  en: "English",
  id: "Indonesia",
  de: "Deutsch",
  fr: "Français",
};

/** A language's usual region, and the regions that a currency points to. English is British, for its 24-hour clock. */
const REGIONS: Readonly<Record<Language, { readonly usual: string; readonly [currency: string]: string }>> = {
  en: { usual: "GB" },
  id: { usual: "ID" },
  de: { usual: "DE", CHF: "CH" },
  fr: { usual: "FR", CHF: "CH" },
};

/** German with francs is `de-CH`, which writes CHF 1’234.50. With euros it is `de-DE`, which writes 1.234,50 €. */
export function localeTag(language: Language, { code }: Currency): string {
  return `${language}-${REGIONS[language][code] ?? REGIONS[language].usual}`;
}
