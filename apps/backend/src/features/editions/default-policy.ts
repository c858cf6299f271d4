import type { Currency, Policy } from "@taptill/protocol";

/** The limits for rupiah, or for a currency with cents 500, 1,000 and 2,500 of its units. */
export function defaultPolicy({ decimals }: Currency): Policy {
  const [singleTxLimit, preset] = decimals === 0 ? [1_000_000, 50_000] : [500 * 10 ** decimals, 10 * 10 ** decimals];
  const noFee = { fixed: 0, basisPoints: 0 };
  return {
    requireCheckIn: true,
    singleTxLimit,
    dailyLimit: 2 * singleTxLimit,
    weeklyLimit: 5 * singleTxLimit,
    balanceLimit: 5 * singleTxLimit,
    topUpFees: { cash: noFee, bank_card: noFee, online: noFee },
    qrTopUps: true,
    topUpPresets: [preset, 2 * preset, 5 * preset, 10 * preset],
  };
}
