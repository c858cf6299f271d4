import type { Role } from "@taptill/protocol";
import type { Scope } from "../context.ts";
import { TrackedRows } from "../database/bulk.ts";
import {
  type AssignmentRow,
  type CardRow,
  cardEvents,
  cards,
  type DeliveryRow,
  deliveries,
  type EditionRow,
  type EventRow,
  type InvalidTransitionRow,
  type ItemRow,
  type PostingRow,
  type RefundRow,
  type RejectedEventRow,
  refunds,
  type TransactionRow,
  transactions,
  type VoucherRow,
  vouchers,
} from "../database/schema/index.ts";
import type { Finding, Resolution } from "../review/findings.ts";

/** A locked card, and as much of its history as the work in hand needs. */
export interface Card {
  readonly row: CardRow;
  readonly events: Map<bigint, EventRow>;
  readonly rejected: RejectedEventRow[];
  /** Always every unsettled one. */
  readonly transactions: TransactionRow[];
  readonly deliveries: DeliveryRow[];
  readonly vouchers: VoucherRow[];
  readonly refunds: RefundRow[];
}

/** What an assignment may book, and for whom. */
export interface Seller {
  readonly id: number;
  readonly status: AssignmentRow["status"];
  readonly positionId: number;
  readonly role: Role;
  readonly merchantId: number | null;
  readonly openLoop: boolean;
  readonly apiOnly: boolean;
}

/**
 * The books of some cards, in memory. They are loaded in a few queries under the cards' locks, changed by rules that
 * do no I/O, and written back in a few statements. Every change to money goes through here.
 */
export class Books {
  readonly scope: Scope;
  readonly edition: EditionRow;
  readonly now: number;
  /** Every live terminal has had the snapshot of this time and then sent all it held. Only the jobs look it up. */
  syncedThrough = Number.NEGATIVE_INFINITY;

  readonly cards = new Map<string, Card>();
  readonly sellers = new Map<number, Seller>();
  /** By id. A new transaction has a negative id until it is saved. */
  readonly transactions = new Map<number, TransactionRow>();
  /** By transaction id: the new ones, and those of unknown outcomes. */
  readonly items = new Map<number, ItemRow[]>();
  readonly #byKey = new Map<number, TransactionRow[]>();

  readonly rows = {
    cards: new TrackedRows(cards, ["editionId", "cardId"]),
    events: new TrackedRows(cardEvents, ["editionId", "cardId", "counter"]),
    transactions: new TrackedRows(transactions, ["id"]),
    deliveries: new TrackedRows(deliveries, ["editionId", "cardId", "serial"]),
    vouchers: new TrackedRows(vouchers, ["editionId", "cardId", "serial"]),
    refunds: new TrackedRows(refunds, ["editionId", "cardId", "serial"]),
  };
  readonly newItems: ItemRow[] = [];
  readonly newPostings: PostingRow[] = [];
  readonly newRejections: RejectedEventRow[] = [];
  readonly refusedTransitions: InvalidTransitionRow[] = [];
  readonly booked = new Set<TransactionRow>();
  readonly newlyUnknown = new Set<TransactionRow>();
  readonly findings: Finding[] = [];
  readonly resolutions: Resolution[] = [];

  constructor(scope: Scope) {
    this.scope = scope;
    this.edition = scope.edition;
    this.now = scope.now;
  }

  card(cardId: string): Card {
    const card = this.cards.get(cardId);
    if (card === undefined) throw new Error(`Card ${cardId} is not locked`);
    return card;
  }

  /** The transactions with this terminal transaction number. They may belong to cards that are not locked. */
  numbered(assignmentId: number, number: number): readonly TransactionRow[] {
    return this.#byKey.get(assignmentId * 2 ** 32 + number) ?? [];
  }

  index(transaction: TransactionRow): void {
    const { id, assignmentId, number, cardId } = transaction;
    this.transactions.set(id, transaction);
    this.cards.get(cardId)?.transactions.push(transaction);
    if (assignmentId === null || number === null) return;
    const holders = [...this.numbered(assignmentId, number), transaction].sort((a, b) => a.variant - b.variant);
    this.#byKey.set(assignmentId * 2 ** 32 + number, holders);
  }

  /** Findings of one kind about a card share one review item. */
  reviewCard(card: Card, finding: Omit<Finding, "subject" | "cardId">): void {
    this.findings.push({ ...finding, subject: `card:${card.row.cardId}`, cardId: card.row.cardId });
  }

  reviewTransaction(transaction: TransactionRow, finding: Pick<Finding, "kind" | "evidence" | "identity">): void {
    const { id, cardId, assignmentId } = transaction;
    this.findings.push({ ...finding, subject: subjectOf(transaction), cardId, transactionId: id, assignmentId });
  }
}

/** Names a transaction in the review queue. A terminal's has this name before it has an id. */
export function subjectOf({ id, assignmentId, number, variant }: TransactionRow): string {
  return number === null ? `transaction:${id}` : `transaction:${assignmentId}-${number}-${variant}`;
}
