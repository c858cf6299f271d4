import type { CardData, CardInfoAnswer, ReserveAnswer, ReserveRequest } from "@taptill/protocol";
import type { Caller } from "../assignments/authenticate.ts";
import type { Books } from "../books/books.ts";
import { closeBooks } from "../books/close.ts";
import { loadByKey, openBooks } from "../books/load.ts";
import { readCardInfos } from "../cards/info.ts";
import { noteSlot, noteUid } from "../cards/status.ts";
import { type Context, inEdition, type Scope } from "../context.ts";
import { onlyRow } from "../database/database.ts";
import { forbidden, malformed, Refusal } from "../errors.ts";
import { eventRowOf } from "../reconcile/event.ts";
import { takeEvents } from "../reconcile/take-events.ts";
import { mayBook } from "../transactions/lifecycle.ts";
import { reserve } from "../transactions/reserve.ts";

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

async function takeCardData(scope: Scope, { seller }: Caller, { cardId, uid, slot, events }: CardData): Promise<Books> {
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
  noteSlot(books, books.card(cardId), slot, scope.now);
  return books;
}

async function closeAndTell(books: Books, cardId: string): Promise<CardInfoAnswer> {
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
