import { and, eq } from "drizzle-orm";
import type { Books, Card } from "../books/books.ts";
import { closeBooks } from "../books/close.ts";
import { loadById, openBooks } from "../books/load.ts";
import type { Scope } from "../context.ts";
import { type CardRow, cards, type TransactionRow, transactions } from "../database/schema/index.ts";
import { notFound, Refusal } from "../errors.ts";

export async function readCard({ session, edition }: Scope, cardId: string): Promise<CardRow> {
  const [card] = await session.orm
    .select()
    .from(cards)
    .where(and(eq(cards.editionId, edition.id), eq(cards.cardId, cardId)));
  if (card === undefined) throw notFound(`card: ${cardId}`);
  return card;
}

export async function readTransaction({ session, edition }: Scope, id: number): Promise<TransactionRow> {
  const isIt = and(eq(transactions.editionId, edition.id), eq(transactions.id, id));
  const [transaction] = await session.orm.select().from(transactions).where(isIt);
  if (transaction === undefined) throw notFound("transaction");
  return transaction;
}

/** Changes a known card under its lock. A row that `change` returns is seen as the closed books leave it. */
export async function withCard<Result>(
  scope: Scope,
  cardId: string,
  change: (books: Books, card: Card) => Result | Promise<Result>,
): Promise<Result> {
  await readCard(scope, cardId);
  const books = await openBooks(scope, [cardId]);
  const result = await change(books, books.card(cardId));
  await closeBooks(books);
  return result;
}

export async function withTransaction<Result>(
  scope: Scope,
  id: number,
  change: (books: Books, transaction: TransactionRow) => Result | Promise<Result>,
): Promise<Result> {
  const { cardId } = await readTransaction(scope, id);
  return withCard(scope, cardId, async (books) => {
    await loadById(books, id);
    const transaction = books.transactions.get(id);
    if (transaction === undefined) throw notFound("transaction");
    return change(books, transaction);
  });
}

export function requireInUse({ row }: Card): void {
  if (row.retiredAt === null) return;
  const fate = row.successorId === null ? "wiped" : `replaced by ${row.successorId}`;
  throw new Refusal(409, "card_retired", `Card ${row.cardId} was ${fate}`);
}

export function requireActive(card: Card): void {
  requireInUse(card);
  if (card.row.status !== "ACTIVE") throw new Refusal(409, "card_blocked", `Card ${card.row.cardId} is blocked`);
}
