const LOCAL_SIGNS: Readonly<Record<string, readonly string[]>> = {
  IDR: ["rp", "rupiah"],
  CHF: ["fr", "sfr", "franken", "francs"],
  EUR: ["euro", "euros"],
};

const CODES = new Set(Intl.supportedValuesOf("currency").map((code) => code.toLowerCase()));

/** In lower case, with no full stop. */
export function signsOf(code: string): Set<string> {
  const symbols = (["symbol", "narrowSymbol"] as const).flatMap((currencyDisplay) =>
    new Intl.NumberFormat("en", { style: "currency", currency: code, currencyDisplay })
      .formatToParts(0)
      .filter((part) => part.type === "currency")
      .map((part) => part.value),
  );
  return new Set([code, ...symbols, ...(LOCAL_SIGNS[code] ?? [])].map((sign) => sign.toLowerCase()));
}

export function isCurrencySign(word: string): boolean {
  return (
    CODES.has(word) ||
    /^[a-z]{0,2}\p{Sc}$/u.test(word) ||
    Object.values(LOCAL_SIGNS).some((signs) => signs.includes(word))
  );
}
