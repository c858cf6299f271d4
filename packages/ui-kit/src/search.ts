/** Letters that no accent's removal makes typable on a plain keyboard. */
const SPELLINGS: Readonly<Record<string, string>> = {
  ß: "ss",
  œ: "oe",
  æ: "ae",
  ø: "o",
  ł: "l",
  đ: "d",
  ı: "i",
  "’": "'",
};

function fold(text: string): string {
  const plain = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return plain.replace(/\P{ASCII}/gu, (letter) => SPELLINGS[letter] ?? letter);
}

/** Tells whether a text holds every word of the query, whatever their order, case or accents. */
export function matcherOf(query: string): (text: string) => boolean {
  const words = fold(query).split(/\s+/).filter(Boolean);
  return (text) => words.every((word) => fold(text).includes(word));
}
