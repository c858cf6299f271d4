import { type Entry, parseJournal } from "./journal.ts";

/** How the auditor reaches the backend: the journal export, and plain SQL. */
export interface Access {
  journal(): Promise<string>;
  query<Row>(sql: string): Promise<Row[]>;
}

export interface TransactionRow {
  readonly id: number;
  readonly assignmentId: number | null;
  readonly number: number | null;
  readonly cardId: string;
  readonly type: string;
  readonly state: string;
  readonly amount: number;
  readonly originalId: number | null;
  readonly reason: string | null;
}

export interface CardRow {
  readonly cardId: string;
  readonly balance: number;
  readonly status: string;
  readonly retiredAt: number | null;
  readonly successorId: string | null;
}

export interface DeliveryRow {
  readonly cardId: string;
  readonly serial: number;
  readonly number: number | null;
  readonly amount: number;
  readonly cause: string;
  /** How much of it the account has had. A refund is booked only once its money can no longer be spent. */
  readonly booked: number;
}

/** A finding of a review item that is still open. */
export interface Finding {
  readonly kind: string;
  readonly cardId: string | null;
  readonly transactionId: number | null;
  readonly assignmentId: number | null;
  readonly evidence: {
    readonly reason: string;
    readonly uid?: string;
    readonly amount?: number;
    readonly uncollected?: number;
    readonly successorId?: string | null;
    readonly refusedCardId?: string;
  };
}

export interface Books {
  readonly text: string;
  readonly entries: ReadonlyMap<number, Entry>;
  /** By account, from the journal. */
  readonly balances: ReadonlyMap<string, number>;
  readonly transactions: readonly TransactionRow[];
  readonly cards: ReadonlyMap<string, CardRow>;
  readonly deliveries: readonly DeliveryRow[];
  readonly findings: readonly Finding[];
}

export function readDeliveries(access: Access): Promise<DeliveryRow[]> {
  return access.query(
    `select card_id as "cardId", serial, number, delivery.amount, cause,
       case when refund.status is null then delivery.amount else -coalesce(refund.amount, 0) end as booked
     from deliveries delivery left join refunds refund using (edition_id, card_id, serial)
     where not cancelled order by card_id, serial`,
  );
}

export async function readBooks(access: Access): Promise<Books> {
  const text = await access.journal();
  const entries = parseJournal(text);
  const balances = new Map<string, number>();
  for (const { postings } of entries) {
    for (const [account, amount] of postings) balances.set(account, (balances.get(account) ?? 0) + amount);
  }
  const cards = await access.query<CardRow>(
    `select card_id as "cardId", balance, status, retired_at as "retiredAt", successor_id as "successorId"
     from cards order by card_id`,
  );
  return {
    text,
    balances,
    entries: new Map(entries.map((entry) => [entry.id, entry])),
    cards: new Map(cards.map((card) => [card.cardId, card])),
    transactions: await access.query(
      `select id, assignment_id as "assignmentId", number, card_id as "cardId", type, state, amount,
         original_id as "originalId", reason
       from transactions order by id`,
    ),
    deliveries: await readDeliveries(access),
    findings: await access.query(
      `select kind, card_id as "cardId", transaction_id as "transactionId", assignment_id as "assignmentId", evidence
       from review_items item join review_findings finding on finding.item_id = item.id
       where resolved_at is null order by finding.id`,
    ),
  };
}

export function accountOf(books: Books, cardId: string): number {
  return books.balances.get(`customer:${cardId}`) ?? 0;
}
