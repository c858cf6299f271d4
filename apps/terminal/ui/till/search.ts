function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ß", "ss");
}

/** Every word must occur, whatever its case or accents. Names that start with the query come first. */
export function searchProducts<Named extends { readonly name: string }>(
  products: readonly Named[],
  query: string,
): Named[] {
  const wanted = fold(query.trim());
  const words = wanted.split(/\s+/);
  const matches = products.filter(({ name }) => words.every((word) => fold(name).includes(word)));
  return matches.sort((a, b) => Number(fold(b.name).startsWith(wanted)) - Number(fold(a.name).startsWith(wanted)));
}
