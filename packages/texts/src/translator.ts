import type { Language } from "@taptill/protocol";
import { IntlMessageFormat } from "intl-messageformat";
import type { Phrase, SlotValues } from "./phrase.ts";

/** Translations by their phrase's id. */
export type Catalogue = Readonly<Record<string, string>>;
export type Catalogues = Readonly<Partial<Record<Language, Catalogue>>>;

export type Say = <Slot extends string = never>(text: Phrase<Slot>, ...values: SlotValues<NoInfer<Slot>>) => string;

/** Throws if the message is not valid ICU. Angle brackets are plain text. */
export function compile(message: string, tag: string): IntlMessageFormat {
  return new IntlMessageFormat(message, tag, undefined, { ignoreTag: true });
}

/** Says a phrase as the catalogue has it, and else in English. `tag` is the catalogue's locale, such as `de-CH`. */
export function translator(catalogue: Catalogue, tag: string): Say {
  const compiled = new Map<string, IntlMessageFormat>();
  return ({ id, english, own }, ...values) => {
    const translation = Object.hasOwn(catalogue, id) ? catalogue[id] : own?.[tag.slice(0, 2)];
    const format = compiled.get(id) ?? (translation ? compile(translation, tag) : compile(english, "en"));
    compiled.set(id, format);
    return String(format.format(values[0]));
  };
}
