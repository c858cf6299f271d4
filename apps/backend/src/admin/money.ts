import { MAX_BALANCE } from "@taptill/card-format";
import { amountSchema, cardIdSchema, itemsTotal, MAX_ITEMS, MAX_QUANTITY } from "@taptill/protocol";
import { z } from "zod";
import type { Books, Card } from "../books/books.ts";
import { deliver, settleStrays } from "../cards/deliveries.ts";
import { hasUnsettledTransactions, isAtRest } from "../cards/drift.ts";
import { transfer } from "../cards/replacement.ts";
import type { ItemRow } from "../database/schema/index.ts";
import { malformed, Refusal } from "../errors.ts";
import { noteChargedBack, type Returns, readReturns } from "../transactions/chargebacks.ts";
import { addItems, begin } from "../transactions/lifecycle.ts";
import { operation, reasonSchema, requestIdSchema } from "./operation.ts";
import { cardView, transactionView } from "./views.ts";
import { requireActive, withCard, withTransaction } from "./with-card.ts";

export const topUpCard = operation({
  method: "POST",
  path: "/cards/:cardId/top-ups",
  summary: "Top a card up. It is booked at once, and reaches the card at its next tap",
  permission: "finance",
  input: { cardId: cardIdSchema, amount: amountSchema.min(1), reason: reasonSchema, requestId: requestIdSchema },
  output: transactionView,
  run: (scope, { cardId, amount }) =>
    withCard(scope, cardId, (books, card) => {
      requireActive(card);
      if (card.row.balance + amount > books.edition.policy.balanceLimit) {
        throw new Refusal(409, "over_balance_limit", "This would take the card over the edition's balance limit");
      }
      return begin(books, { type: "TopUp", cardId, amount, reason: "admin_top_up" }, "Committed", "direct_booking");
    }),
});

const wantedItemSchema = z.strictObject({
  itemNumber: z.int().min(1).max(MAX_ITEMS),
  quantity: z.int().min(1).max(MAX_QUANTITY),
});

function nothingLeft(message: string): Refusal {
  return new Refusal(409, "already_charged_back", message);
}

/** A deposit that was returned in the purchase stays returned, so only what was bought comes back. */
function itemsToGiveBack({ left }: Returns, wanted?: readonly z.infer<typeof wantedItemSchema>[]): ItemRow[] {
  if (wanted === undefined) return left.filter(({ quantity }) => quantity > 0);
  return wanted.map(({ itemNumber, quantity }, index) => {
    const item = left.find((one) => one.itemNumber === itemNumber);
    if (item === undefined) throw malformed(`items[${index}].itemNumber`, "is no item of this purchase");
    if (wanted.findIndex((one) => one.itemNumber === itemNumber) < index) {
      throw malformed(`items[${index}].itemNumber`, "is named twice");
    }
    if (quantity > item.quantity)
      throw nothingLeft(`Only ${Math.max(item.quantity, 0)} of item ${itemNumber} can come back`);
    return { ...item, quantity };
  });
}

export const chargeBack = operation({
  method: "POST",
  path: "/transactions/:transactionId/chargebacks",
  summary: "Give a purchase back, whole or by item. Nothing is given back twice",
  permission: "finance",
  input: {
    transactionId: z.int().min(1),
    items: z.array(wantedItemSchema).min(1).max(MAX_ITEMS).optional().describe("By default, all that is left"),
    reason: reasonSchema,
    requestId: requestIdSchema,
  },
  output: transactionView,
  run: (scope, { transactionId, items: wanted }) =>
    withTransaction(scope, transactionId, async (books, purchase) => {
      const { cardId, merchantId, positionId } = purchase;
      const returns = (await readReturns(scope, [cardId])).find((one) => one.purchase.id === transactionId);
      if (returns === undefined) throw new Refusal(409, "not_a_purchase", "Only a booked purchase can be charged back");
      const items = itemsToGiveBack(returns, wanted);
      const amount = returns.left.length > 0 ? itemsTotal(items) : returns.amountLeft;
      if (amount <= 0 || amount > returns.amountLeft)
        throw nothingLeft("This has been given back already, or cost nothing");

      const fields = { cardId, amount, merchantId, positionId, originalId: transactionId, reason: "admin_chargeback" };
      const chargeback = begin(books, { ...fields, type: "Chargeback" }, "Committed", "direct_booking");
      const lines = items.map((item) => ({ ...item, originalItemNumber: item.itemNumber }));
      addItems(books, chargeback, lines);
      noteChargedBack(books.card(cardId), purchase);
      return chargeback;
    }),
});

/** What the card has had beyond its account. A retired card counts as empty. */
function differenceOf(card: Card): number {
  const { retiredAt, newestBalance, balance } = card.row;
  // Nothing will reach a retired card any more, but its account may hold money for a sale that is still to be booked.
  if (retiredAt === null ? !isAtRest(card) : hasUnsettledTransactions(card)) {
    throw new Refusal(
      409,
      "not_at_rest",
      "Something of this card is still reserved, unknown, undelivered or not uploaded",
    );
  }
  const difference = (retiredAt === null ? newestBalance : 0) - balance;
  if (difference === 0) throw new Refusal(409, "no_difference", "The card and its account agree");
  return difference;
}

function correctCard(books: Books, card: Card, difference: number): void {
  const { successorId, retiredAt } = card.row;
  if (successorId !== null) transfer(books, card, -difference);
  else if (retiredAt === null && Math.abs(difference) <= MAX_BALANCE)
    deliver(books, card, -difference, "correction", null);
  else throw new Refusal(409, "undeliverable", "No delivery can do this. Correct the account, or refund it");
}

export const settleDifference = operation({
  method: "POST",
  path: "/cards/:cardId/settle-difference",
  summary: "Make a card and its account agree, where a review item has left them apart",
  permission: "finance",
  input: {
    cardId: cardIdSchema,
    correct: z
      .enum(["card", "account"])
      .describe("card: by a delivery, to its successor if it has one. account: against the top-up account"),
    reason: reasonSchema,
    requestId: requestIdSchema,
  },
  output: cardView,
  run: (scope, { cardId, correct }) =>
    withCard(scope, cardId, (books, card) => {
      const amount = differenceOf(card);
      settleStrays(books, card);
      card.row.explained = 0;
      if (correct === "card") correctCard(books, card, amount);
      else begin(books, { type: "Correction", cardId, amount }, "Committed", "direct_booking");
      return card.row;
    }),
});
