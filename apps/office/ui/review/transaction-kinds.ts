import { phrase } from "@taptill/ui-kit";
import type { Kind } from "./kind.ts";

export const TRANSACTION_KINDS = {
  invalid_transition: {
    title: phrase("Conflicting reports of a transaction"),
    tone: "warn",
    story: phrase(
      "A report contradicted what was already known of this transaction. It was logged and refused, and the earlier state stands.",
    ),
    advice: phrase("Compare it with the card's log. If the customer paid for nothing, charge the purchase back."),
    remedies: ["settle", "charge_back", "top_up"],
  },
  unknown_outcome: {
    title: phrase("Card pulled away while paying"),
    tone: "doubt",
    story: phrase(
      "The card left the reader, or the terminal stopped, before the write was confirmed. Only the card knows whether it went through. Nothing is booked yet.",
    ),
    advice: phrase(
      "Wait: the card's next tap anywhere settles this by itself. Settle it by hand only if the card will not come back.",
    ),
    remedies: ["settle"],
  },
  external_unknown: {
    title: phrase("No answer from the payment gateway"),
    tone: "doubt",
    story: phrase(
      "The gateway never said whether this payment went through, and the automatic checks have ended. Silence is not a no: the money may have moved.",
    ),
    advice: phrase("Ask the gateway again, or look the reference up in its dashboard, and settle by what it shows."),
    remedies: ["ask_gateway", "settle"],
  },
  gateway_mismatch: {
    title: phrase("The gateway and the books differ"),
    tone: "bad",
    story: phrase("The payment gateway reports something other than what the books hold for this payment."),
    advice: phrase(
      "Look the reference up at the gateway. Top the card up if the customer paid for nothing; block it if it holds money that was never paid.",
    ),
    remedies: ["settle", "top_up", "block"],
  },
  halves_disagree: {
    title: phrase("Card and counter disagree"),
    tone: "warn",
    story: phrase(
      "An interrupted transaction has settled, and what the operator did does not match what the card did. The customer is not short.",
    ),
    advice: phrase("Ask the customer to pay, or accept the loss. Note which when you close this."),
    remedies: ["block"],
  },
  answer_lost: {
    title: phrase("Nobody said whether the guest was served"),
    tone: "warn",
    story: phrase(
      "A transaction was interrupted, and its terminal is gone with the operator’s answer. The books follow the card, so the guest may be short.",
    ),
    advice: phrase(
      "Ask the guest or the operator. If the guest paid and got nothing, charge the purchase back or top the card up.",
    ),
    remedies: ["charge_back", "top_up"],
  },
  doubtful_void: {
    title: phrase("A void does not fit its top-up"),
    tone: "bad",
    story: phrase(
      "A terminal voided a top-up twice, or with other figures than it had. The money left the card, so it is booked.",
    ),
    advice: phrase("Ask the station what it paid back, and compare its drawer. Top the card up if the guest is short."),
    remedies: ["top_up", "revoke"],
  },
  excess_chargeback: {
    title: phrase("More given back than was bought"),
    tone: "bad",
    story: phrase(
      "A purchase was charged back twice, usually here and at an offline till. Both are booked against the merchant.",
    ),
    advice: phrase(
      "The merchant's till can charge the excess again as a free amount. Otherwise agree on the loss with the merchant.",
    ),
    remedies: ["block"],
  },
} satisfies Record<string, Kind>;
