import type { TopUpOffer } from "@taptill/contract/customer";
import { type Currency, parseAmount, topUpFee } from "@taptill/protocol";

export interface Quote {
  readonly amount: number;
  readonly fee: number;
  readonly load: number;
  readonly fault: "below_fee" | "over_limit" | "off_step" | null;
}

/** Null while nothing readable is typed. */
export function quote(typed: string, offer: TopUpOffer, currency: Currency): Quote | null {
  const amount = parseAmount(typed, currency);
  if (amount === null) return null;
  const fee = topUpFee(amount, offer.fee);
  const sums = { amount, fee, load: amount - fee };
  if (sums.load <= 0) return { ...sums, fault: "below_fee" };
  if (sums.load > offer.room) return { ...sums, fault: "over_limit" };
  return { ...sums, fault: amount % offer.step === 0 ? null : "off_step" };
}

/** One top-up must end the shortfall, and must fit under the balance limit. */
export function highestThreshold({ load }: Quote, { balanceLimit }: TopUpOffer): number {
  return Math.max(Math.min(load, balanceLimit - load), 0);
}
