const MAX_NAME_LENGTH = 120;

/** Two names with one key look the same to a person: they differ at most in case, spacing or invisible signs. */
export function nameKey(name: string): string {
  return name
    .normalize("NFC")
    .replace(/\p{Cf}/gu, "")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();
}

/** What makes two of a merchant's products, or a row of a list and a product, the same product. */
export function productKey({ name, category }: { readonly name: string; readonly category: string | null }): string {
  return `${nameKey(category ?? "")}\n${nameKey(name)}`;
}

/** Gives the later of two rows with one key a number, as in "Anna (2)". The first release allowed such twins. */
export function numberTwins<Row extends { readonly name: string }>(
  rows: readonly Row[],
  keyOf: (row: Row) => string = ({ name }) => nameKey(name),
): Row[] {
  const taken = new Set(rows.map(keyOf));
  const lastNumbers = new Map<string, number>();
  return rows.map((row) => {
    let number = lastNumbers.get(keyOf(row)) ?? 0;
    let numbered = row;
    while (++number > 1) {
      const suffix = ` (${number})`;
      numbered = { ...row, name: row.name.slice(0, MAX_NAME_LENGTH - suffix.length).toWellFormed() + suffix };
      if (!taken.has(keyOf(numbered))) break;
    }
    taken.add(keyOf(numbered));
    lastNumbers.set(keyOf(row), number);
    return numbered;
  });
}
