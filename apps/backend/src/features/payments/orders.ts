import type { OrderKind } from "@taptill/contract/office";
import { and, eq } from "drizzle-orm";
import type { Books } from "../../books/model/books.ts";
import type { EditionRow, RefundRow, TransactionRow } from "../../books/model/rows.ts";
import { begin, move, type NewTransaction } from "../../books/transactions/lifecycle.ts";
import { onlyRow, type Session } from "../../platform/database.ts";
import { mac, readSigned, sign } from "../../platform/signing.ts";
import { editions, gatewayOrders, type OrderRow } from "../../store/schema/index.ts";
import type { Scope } from "../../store/scope.ts";

const LABEL_FORMAT = "order1";

/** What the gateway keeps for us with each order: enough to book it again after a restore. */
export interface Label {
  readonly id: string;
  readonly kind: OrderKind;
  readonly cardId: string;
  readonly amount: number;
  readonly fee: number;
  readonly createdAt: number;
  /** The order of the payment that a refund goes back to. */
  readonly paymentId?: string | undefined;
}

/**
 * An order's id follows from its cause and is never drawn. So two processes, or a backend and its restored backup,
 * that see the same cause make the same order.
 */
export function orderId(edition: EditionRow, kind: OrderKind, cardId: string, ...cause: (string | number)[]): string {
  return mac(edition.secret, "taptill/1/order", JSON.stringify([kind, cardId, ...cause])).toString("hex", 0, 16);
}

/** Null for the order of another installation that uses the same account at the gateway. */
export async function readLabel({ orm }: Session, text: string): Promise<{ edition: EditionRow; label: Label } | null> {
  const [, editionId = "0", signed = ""] = /^(\d{1,9}):(.*)$/.exec(text) ?? [];
  const [edition] = await orm
    .select()
    .from(editions)
    .where(eq(editions.id, Number(editionId)));
  const label = edition && readSigned<Label>(edition.secret, LABEL_FORMAT, signed);
  return edition && label ? { edition, label } : null;
}

export async function readOrder({ orm }: Session, id: string): Promise<OrderRow | undefined> {
  return (await orm.select().from(gatewayOrders).where(eq(gatewayOrders.id, id)))[0];
}

/** A refund is given to the gateway at most this often. */
export const MAX_SENDINGS = 100;

/** The ids that a refund's orders take, one after the other: its first, and one for each time it is sent again. */
export function* refundIds(
  edition: EditionRow,
  { cardId, serial }: Pick<RefundRow, "cardId" | "serial">,
  paymentId: string,
): Generator<string> {
  let id = orderId(edition, "refund", cardId, serial, paymentId);
  for (let sendings = 0; sendings < MAX_SENDINGS; sendings++) {
    yield id;
    id = orderId(edition, "refund", cardId, id);
  }
}

/** After a restore, a forgotten refund that has been booked again may have taken an id too. */
export async function freeRefundId(
  { session, edition }: Scope,
  refund: Pick<RefundRow, "cardId" | "serial">,
  paymentId: string,
): Promise<string> {
  for (const id of refundIds(edition, refund, paymentId)) if ((await readOrder(session, id)) === undefined) return id;
  throw new Error(`Refund ${refund.serial} of card ${refund.cardId} has been sent ${MAX_SENDINGS} times`);
}

/** Oldest first. */
export function ordersOfCard({ session, edition }: Scope, cardId: string): Promise<OrderRow[]> {
  return session.orm
    .select()
    .from(gatewayOrders)
    .where(and(eq(gatewayOrders.cardId, cardId), eq(gatewayOrders.editionId, edition.id)))
    .orderBy(gatewayOrders.transactionId);
}

export function beginExternal(books: Books, fields: NewTransaction): TransactionRow {
  const transaction = begin(books, { ...fields, paymentMethod: "online" }, "Open", "gateway_order");
  move(books, transaction, "ExternalPending", "gateway_call");
  return transaction;
}

type NewOrder = Pick<OrderRow, "id" | "kind" | "gateway" | "instruction"> &
  Partial<OrderRow> &
  Pick<Label, "paymentId">;

/** Call it after the books are closed, when the transaction has its id, and before they commit. */
export async function insertOrder(scope: Scope, transaction: TransactionRow, order: NewOrder): Promise<OrderRow> {
  const { session, edition, now } = scope;
  const { paymentId, ...fields } = order;
  const { id, kind, createdAt = now } = fields;
  const { cardId, fee } = transaction;
  const amount = transaction.amount + fee;
  const label: Label = { id, kind, cardId, amount, fee, createdAt, paymentId };
  const row = {
    ...{ editionId: edition.id, cardId, transactionId: transaction.id, amount, createdAt },
    label: `${edition.id}:${sign(edition.secret, LABEL_FORMAT, label)}`,
    description: `${edition.name} · ${cardId}`,
    checkedAt: now,
    nextCheckAt: now,
    ...fields,
  };
  return onlyRow(await session.orm.insert(gatewayOrders).values(row).returning());
}
