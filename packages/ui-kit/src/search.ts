/** Letters and signs that have no plain form in Unicode, as a plain keyboard types them. */
const PLAIN: Readonly<Record<string, string>> = {
  ...{ ß: "ss", œ: "oe", æ: "ae", ø: "o", đ: "d", ð: "d", þ: "th", ł: "l", ı: "i", ħ: "h" },
  ...{ "’": "'", "‘": "'", "`": "'", "“": '"', "”": '"', "„": '"', "«": '"', "»": '"' },
  ...{ "‐": "-", "–": "-", "—": "-", "×": "x", "⁄": "/" },
};

/** In lower case, with no accents, as a plain keyboard would type it. */
export function fold(text: string): string {
  const plain = text.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "");
  return [...plain].map((sign) => PLAIN[sign] ?? sign).join("");
}

/** Tells whether a text holds every word of the query, whatever their order, case or accents. */
export function matcherOf(query: string): (text: string) => boolean {
  const words = fold(query).split(/\s+/).filter(Boolean);
  return (text) => words.every((word) => fold(text).includes(word));
}
