import { and, eq } from "drizzle-orm";
import type { Card } from "../books/model/books.ts";
import type { CardRow, TransactionRow } from "../books/model/rows.ts";
import { notFound } from "../platform/errors.ts";
import { closeBooks } from "./close-books.ts";
import { loadById, openBooks } from "./load.ts";
import { cards, transactions } from "./schema/index.ts";
import type { Scope } from "./scope.ts";
import type { StoredBooks } from "./stored-books.ts";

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
  change: (books: StoredBooks, card: Card) => Result | Promise<Result>,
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
  change: (books: StoredBooks, transaction: TransactionRow) => Result | Promise<Result>,
): Promise<Result> {
  const { cardId } = await readTransaction(scope, id);
  return withCard(scope, cardId, async (books) => {
    await loadById(books, id);
    const transaction = books.transactions.get(id);
    if (transaction === undefined) throw notFound("transaction");
    return change(books, transaction);
  });
}
