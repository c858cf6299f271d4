import { subjectOf } from "../books/model/books.ts";
import type { Finding } from "../books/model/findings.ts";
import type { TransactionRow } from "../books/model/rows.ts";
import { givesBack, type Returns, returnsOf } from "../books/transactions/chargebacks.ts";
import { selectList } from "../platform/bulk.ts";
import { readItems } from "./load.ts";
import { transactions } from "./schema/index.ts";
import type { Scope } from "./scope.ts";
import type { StoredBooks } from "./stored-books.ts";

/** For each booked purchase of these cards, as the database has it now. */
export async function readReturns(scope: Scope, cardIds: readonly string[]): Promise<Returns[]> {
  const rows = await scope.session.query<TransactionRow>(
    `select ${selectList(transactions, "t")} from transactions t
     where card_id = any($2) and edition_id = $1 and state = 'Committed' and type in ('Purchase', 'Chargeback')`,
    [scope.edition.id, cardIds],
  );
  rows.sort((a, b) => a.id - b.id);
  const ids = rows.map(({ id }) => id);
  const items = Map.groupBy(await readItems(scope, ids), (item) => item.transactionId);
  return [...Map.groupBy(rows, (row) => row.cardId).values()].flatMap((ofCard) => {
    const chargebacks = ofCard.filter(({ type }) => type === "Chargeback");
    return ofCard
      .filter(({ type }) => type === "Purchase")
      .map((purchase) =>
        returnsOf(
          purchase,
          chargebacks.filter((one) => givesBack(one, purchase)),
          items,
        ),
      );
  });
}

/** A till's chargeback is booked whatever came before, because the card has the money. */
export async function findExcessChargebacks(books: StoredBooks): Promise<Finding[]> {
  const cardIds = new Set<string>();
  for (const { cardId } of books.booked) if (books.card(cardId).row.hasChargebacks) cardIds.add(cardId);
  if (cardIds.size === 0) return [];
  return (await readReturns(books.scope, [...cardIds]))
    .filter(({ exceeded }) => exceeded)
    .map(({ purchase, chargebackIds, amountLeft }) => ({
      kind: "excess_chargeback",
      subject: subjectOf(purchase),
      cardId: purchase.cardId,
      transactionId: purchase.id,
      assignmentId: purchase.assignmentId,
      identity: chargebackIds,
      evidence: { reason: "more_than_bought", amount: purchase.amount, amountLeft, chargebackIds },
    }));
}
