import type { Shift, VatLine } from "@taptill/protocol";

export interface Tally {
  readonly count: number;
  readonly amount: number;
}

/** Committed transactions only, but for the cash that changed hands over an unknown outcome. */
export interface ShiftReport {
  readonly shift: Shift;
  /** Purchases less chargebacks. A free amount has no product id. */
  readonly products: readonly { productId: number | null; name: string; quantity: number; gross: number }[];
  readonly vat: readonly VatLine[];
  readonly purchases: Tally;
  readonly chargebacks: Tally;
  /** What customers paid, fees included. */
  readonly cashTopUps: Tally;
  readonly bankCardTopUps: Tally;
  readonly cashRefunds: Tally;
  readonly fees: number;
  readonly voucherDiscounts: number;
  readonly unknownOutcomes: number;
  /** Cash kept less cash paid out over unknown outcomes, as the operator answered. */
  readonly unknownCash: number;
  readonly expectedCash: number;
}
