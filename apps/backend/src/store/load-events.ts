import { keepsSessionClosed, LOOK_BACK, rejectionOf } from "../books/events/judge.ts";
import { type Debit, Spending } from "../books/events/spending.ts";
import { takeEvent, type Verdict } from "../books/events/take-events.ts";
import type { Seller } from "../books/model/books.ts";
import { isSameEvent } from "../books/model/event.ts";
import type { EventRow } from "../books/model/rows.ts";
import { isAccountedFor, isTransactionEvent } from "../books/transactions/from-event.ts";
import { type CounterRange, joinRanges, loadByEvent, loadByKey, loadEvents, loadSellers } from "./load.ts";
import type { StoredBooks } from "./stored-books.ts";

/** An event's neighbours; and where it closes the first gap, all that follow, to see how far the chain is whole. */
function rangeAround(books: StoredBooks, { cardId, counter }: EventRow): CounterRange {
  const { completeThrough, newestCounter } = books.card(cardId).row;
  const closesGap = counter === completeThrough + 1n && newestCounter > counter;
  return { cardId, from: counter > 1n ? counter - 1n : 1n, to: closesGap ? newestCounter : counter + 1n };
}

/** The usual event is sound and follows its card's newest, and the card's row then has all that judging it takes. */
function needsNeighbours(books: StoredBooks, event: EventRow): boolean {
  const card = books.card(event.cardId);
  const { newestCounter, disputedCounter, hasOpenTransactions, sessionStart } = card.row;
  const { policy } = books.edition;
  if (event.counter !== newestCounter + 1n || disputedCounter >= newestCounter || hasOpenTransactions) return true;
  // The rules for sessions look at the event before, unless a session is known to be open and this one starts none.
  if (policy.requireCheckIn && (event.uid === null || sessionStart === null || event.type === "checkin")) return true;
  return rejectionOf(card, event, policy) !== null;
}

/** Where the stored predecessor does not tell whether a session has ended, the events before it may. */
function rangesBehind(books: StoredBooks, fresh: readonly EventRow[]): CounterRange[] {
  if (!books.edition.policy.requireCheckIn) return [];
  return fresh
    .filter(
      ({ cardId, counter, uid }) => uid === null && keepsSessionClosed(books.card(cardId).events.get(counter - 1n)),
    )
    .map(({ cardId, counter }) => ({ cardId, from: counter > LOOK_BACK ? counter - LOOK_BACK : 1n, to: counter - 1n }));
}

function isFork(books: StoredBooks, event: EventRow): boolean {
  const logged = books.card(event.cardId).events.get(event.counter);
  return logged !== undefined && !isSameEvent(logged, event);
}

async function load(books: StoredBooks, events: readonly EventRow[]): Promise<Spending> {
  const amongOthers = events.filter((event) => needsNeighbours(books, event));
  await loadEvents(books, joinRanges(amongOthers.map((event) => rangeAround(books, event))));
  const fresh = events.filter(({ cardId, counter }) => !books.card(cardId).events.has(counter));
  await loadEvents(books, joinRanges(rangesBehind(books, fresh)));
  const forks = events.filter((event) => isFork(books, event));
  const moving = [...fresh, ...forks].filter((event) => event.amount > 0 || isTransactionEvent(event));
  // Each load accounts for more of them, and leaves the next less to look up.
  const open = (): EventRow[] => moving.filter((event) => !isAccountedFor(books.card(event.cardId), event));
  const keys = open()
    .filter(isTransactionEvent)
    .map((event) => ({ assignmentId: event.originAssignmentId, transactionNumber: event.originNumber }));
  await loadByKey(books, keys);
  await loadByEvent(books, open());
  // An event's terminal tells which policy to judge it by, and whether a delivery may date from before a restore.
  const { pastPolicies, restoredAt } = books.edition;
  await loadSellers(
    books,
    (pastPolicies.length > 0 || restoredAt !== null ? events : open()).flatMap(
      (event) => event.originAssignmentId || [],
    ),
  );
  const spending = new Spending(books);
  const spans = spending.spansToRecall(fresh.filter(({ type }) => type === "debit"));
  if (spans.length === 0) return spending;
  const earlier = await books.scope.session.query<Debit>(
    `select e.card_id as "cardId", e.timestamp, e.amount
     from jsonb_to_recordset($2) given("cardId" text, low bigint, high bigint), lateral (
       select * from card_events where edition_id = $1 and card_id = given."cardId" and type = 'debit'
       and timestamp between given.low and given.high offset 0) e`,
    [books.edition.id, JSON.stringify(spans)],
  );
  spending.recall(earlier);
  return spending;
}

/** Judges events in the order received. Their cards must be open in the books. */
export async function takeEvents(
  books: StoredBooks,
  uploader: Seller,
  events: readonly EventRow[],
): Promise<Verdict[]> {
  const spending = await load(books, events);
  return events.map((event) => takeEvent(books, event, uploader, spending));
}
