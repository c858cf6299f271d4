import { LANGUAGES, type Language } from "@taptill/protocol";
import { LANGUAGE_NAMES, phrase, Segmented, type Theme, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { stored, useStored } from "../api/stored.ts";
import { WORDS } from "../words.ts";

const language = stored("language");
const theme = stored("theme");

const THEMES = [
  ["system", phrase("Automatic")],
  ["light", phrase("Light")],
  ["dark", phrase("Dark")],
] as const;

export const LANGUAGE_OPTIONS = LANGUAGES.map((value) => ({ value, label: LANGUAGE_NAMES[value] }));

export function usePreferences(): { language: Language; theme: Theme } {
  const wanted = [useStored(language), ...navigator.languages.map((tag) => tag.split("-")[0])];
  const chosenTheme = useStored(theme);
  return {
    language: wanted.flatMap((code) => LANGUAGES.filter((known) => known === code))[0] ?? "en",
    theme: THEMES.find(([name]) => name === chosenTheme)?.[0] ?? "system",
  };
}

export function LanguageChoice(): ReactNode {
  const locale = useLocale();
  return (
    <Segmented
      label={locale.say(WORDS.language)}
      options={LANGUAGE_OPTIONS}
      value={locale.language}
      onChange={language.set}
    />
  );
}

export function ThemeChoice(): ReactNode {
  const { say } = useLocale();
  const options = THEMES.map(([value, label]) => ({ value, label: say(label) }));
  return (
    <Segmented label={say(phrase("Colours"))} options={options} value={usePreferences().theme} onChange={theme.set} />
  );
}
