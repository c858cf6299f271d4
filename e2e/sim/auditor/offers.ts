/** A delivery or a voucher, as an answer of the backend gave it to one terminal. */
interface Offer {
  readonly number: number;
  readonly terminal: string;
  readonly moment: number;
}

export type DeliveryOffer = Offer & { readonly amount: number };
export type VoucherOffer = Offer & { readonly name: string };

interface CardInfo {
  readonly cardId?: string;
  readonly deliveries?: DeliveryOffer[];
  readonly vouchers?: VoucherOffer[];
}

/** What terminals were told to put on each card, overheard on the network. */
export class Offers {
  readonly #deliveries = new Map<string, DeliveryOffer[]>();
  readonly #vouchers = new Map<string, VoucherOffer[]>();
  /** By assignment id. A terminal keeps its snapshot when it takes a new assignment. */
  readonly terminals = new Map<number, string>();

  /** Oldest first. */
  deliveriesFor(cardId: string): readonly DeliveryOffer[] {
    return this.#deliveries.get(cardId) ?? [];
  }

  /** Oldest first. */
  vouchersFor(cardId: string): readonly VoucherOffer[] {
    return this.#vouchers.get(cardId) ?? [];
  }

  /** Finds each card's deliveries and vouchers, wherever in an answer they are. */
  note(answer: unknown, heard: Omit<Offer, "number">): void {
    if (typeof answer !== "object" || answer === null) return;
    const { cardId, deliveries, vouchers = [] } = answer as CardInfo;
    if (cardId === undefined || deliveries === undefined) {
      for (const part of Object.values(answer)) this.note(part, heard);
      return;
    }
    this.#deliveries.set(cardId, [...this.deliveriesFor(cardId), ...deliveries.map((one) => ({ ...one, ...heard }))]);
    this.#vouchers.set(cardId, [...this.vouchersFor(cardId), ...vouchers.map((one) => ({ ...one, ...heard }))]);
  }
}
