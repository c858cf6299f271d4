import type { ReserveAnswer, ReserveRequest } from "@taptill/protocol";
import { Refusal } from "../../platform/errors.ts";
import type { Books, Card, Seller } from "../model/books.ts";
import { begin, logRefusal, move } from "./lifecycle.ts";

/** Judged by the card's own state, because the account may lack a top-up from a station that is offline. */
function judge(books: Books, { row, deliveries }: Card, request: ReserveRequest): ReserveAnswer["refusal"] {
  const { slot } = request.card;
  if (row.status !== "ACTIVE" || slot.status !== "ACTIVE") return "card_blocked";
  if (row.newestCounter > slot.counter) return "card_outdated";
  if (request.type === "Purchase" && request.amount > books.edition.policy.singleTxLimit) return "over_single_limit";
  const available = deliveries
    .filter(
      ({ amount, number, cancelled }) => amount < 0 && !cancelled && (number === null || number > slot.lastDelivery),
    )
    .reduce((rest, { amount }) => rest + amount, slot.balance);
  return request.amount > Math.max(available, 0) ? "insufficient_balance" : null;
}

/** A `Refusal` is returned, not thrown, because its entry in the log must be kept. */
export function reserve(books: Books, seller: Seller, request: ReserveRequest): ReserveAnswer["refusal"] | Refusal {
  const { transactionNumber: number, nonce, type, amount } = request;
  const { cardId, uid, slot } = request.card;
  const card = books.card(cardId);
  const counter = BigInt(slot.counter + 1);

  const holders = books.numbered(seller.id, number);
  const known = holders.find((holder) => holder.nonce === nonce) ?? holders[0];
  if (known !== undefined) {
    const sameContent =
      known.cardId === cardId && known.counter === counter && known.amount === amount && known.type === type;
    const sameTransaction = known.nonce === null ? sameContent : known.nonce === nonce;
    if (sameTransaction && sameContent && known.state === "ReservePending") return judge(books, card, request);
    const reason = !sameTransaction
      ? "number_reused"
      : known.state === "ReservePending"
        ? "other_content"
        : "invalid_transition";
    logRefusal(
      books,
      known,
      { toState: "ReservePending", trigger: "online_reserve", reason },
      { nonce, type, amount, cardId },
    );
    return reason === "invalid_transition"
      ? new Refusal(409, reason, `Transaction ${number} is ${known.state}, and cannot be reserved`)
      : new Refusal(409, "conflict", `Transaction ${number} is known with other content`);
  }

  const refusal = judge(books, card, request);
  if (refusal !== null) return refusal;
  for (const earlier of card.transactions) {
    if (earlier.state === "ReservePending" && earlier.counter === counter) {
      move(books, earlier, "ReserveExpired", "newer_reserve");
    }
  }
  const { id: assignmentId, merchantId, positionId } = seller;
  const fields = { assignmentId, number, nonce, type, amount, cardId, uid, counter, merchantId, positionId };
  begin(books, fields, "ReservePending", "online_reserve");
  return null;
}
