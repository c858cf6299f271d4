import { moneyRoutes } from "@taptill/contract/office";
import { settleDifference as makeAgree } from "../../books/accounts/difference.ts";
import { requireActive } from "../../books/cards/status.ts";
import { begin } from "../../books/transactions/lifecycle.ts";
import { Refusal } from "../../platform/errors.ts";
import { withCard } from "../../store/with-card.ts";
import { operation } from "../actions/operation.ts";
import { redoIfNamed } from "../recovery/items.ts";

export const topUpCard = operation(moneyRoutes.topUpCard, (scope, { cardId, amount, reviewItemId }) =>
  withCard(scope, cardId, async (books, card) => {
    // The card has had an erased top-up already, whatever has become of it since.
    const redone = await redoIfNamed(scope, books, card, reviewItemId);
    if (!redone) requireActive(card);
    if (!redone && card.row.balance + amount > books.edition.policy.balanceLimit) {
      throw new Refusal(409, "over_balance_limit", "This would take the card over the edition's balance limit");
    }
    return begin(books, { type: "TopUp", cardId, amount, reason: "admin_top_up" }, "Committed", "direct_booking");
  }),
);

export const settleDifference = operation(moneyRoutes.settleDifference, (scope, { cardId, correct }) =>
  withCard(scope, cardId, (books, card) => {
    makeAgree(books, card, correct, scope.actor.name);
    return card.row;
  }),
);
