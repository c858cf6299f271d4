import { dayOf, weekOf } from "@taptill/protocol";
import type { Books, Card } from "../model/books.ts";
import { fieldsOwnedBy } from "../model/owners.ts";
import type { EventRow } from "../model/rows.ts";

const own = fieldsOwnedBy("books/events/spending");

/** Reaches from any instant past both ends of its week, in every time zone. */
const WEEK_REACH_SECONDS = 8 * 86_400;

export type Debit = Pick<EventRow, "cardId" | "timestamp" | "amount">;

export interface Totals {
  readonly day: number;
  readonly week: number;
}

/**
 * Cards' debits by calendar day. A card's row has the days of its latest week, which is all that most debits need.
 * For a debit in an earlier week, the audit log is read.
 */
export class Spending {
  readonly #books: Books;
  readonly #earlier = new Map<string, Record<string, number>>();

  constructor(books: Books) {
    this.#books = books;
  }

  #dayOf(timestamp: number): string {
    return dayOf(timestamp, this.#books.edition.timeZone);
  }

  /** Empty before the card's first debit, which sorts before every week. */
  #latestWeek({ row }: Card): string {
    for (const day in row.spending) return weekOf(day);
    return "";
  }

  /** For each card with a debit before its latest week: the times whose debits `recall` must be given before `add`. */
  spansToRecall(debits: readonly EventRow[]): { cardId: string; low: number; high: number }[] {
    const books = this.#books;
    const late = debits.filter(
      ({ cardId, timestamp }) => weekOf(this.#dayOf(timestamp)) < this.#latestWeek(books.card(cardId)),
    );
    return [...Map.groupBy(late, (debit) => debit.cardId)].map(([cardId, events]) => {
      const times = events.map((event) => event.timestamp);
      return { cardId, low: Math.min(...times) - WEEK_REACH_SECONDS, high: Math.max(...times) + WEEK_REACH_SECONDS };
    });
  }

  recall(rows: readonly Debit[]): void {
    for (const { cardId, timestamp, amount } of rows) this.#addToEarlier(cardId, this.#dayOf(timestamp), amount);
  }

  #addToEarlier(cardId: string, day: string, amount: number): Record<string, number> {
    const key = `${cardId} ${weekOf(day)}`;
    const days = this.#earlier.get(key) ?? remember(this.#earlier, key, {});
    days[day] = (days[day] ?? 0) + amount;
    return days;
  }

  /** Adds a debit, and returns the card's totals for its day and its week. */
  add(card: Card, { timestamp, amount }: EventRow): Totals {
    const { row } = card;
    const day = this.#dayOf(timestamp);
    const week = weekOf(day);
    const latest = this.#latestWeek(card);
    if (week > latest && row.spending !== null) this.#earlier.set(`${row.cardId} ${latest}`, { ...row.spending });
    let days: Record<string, number>;
    if (week < latest) {
      days = this.#addToEarlier(row.cardId, day, amount);
    } else {
      const known = week === latest ? row.spending : null;
      days = { ...known, [day]: (known?.[day] ?? 0) + amount };
      own(card).spending = days;
    }
    return { day: days[day] ?? 0, week: Object.values(days).reduce((sum, total) => sum + total, 0) };
  }
}

function remember<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): Value {
  map.set(key, value);
  return value;
}
