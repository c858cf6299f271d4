import { phrase, useLocale } from "@taptill/ui-kit";
import { type OutputOf, useData, useOffice } from "../api/office.ts";
import type { Offer } from "../forms/action.tsx";
import { choice, type Field, named, reason, when } from "../forms/fields.tsx";
import { form } from "../forms/form-host.tsx";
import { WORDS } from "../words.ts";
import { undoes } from "./standing.ts";

type Transaction = OutputOf<"getTransaction">;

function useChargeBack(purchase: Transaction): Offer | false {
  const { id, cardId, items, type, state } = purchase;
  const { money } = useLocale();
  const { call } = useOffice();
  const returned = useData("getCard", { cardId }).transactions.some(
    (other) =>
      other.type === "Chargeback" &&
      other.state === "Committed" &&
      (other.originalId === id || undoes(other, purchase)),
  );
  const bought = items.filter(({ quantity }) => quantity > 0);
  const hasDeposits = bought.some(({ kind }) => kind === "deposit");
  const quantities: Record<string, Field<number | undefined>> = Object.fromEntries(
    bought.map(({ itemNumber, productName, quantity, unitPrice }) => {
      const counts = Array.from({ length: quantity + 1 }, (_, count) => [count, String(count)] as const);
      return [
        `item${itemNumber}`,
        when(({ extent }) => extent === "some", choice(`${productName} · ${money(unitPrice)}`, counts)),
      ];
    }),
  );
  const chargeBack = form({
    title: phrase("Charge back"),
    intro: returned
      ? phrase("Some or all of this has been given back already. Only the rest can come back.")
      : phrase("The merchant's account pays it back, and it reaches the card at its next tap."),
    fields: {
      extent: when(
        () => bought.length > 0,
        choice(phrase("Give back"), [
          ...(hasDeposits ? ([["goods", phrase("All but the deposits")]] as const) : []),
          ["all", phrase("All that is left")],
          ["some", phrase("Some items")],
        ]),
      ),
      ...quantities,
      reason: reason(),
    },
    run(values, requestId) {
      const chosen: Record<string, unknown> = values;
      const some = bought
        .map(({ itemNumber }) => ({ itemNumber, quantity: Number(chosen[`item${itemNumber}`]) }))
        .filter(({ quantity }) => quantity > 0);
      return call("chargeBack", {
        transactionId: id,
        items: values.extent === "some" ? some : undefined,
        deposits: values.extent === "all",
        reason: values.reason,
        requestId,
      });
    },
  });
  return type === "Purchase" && state === "Committed" && { needs: "chargeBack", form: chargeBack };
}

/** What a transaction's state allows. */
export function useTransactionOffers(
  transaction: Transaction,
): Record<"settle" | "ask_gateway" | "charge_back", Offer | false> {
  const { call } = useOffice();
  const merchants = useData("listMerchants", {});
  const { id: transactionId, state, type, merchantId } = transaction;
  const outcomes = [
    ["Committed", phrase("It went through: book it")],
    ["Aborted", phrase("It did not go through: cancel it")],
  ] as const;
  const lacksMerchant = merchantId === null && (type === "Purchase" || type === "Chargeback");
  const settle = form({
    title: phrase("Settle by hand"),
    intro: phrase(
      "This cannot be undone. Decide only on evidence, such as the operator's word or the gateway's own record.",
    ),
    fields: {
      // What a card has shown can never be cancelled.
      state: choice(phrase("Outcome"), state === "Reserve" ? outcomes.slice(0, 1) : outcomes),
      merchantId: when(
        (drafts) => lacksMerchant && drafts.state === "Committed",
        choice(WORDS.merchant, named(merchants)),
      ),
      reason: reason(),
    },
    run: (values) => call("settleTransaction", { transactionId, ...values }),
  });
  const ask = form({
    title: phrase("Ask the gateway again"),
    intro: phrase("The gateway is asked within a few seconds, and its answer shows with the card's payments."),
    fields: {},
    run: () => call("checkOnlinePayment", { transactionId }),
  });
  return {
    charge_back: useChargeBack(transaction),
    settle: ["TerminalConfirmUnknown", "ExternalUnknown", "Reserve"].includes(state) && {
      needs: "settleTransaction",
      form: settle,
    },
    ask_gateway: state === "ExternalUnknown" && { needs: "checkOnlinePayment", form: ask },
  };
}
