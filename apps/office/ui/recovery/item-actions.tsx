import { phrase, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { type OutputOf, useData, useOffice } from "../api/office.ts";
import { cardIdField, hexDigits } from "../cards/card-forms.tsx";
import { Action } from "../forms/action.tsx";
import { amount, choice, reason } from "../forms/fields.tsx";
import { form } from "../forms/form-host.tsx";
import { WORDS } from "../words.ts";

export type RecoveredCard = OutputOf<"getRecovery">["cards"][number];

export const FIGURES = {
  taken: phrase("Taken by the card"),
  derived: phrase("Booked again"),
  rest: phrase("Still owed to the card"),
};

const AGAIN = phrase(
  "It is booked, and set against what the card has already had. Only what goes beyond that reaches the card.",
);

/** The ways to end a card's review item: do the erased act again, or accept the figures. */
export function CardActions({ card, itemId }: { readonly card: RecoveredCard; readonly itemId: number }): ReactNode {
  const { say, money, dateTime } = useLocale();
  const { call } = useOffice();
  const { cardId, rest, deducted, missingNumbers } = card;
  const { transactions, refunds } = useData("getCard", { cardId });
  const held = refunds.filter(({ status }) => status === "held");
  const purchases = transactions.filter(({ type, state }) => type === "Purchase" && state === "Committed");
  const unexplained = deducted - rest;
  const tookMore = unexplained > 0 || missingNumbers.length > 0;
  const named = { reviewItemId: itemId };
  const topUp = form({
    title: phrase("Book the top-up again"),
    intro: AGAIN,
    fields: { amount: amount(WORDS.amount, unexplained > 0 ? unexplained : null), reason: reason() },
    run: (values, requestId) => call("topUpCard", { cardId, requestId, ...named, ...values }),
  });
  const chargeback = form({
    title: phrase("Book the chargeback again"),
    intro: AGAIN,
    fields: {
      purchase: choice(
        WORDS.transaction,
        purchases
          .toReversed()
          .map(({ id, time, amount }) => [String(id), `${dateTime(time)} · ${money(amount)}`] as const),
      ),
      reason: reason(),
    },
    run: ({ purchase, ...values }, requestId) =>
      call("chargeBack", { transactionId: Number(purchase), requestId, ...named, ...values }),
  });
  const replacement = form({
    title: phrase("Book the replacement again"),
    intro: AGAIN,
    danger: true,
    fields: { old: cardIdField(phrase("The card that this one replaced")), reason: reason() },
    run: ({ old, ...values }, requestId) =>
      call("replaceCard", { cardId: hexDigits(old), newCardId: cardId, requestId, ...named, ...values }),
  });
  const refund = form({
    title: phrase("Book the refund again"),
    intro: phrase("Nothing more is taken off the card. On the Refunds page you then say whether it was paid."),
    fields: { amount: amount(WORDS.amount, deducted), reason: reason() },
    run: (values, requestId) => call("requestRefund", { cardId, requestId, ...named, ...values }),
  });
  const putBack = form({
    title: phrase("Put the refund back again"),
    intro: AGAIN,
    fields: {
      serial: choice(
        WORDS.amount,
        held.map(({ serial, amount }) => [String(serial), money(amount ?? 0)] as const),
      ),
      reason: reason(),
    },
    run: ({ serial, ...values }) => call("returnRefund", { cardId, serial: Number(serial), ...named, ...values }),
  });
  const sum = { amount: money(Math.abs(rest)) };
  const keep = rest < 0 ? say(phrase("The guest keeps {amount}"), sum) : phrase("Leave the card as it is");
  const send = say(rest < 0 ? phrase("Take {amount} off the card") : phrase("Send {amount} to the card"), sum);
  const accept = form({
    title: phrase("Accept"),
    intro: phrase("Closes this item without doing an erased act again."),
    fields: {
      correct: choice<"account" | "card">(
        phrase("Outcome"),
        rest === 0
          ? [["account", keep]]
          : [
              ["account", keep],
              ["card", send],
            ],
      ),
      reason: reason(),
    },
    run: (values, requestId) => call("acceptRecoveryItem", { itemId, requestId, ...values }),
  });
  return (
    <>
      {deducted > 0 && <Action needs="requestRefund" form={refund} />}
      {tookMore && held.length > 0 && <Action needs="returnRefund" form={putBack} />}
      {tookMore && <Action needs="topUpCard" form={topUp} />}
      {tookMore && purchases.length > 0 && <Action needs="chargeBack" form={chargeback} />}
      {tookMore && <Action needs="replaceCard" form={replacement} />}
      <Action needs="acceptRecoveryItem" form={accept} />
    </>
  );
}

/** The same actions, for the item's page in the review queue. */
export function ItemActions({ itemId }: { readonly itemId: number }): ReactNode {
  const { cards, recoveringSince } = useData("getRecovery", {});
  const card = cards.find((one) => one.itemId === itemId);
  return card && recoveringSince === null && <CardActions card={card} itemId={itemId} />;
}
