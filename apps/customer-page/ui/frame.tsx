import { catalogues } from "virtual:catalogues";
import type { CustomerView } from "@taptill/contract/customer";
import type { Language } from "@taptill/protocol";
import { DialogHost, LANGUAGE_NAMES, LocaleProvider, Logo, type Phrase, phrase, useLocale } from "@taptill/ui-kit";
import type { LucideIcon } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { recall, remember } from "./storage.ts";

const LANGUAGE = phrase("Language");

/** A heading and what to do about it. */
export interface Wording {
  readonly title: Phrase;
  readonly text: Phrase;
}

function isLanguage(tag: string | null | undefined): tag is Language {
  return typeof tag === "string" && Object.hasOwn(LANGUAGE_NAMES, tag);
}

function preferredLanguage(): Language | undefined {
  return [recall("localStorage", "language"), ...navigator.languages.map((tag) => tag.split("-")[0])].find(isLanguage);
}

function LanguageChoice({ onChange }: { readonly onChange: (tag: string) => void }): ReactNode {
  const { say, language } = useLocale();
  return (
    <select aria-label={say(LANGUAGE)} value={language} onChange={(event) => onChange(event.target.value)}>
      {Object.entries(LANGUAGE_NAMES).map(([tag, ownName]) => (
        <option key={tag} value={tag} lang={tag}>
          {ownName}
        </option>
      ))}
    </select>
  );
}

interface FrameProps {
  readonly edition?: Partial<CustomerView["edition"]> | undefined;
  readonly children: ReactNode;
}

/** In the language that was chosen here, else the phone's, else the edition's. */
export function Frame({ edition = {}, children }: FrameProps): ReactNode {
  // A page with no edition shows no amount.
  const { name = "Taptill", currency = { code: "XXX", decimals: 0 }, timeZone = "UTC" } = edition;
  const [chosen, setChosen] = useState(preferredLanguage);
  const language = chosen ?? edition.language ?? "en";
  useEffect(() => {
    document.title = name;
  }, [name]);

  function choose(tag: string): void {
    if (!isLanguage(tag)) return;
    remember("localStorage", "language", tag);
    setChosen(tag);
  }

  return (
    <LocaleProvider catalogues={catalogues} language={language} currency={currency} timeZone={timeZone}>
      <DialogHost>
        <div className="page">
          <header>
            <Logo />
            <h1>{name}</h1>
            <LanguageChoice onChange={choose} />
          </header>
          <main className="stack">{children}</main>
        </div>
      </DialogHost>
    </LocaleProvider>
  );
}

interface MessageProps extends Wording {
  readonly icon: LucideIcon;
  readonly children?: ReactNode;
}

/** Stands in place of the balance. */
export function Message({ icon: Icon, title, text, children }: MessageProps): ReactNode {
  const { say } = useLocale();
  return (
    <section className="panel message">
      <Icon />
      <h2>{say(title)}</h2>
      <p className="soft">{say(text)}</p>
      {children}
    </section>
  );
}
