import type { Language } from "@taptill/protocol";
import { LANGUAGE_NAMES, Segmented, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { act } from "../connection/commands.ts";
import { WORDS } from "../words.ts";

const OPTIONS = Object.entries(LANGUAGE_NAMES).map(([value, label]) => ({ value: value as Language, label }));

export function LanguageChoice(): ReactNode {
  const { say, language } = useLocale();
  return (
    <Segmented
      label={say(WORDS.language)}
      options={OPTIONS}
      value={language}
      onChange={(next) => act("setPreferences", { language: next })}
    />
  );
}
