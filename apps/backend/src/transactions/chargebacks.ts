import { itemsTotal } from "@taptill/protocol";
import { type Books, type Card, subjectOf } from "../books/books.ts";
import { readItems } from "../books/load.ts";
import type { Scope } from "../context.ts";
import { selectList } from "../database/bulk.ts";
import { type ItemRow, type TransactionRow, transactions } from "../database/schema/index.ts";
import type { Finding } from "../review/findings.ts";

/** A booked purchase, and what tills and the back office have given back of it. */
export interface Returns {
  readonly purchase: TransactionRow;
  readonly chargebackIds: readonly number[];
  /** Each item with the quantity that is left. Its sign has turned where more came back than was bought. */
  readonly left: readonly ItemRow[];
  /** The most that can still come back. Negative when too much has. */
  readonly amountLeft: number;
  readonly exceeded: boolean;
}

export function isChargedBack({ row }: Card, { assignmentId, number }: TransactionRow): boolean {
  return row.chargedBack?.some((key) => key.assignmentId === assignmentId && key.transactionNumber === number) ?? false;
}

/** Tells the tills, so that they do not give the same purchase back. */
export function noteChargedBack(card: Card, purchase: TransactionRow): void {
  const { assignmentId, number } = purchase;
  if (assignmentId === null || number === null || isChargedBack(card, purchase)) return;
  card.row.chargedBack = [...(card.row.chargedBack ?? []), { assignmentId, transactionNumber: number }];
}

function givesBack(chargeback: TransactionRow, purchase: TransactionRow): boolean {
  if (chargeback.type !== "Chargeback") return false;
  if (chargeback.originalNumber === null) return chargeback.originalId === purchase.id;
  return chargeback.originalNumber === purchase.number && chargeback.originalAssignmentId === purchase.assignmentId;
}

function returnsOf(purchase: TransactionRow, chargebacks: TransactionRow[], items: Map<number, ItemRow[]>): Returns {
  const bought = items.get(purchase.id) ?? [];
  const returned = chargebacks.flatMap(({ id }) => items.get(id) ?? []);
  const left = bought.map((item) => ({
    ...item,
    quantity: returned
      .filter(({ originalItemNumber }) => originalItemNumber === item.itemNumber)
      .reduce((quantity, back) => quantity - back.quantity, item.quantity),
  }));
  // Goods that were partly paid with returned deposits can come back for their full price.
  const itemised = bought.length > 0 && chargebacks.every(({ id }) => items.has(id));
  const most = itemised ? itemsTotal(bought.filter(({ quantity }) => quantity > 0)) : purchase.amount;
  const amountLeft = chargebacks.reduce((rest, { amount }) => rest - amount, most);
  const exceeded = amountLeft < 0 || left.some(({ quantity }, index) => quantity * (bought[index]?.quantity ?? 0) < 0);
  return { purchase, chargebackIds: chargebacks.map(({ id }) => id), left, amountLeft, exceeded };
}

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
export async function findExcessChargebacks(books: Books): Promise<Finding[]> {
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
