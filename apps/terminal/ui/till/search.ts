import { fold } from "@taptill/ui-kit";

/** The other way to type these: Käse is `kase` or `kaese`. */
const SPELT_OUT: Readonly<Record<string, string>> = { ä: "ae", ö: "oe", ü: "ue", ø: "oe", å: "aa" };

function swap(text: string, signs: Readonly<Record<string, string>>): string {
  return [...text].map((sign) => signs[sign] ?? sign).join("");
}

function tidy(text: string): string {
  return text.normalize("NFC").toLowerCase().trim().replace(/\s+/g, " ");
}

/** Also with no punctuation, so that `cocacola` and `coca cola` both are Coca-Cola. */
function spellingsOf(name: string): string[] {
  return [fold(name), fold(swap(name, SPELT_OUT))].flatMap((plain) => [
    plain,
    tidy(plain.replace(/[\p{P}\p{S}]/gu, "")),
    tidy(plain.replace(/[\p{P}\p{S}]/gu, " ")),
  ]);
}

/** From 0 for the very name; -1 for no match. */
function rankOf(name: string, query: string): number {
  const spellings = spellingsOf(name);
  const wanted = fold(query);
  const words = wanted.split(" ");
  return [
    name === query,
    spellings.includes(wanted),
    spellings.some((spelling) => spelling.startsWith(wanted)),
    spellings.some((spelling) => words.every((word) => ` ${spelling}`.includes(` ${word}`))),
    spellings.some((spelling) => words.every((word) => spelling.includes(word))),
  ].indexOf(true);
}

/** Every word must occur, however a plain keyboard spells it. The best match comes first, because Enter sells it. */
export function searchProducts<Named extends { readonly name: string }>(
  products: readonly Named[],
  query: string,
): Named[] {
  return products
    .map((product) => ({ product, rank: rankOf(tidy(product.name), tidy(query)) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ product }) => product);
}
