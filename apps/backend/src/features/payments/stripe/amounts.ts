import type { Currency } from "@taptill/protocol";

// Stripe's own table, https://docs.stripe.com/currencies, which is neither ISO 4217 nor an edition's. Whatever is not
// listed is charged in hundredths: IDR, HUF and TWD, and also ISK and UGX, whose hundredths must be 00.
const ZERO_DECIMAL = new Set("BIF CLP DJF GNF JPY KMF KRW MGA PYG RWF VND VUV XAF XOF XPF".split(" "));
/** The last of their three decimals must be 0. */
const THREE_DECIMAL = new Set("BHD JOD KWD OMR TND".split(" "));
const WHOLE_UNITS_ONLY = new Set(["ISK", "UGX"]);

function stripeDecimals(code: string): number {
  if (ZERO_DECIMAL.has(code)) return 0;
  return THREE_DECIMAL.has(code) ? 3 : 2;
}

/** Null when it would leave a fraction. */
function shift(amount: number, places: number): number | null {
  if (places >= 0) return amount * 10 ** places;
  return amount % 10 ** -places === 0 ? amount / 10 ** -places : null;
}

/** The smallest amount that Stripe can move, in the edition's units. */
export function stripeStep({ code, decimals }: Currency): number {
  const usable = WHOLE_UNITS_ONLY.has(code) ? 0 : Math.min(stripeDecimals(code), 2);
  return 10 ** Math.max(decimals - usable, 0);
}

/** Null for an amount that Stripe cannot move. It is never rounded. */
export function toStripe(amount: number, currency: Currency): number | null {
  if (amount % stripeStep(currency) !== 0) return null;
  return shift(amount, stripeDecimals(currency.code) - currency.decimals);
}

export function fromStripe(amount: number | null, code: string | null, currency: Currency): number | null {
  if (amount === null || !Number.isSafeInteger(amount) || code !== currency.code.toLowerCase()) return null;
  return shift(amount, currency.decimals - stripeDecimals(currency.code));
}
