import type { Language } from "@taptill/protocol";
import { Empty, phrase, useLocale } from "@taptill/ui-kit";
import { PartyPopper, Plus } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { queries } from "../api/client.ts";
import { useOffice } from "../api/office.ts";
import { Action } from "../forms/action.tsx";
import { choice, type Drafts, type Field, text, toggle, when } from "../forms/fields.tsx";
import { type Form, form } from "../forms/form-host.tsx";
import { Page } from "../parts/layout.tsx";
import { LANGUAGE_OPTIONS } from "../shell/preferences.tsx";
import { WORDS } from "../words.ts";

export const NEW_EDITION = phrase("New edition");
export const CURRENCY = phrase("Currency");
export const TIME_ZONE = phrase("Time zone");
export const TERMINAL_LANGUAGE = phrase("Language of the terminals");

export function timeZoneField(initial: string): Field<string> {
  const zones = [...new Set([...Intl.supportedValuesOf("timeZone"), "UTC", initial])];
  const hint = phrase("Daily limits and reports follow its days.");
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
  const { language, timeZone, currency, say } = useLocale();
  const { call, edition } = useOffice();
  const currencies = useMemo(() => {
    const names = new Intl.DisplayNames(language, { type: "currency" });
    return Intl.supportedValuesOf("currency").map((code) => [code, `${code} · ${names.of(code)}`] as const);
  }, [language]);
  const isCopy = ({ copy }: Drafts): boolean => copy === "true";
  const isBlank = (drafts: Drafts): boolean => !isCopy(drafts);
  return form({
    title: NEW_EDITION,
    submit: phrase("Create edition"),
    fields: {
      name: text(WORDS.name),
      copy: when(
        () => edition !== null,
        toggle(say(phrase("Copy the set-up of {edition}"), { edition: edition?.name ?? "" }), false, {
          hint: phrase(
            "Settings, merchants, products, positions, zones and card types. No cards, money, terminals or logins.",
          ),
        }),
      ),
      operators: when(isCopy, toggle(phrase("Copy the operators too, with their PINs"), false)),
      currency: when(
        isBlank,
        choice(CURRENCY, currencies, currency.code === "XXX" ? "IDR" : currency.code, {
          hint: phrase("It cannot be changed later."),
        }),
      ),
      timeZone: when(isBlank, timeZoneField(timeZone)),
      language: when(isBlank, languageField(language)),
    },
    async run({ copy, operators, ...values }, requestId) {
      const { id } = copy
        ? await call("copyEdition", { name: values.name, operators, requestId })
        : await call("createEdition", { ...values, currency: values.currency ?? "", timeZone: values.timeZone ?? "" });
      await queries.invalidateQueries({ queryKey: ["session"] });
      location.assign(`#/${id}/`);
    },
  });
}

export function FirstEdition(): ReactNode {
  const { say } = useLocale();
  return (
    <Page title={phrase("Welcome")}>
      <div className="panel first-edition">
        <Empty icon={PartyPopper}>
          {say(
            phrase(
              "There is no edition yet. An edition is one event or season, with its own cards, merchants and books.",
            ),
          )}
        </Empty>
        <Action needs="createEdition" form={useNewEditionForm()} icon={Plus} variant="primary" />
      </div>
    </Page>
  );
}
