/** What follows an opening brace is a slot if it is one word. A branch of a plural, such as `{# cards}`, is not. */
type SlotAt<Rest extends string> = Rest extends `count, plural,${string}`
  ? "count"
  : Rest extends `${infer Name}}${string}`
    ? Name extends `${string}${" " | "#" | "{"}${string}`
      ? never
      : Name
    : never;

/** The names in braces: `"Pay {amount}"` has the slot `amount`. */
type SlotsOf<Text extends string> = Text extends `${string}{${infer Rest}` ? SlotAt<Rest> | SlotsOf<Rest> : never;

export interface Phrase<Slot extends string = never> {
  /** Its key in a catalogue. */
  readonly id: string;
  readonly english: string;
  /** Translations that come with the text, for a program with no catalogue. */
  readonly own?: Readonly<Record<string, string>>;
  /** Never set. It carries the slots' names to `say`. */
  readonly slots?: readonly Slot[];
}

/** `count` is a number, so that any translation can choose a plural form by it. */
export type SlotValues<Slot extends string> = [Slot] extends [never]
  ? []
  : [values: { readonly [Name in Slot]: Name extends "count" ? number : string | number }];

/**
 * A text for people, as an ICU message in English. `npm run texts` copies it into the catalogues.
 * @param context Sets it apart from a text with the same English that another language words differently.
 * @param german With it, the call is `phrase(english, indonesian, german)`, which programs outside Taptill may use.
 */
export function phrase<English extends string>(
  english: English,
  context?: string,
  german?: string,
): Phrase<SlotsOf<English>> {
  const id = idOf(english, context);
  return german === undefined ? { id, english } : { id, english, own: { id: context ?? english, de: german } };
}

/** As gettext joins the two. */
export function idOf(english: string, context?: string | null): string {
  return context ? `${context}\u0004${english}` : english;
}
