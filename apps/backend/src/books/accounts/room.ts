import type { Policy } from "@taptill/protocol";
import { isUndelivered } from "../cards/deliveries.ts";
import type { Card } from "../model/books.ts";
import type { TransactionRow } from "../model/rows.ts";
import { UNSETTLED_STATES } from "../model/states.ts";
import { refundable } from "./refunds.ts";

/** What the card will hold after its next tap, as far as the backend knows. */
export function spendable(card: Card): number {
  const { row } = card;
  // The newest event also shows what terminals that have not synced did before it, and the account does not.
  const followsCard = row.retiredAt === null && row.newestCounter >= row.bookedCounter;
  if (!followsCard) return Math.max(refundable(card), 0);
  return card.deliveries
    .filter((delivery) => isUndelivered(card, delivery))
    .reduce((balance, { amount }) => Math.max(balance + amount, 0), row.newestBalance);
}

export function unsettledOnlineTopUps({ transactions }: Card): TransactionRow[] {
  return transactions.filter(
    ({ type, paymentMethod, state }) =>
      type === "TopUp" && paymentMethod === "online" && UNSETTLED_STATES.includes(state),
  );
}

/** The most that one more top-up may load, should all those that are under way succeed. */
export function roomOn(card: Card, { balanceLimit, singleTxLimit }: Policy): number {
  const coming = unsettledOnlineTopUps(card).reduce((sum, { amount }) => sum + amount, 0);
  return Math.max(Math.min(balanceLimit - spendable(card) - coming, singleTxLimit), 0);
}
