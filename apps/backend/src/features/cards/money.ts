import { moneyRoutes } from "@taptill/contract/office";
import { settleDifference as makeAgree } from "../../books/accounts/difference.ts";
import { requireActive } from "../../books/cards/status.ts";
import { begin } from "../../books/transactions/lifecycle.ts";
import { Refusal } from "../../platform/errors.ts";
import { withCard } from "../../store/with-card.ts";
import { operation } from "../actions/operation.ts";

export const topUpCard = operation(moneyRoutes.topUpCard, (scope, { cardId, amount }) =>
  withCard(scope, cardId, (books, card) => {
    requireActive(card);
    if (card.row.balance + amount > books.edition.policy.balanceLimit) {
      throw new Refusal(409, "over_balance_limit", "This would take the card over the edition's balance limit");
    }
    return begin(books, { type: "TopUp", cardId, amount, reason: "admin_top_up" }, "Committed", "direct_booking");
  }),
);

export const settleDifference = operation(moneyRoutes.settleDifference, (scope, { cardId, correct }) =>
  withCard(scope, cardId, (books, card) => {
    makeAgree(books, card, correct);
    return card.row;
  }),
);
