import type { CardData, CardInfoAnswer, ReserveAnswer, ReserveRequest } from "@taptill/protocol";
import { noteUid } from "../../books/cards/identity.ts";
import { noteSlot } from "../../books/cards/slot.ts";
import { eventRowOf } from "../../books/model/event.ts";
import { mayBook } from "../../books/transactions/lifecycle.ts";
import { reserve } from "../../books/transactions/reserve.ts";
import type { Context } from "../../platform/context.ts";
import { onlyRow } from "../../platform/database.ts";
import { forbidden, malformed, Refusal } from "../../platform/errors.ts";
import { closeBooks } from "../../store/close-books.ts";
import { loadByKey, openBooks } from "../../store/load.ts";
import { takeEvents } from "../../store/load-events.ts";
import { inEdition, type Scope } from "../../store/scope.ts";
import type { StoredBooks } from "../../store/stored-books.ts";
import { readCardInfos } from "../snapshot/card-info.ts";
import type { Caller } from "../terminals/authenticate.ts";

// The two calls that a tap waits for. They lock one card and nothing else, so a backlog never holds them up.

function checkCardData({ cardId, events }: CardData): void {
  events.forEach((event, index) => {
    const field = `card.events[${index}]`;
    if (event.cardId !== cardId) throw malformed(`${field}.cardId`, "is another card's");
    if (event.slot && (event.slot.counter !== event.counter || event.slot.balance !== event.balanceAfter)) {
      throw malformed(`${field}.slot`, "is not the one that this event left");
    }
    if (event.amount > 0 && (event.type === "checkin" || event.type === "checkout")) {
      throw malformed(`${field}.amount`, "must be 0");
    }
  });
}

async function takeCardData(
  scope: Scope,
  { seller }: Caller,
  { cardId, uid, slot, events }: CardData,
): Promise<StoredBooks> {
  const books = await openBooks(scope, [cardId]);
  const receipt = { editionId: scope.edition.id, uploadedBy: seller.id, receivedAt: scope.now };
  const withSlot = events.map((event) =>
    event.counter === slot.counter && event.balanceAfter === slot.balance ? { slot, ...event } : event,
  );
  await takeEvents(
    books,
    seller,
    withSlot.map((event) => eventRowOf(event, receipt)),
  );
  noteUid(books, books.card(cardId), uid);
  noteSlot(books, books.card(cardId), slot);
  return books;
}

async function closeAndTell(books: StoredBooks, cardId: string): Promise<CardInfoAnswer> {
  await closeBooks(books);
  const info = onlyRow(await readCardInfos(books.scope.session, books.edition.id, "c.card_id = $2", [cardId]));
  return { epoch: books.edition.epoch, info };
}

export function cardInfo(context: Context, caller: Caller, { card }: { card: CardData }): Promise<CardInfoAnswer> {
  checkCardData(card);
  return inEdition(context, caller.edition, async (scope) =>
    closeAndTell(await takeCardData(scope, caller, card), card.cardId),
  );
}

export async function reserveOnline(context: Context, caller: Caller, request: ReserveRequest): Promise<ReserveAnswer> {
  const { seller } = caller;
  checkCardData(request.card);
  if (!mayBook(seller, request.type)) throw forbidden(`This ${seller.role} may not book a ${request.type}`);
  const { refusal, ...answer } = await inEdition(context, caller.edition, async (scope) => {
    const books = await takeCardData(scope, caller, request.card);
    await loadByKey(books, [{ assignmentId: seller.id, transactionNumber: request.transactionNumber }]);
    const refusal = reserve(books, seller, request);
    return { refusal, ...(await closeAndTell(books, request.card.cardId)) };
  });
  if (refusal instanceof Refusal) throw refusal;
  return { ...answer, refusal };
}
