import { type PoItem, parsePo } from "pofile-ts";
import { idOf } from "./phrase.ts";
import { type Catalogue, compile } from "./translator.ts";

type Elements = ReturnType<ReturnType<typeof compile>["getAst"]>;

function slotsIn(elements: Elements, tag: string): string[] {
  return elements.flatMap((element) => {
    const LITERAL = 0;
    if (element.type === LITERAL || !("value" in element)) return [];
    if (!("options" in element)) return [element.value];
    if (element.value !== "count") throw new Error(`only {count} can choose a plural form, not {${element.value}}`);
    const forms = new Intl.PluralRules(tag).resolvedOptions().pluralCategories;
    // A form such as the French one for whole millions may be left to `other`.
    const lacking = forms.find((form) => !(form in element.options) && isEveryday(form, tag));
    if (lacking) throw new Error(`the plural lacks the form "${lacking}"`);
    return [element.value, ...Object.values(element.options).flatMap(({ value }) => slotsIn(value, tag))];
  });
}

function isEveryday(form: string, tag: string): boolean {
  const rules = new Intl.PluralRules(tag);
  return Array.from({ length: 120 }, (_, count) => rules.select(count)).some((each) => each === form);
}

function slotsOf(message: string, tag: string): string {
  const slots = [...new Set(slotsIn(compile(message, tag).getAst(), tag))].sort();
  return slots.map((slot) => `{${slot}}`).join(" ") || "no slot";
}

/** Why an entry cannot be shown, or null if it can. */
export function faultOf({ msgid, msgstr: [translation = ""], flags }: PoItem, language: string): string | null {
  if (translation.trim() === "") return "is not translated";
  if (flags.fuzzy) return "is marked as fuzzy";
  try {
    const [wanted, found] = [slotsOf(msgid, "en"), slotsOf(translation, language)];
    return wanted === found ? null : `has ${wanted}, but its translation has ${found}`;
  } catch (error) {
    return `is not a valid message: ${error instanceof Error ? error.message : error}`;
  }
}

/** The sound translations in a PO file's text. The others are left out, so that their phrases stay English. */
export function readCatalogue(po: string, language: string): Catalogue {
  const sound = parsePo(po).items.filter((item) => !item.obsolete && faultOf(item, language) === null);
  return Object.fromEntries(sound.map(({ msgid, msgctxt, msgstr }) => [idOf(msgid, msgctxt), msgstr[0] ?? ""]));
}
