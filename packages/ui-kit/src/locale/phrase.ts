import type { Language } from "@taptill/protocol";

/** The names in braces: `"Pay {amount}"` has the slot `amount`. */
type SlotsOf<Text extends string> = Text extends `${string}{${infer Name}}${infer Rest}` ? Name | SlotsOf<Rest> : never;

type WithSlots<Text extends string, Slot> = [SlotsOf<Text>, Slot] extends [Slot, SlotsOf<Text>] ? Text : never;

export interface Phrase<Slot extends string = never> extends Readonly<Record<Language, string>> {
  /** Never set. It carries the slots' names to `say`. */
  readonly slots?: readonly Slot[];
}

export type SlotValues<Slot extends string> = [Slot] extends [never]
  ? []
  : [values: Readonly<Record<Slot, string | number>>];

/** One text in every language. A missing translation, or one whose slots differ from the English, is a type error. */
export function phrase<English extends string, Indonesian extends string, German extends string>(
  en: English,
  id: WithSlots<Indonesian, SlotsOf<English>>,
  de: WithSlots<German, SlotsOf<English>>,
): Phrase<SlotsOf<English>> {
  return { en, id, de };
}

/** Each in its own language, so that a reader finds theirs whatever the screen shows. */
export const LANGUAGE_NAMES: Readonly<Record<Language, string>> = { en: "English", id: "Indonesia", de: "Deutsch" };
