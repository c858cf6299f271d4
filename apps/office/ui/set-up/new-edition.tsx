import type { Language } from "@taptill/protocol";
import { Empty, phrase, useLocale } from "@taptill/ui-kit";
import { PartyPopper, Plus } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { queries } from "../api/client.ts";
import { useOffice } from "../api/office.ts";
import { Action } from "../forms/action.tsx";
import { choice, type Field, text } from "../forms/fields.tsx";
import { type Form, form } from "../forms/form-host.tsx";
import { Page } from "../parts/layout.tsx";
import { LANGUAGE_OPTIONS } from "../shell/preferences.tsx";
import { WORDS } from "../words.ts";

export const NEW_EDITION = phrase("New edition", "Edisi baru", "Neue Ausgabe");
export const CURRENCY = phrase("Currency", "Mata uang", "Währung");
export const TIME_ZONE = phrase("Time zone", "Zona waktu", "Zeitzone");
export const TERMINAL_LANGUAGE = phrase("Language of the terminals", "Bahasa terminal", "Sprache der Terminals");

export function timeZoneField(initial: string): Field<string> {
  const zones = [...new Set([...Intl.supportedValuesOf("timeZone"), "UTC", initial])];
  const hint = phrase(
    "Daily limits and reports follow its days.",
    "Batas harian dan laporan mengikuti harinya.",
    "Tageslimits und Berichte folgen ihren Tagen.",
  );
  return choice(
    TIME_ZONE,
    zones.map((zone) => [zone, zone.replaceAll("_", " ")]),
    initial,
    { hint },
  );
}

export function languageField(initial: Language): Field<Language> {
  return choice(
    TERMINAL_LANGUAGE,
    LANGUAGE_OPTIONS.map(({ value, label }) => [value, label]),
    initial,
  );
}

export function useNewEditionForm(): Form {
  const { language, timeZone, currency } = useLocale();
  const { call } = useOffice();
  const currencies = useMemo(() => {
    const names = new Intl.DisplayNames(language, { type: "currency" });
    return Intl.supportedValuesOf("currency").map((code) => [code, `${code} · ${names.of(code)}`] as const);
  }, [language]);
  return form({
    title: NEW_EDITION,
    submit: phrase("Create edition", "Buat edisi", "Ausgabe anlegen"),
    fields: {
      name: text(WORDS.name),
      currency: choice(CURRENCY, currencies, currency.code === "XXX" ? "IDR" : currency.code, {
        hint: phrase("It cannot be changed later.", "Tidak bisa diubah nanti.", "Sie lässt sich später nicht ändern."),
      }),
      timeZone: timeZoneField(timeZone),
      language: languageField(language),
    },
    async run(values) {
      const { id } = await call("createEdition", values);
      await queries.invalidateQueries({ queryKey: ["session"] });
      location.assign(`#/${id}/`);
    },
  });
}

export function FirstEdition(): ReactNode {
  const { say } = useLocale();
  return (
    <Page title={phrase("Welcome", "Selamat datang", "Willkommen")}>
      <div className="panel first-edition">
        <Empty icon={PartyPopper}>
          {say(
            phrase(
              "There is no edition yet. An edition is one event or season, with its own cards, merchants and books.",
              "Belum ada edisi. Edisi adalah satu acara atau musim, dengan kartu, pedagang, dan pembukuannya sendiri.",
              "Es gibt noch keine Ausgabe. Eine Ausgabe ist ein Anlass oder eine Saison, mit eigenen Karten, Händlern und Büchern.",
            ),
          )}
        </Empty>
        <Action needs="createEdition" form={useNewEditionForm()} icon={Plus} variant="primary" />
      </div>
    </Page>
  );
}
