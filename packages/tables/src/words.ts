const MAX_TITLE_LENGTH = 80;

/** In lower case, with no accents. A currency's sign is a word of its own. */
export function wordsOf(text: string): string[] {
  const plain = text
    .slice(0, MAX_TITLE_LENGTH)
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .toLowerCase()
    .replaceAll("ß", "ss");
  return plain.match(/\p{Sc}|[\p{L}\p{M}\d]+/gu) ?? [];
}

/** A title without its case, accents, spaces and punctuation: "MwSt.-Satz" is "mwstsatz". */
export function keyOf(text: string): string {
  return wordsOf(text).join("");
}

/** Part of a pattern, for any of these words. They are written as people write them, with a space between two. */
export function anyOf(words: string): string {
  return `(?:${words.trim().split(/\s+/).map(keyOf).join("|")})`;
}

/** A pattern for a whole key. */
export function title(...alternatives: string[]): RegExp {
  return new RegExp(`^(?:${alternatives.join("|")})$`, "u");
}

const YES = title(anyOf("1 y yes t true x on j ja wahr oui vrai ya iya si sim tak ano да"));
const NO = title(anyOf("0 n no f false off nein falsch non faux tidak nao nee nej nie ne нет"));

/** Null for an empty cell, and for anything else than yes or no. */
export function yesOrNo(text: string): boolean | null {
  if (/^[✓✔✅]/u.test(text)) return true;
  const word = /^[\p{L}\d]+$/u.test(text) ? keyOf(text) : "";
  if (YES.test(word)) return true;
  return NO.test(word) ? false : null;
}

/** A number, with at most a currency or a percent sign beside it. */
export function looksLikeNumber(text: string): boolean {
  return /^(?:\p{L}{1,3}\.? ?)?[\p{Sc} +(–-]*[.,]?\d[\d.,'’ –-]*(?:[%)\p{Sc}]|[A-Z]{3}|Fr\.?|[kK]r?|rb)?$/u.test(
    text.normalize("NFKC"),
  );
}
