import { assignmentIdSchema, cardIdSchema, currencySchema, idSchema, itemSchema } from "@taptill/protocol";
import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { subjectOf } from "../books/books.ts";
import { readItems } from "../books/load.ts";
import {
  ACCOUNTS,
  type ItemRow,
  invalidTransitions,
  merchants,
  POSTING_ITEMS,
  type PostingRow,
  postings,
  REFUSAL_REASONS,
  transactions,
} from "../database/schema/index.ts";
import { malformed, Refusal } from "../errors.ts";
import { mayMove, move } from "../transactions/lifecycle.ts";
import { STATES } from "../transactions/states.ts";
import { requireOwn } from "./named-rows.ts";
import { operation, pageInput, reasonSchema } from "./operation.ts";
import { transactionView } from "./views.ts";
import { readTransaction, withTransaction } from "./with-card.ts";

const stateSchema = z.enum(STATES);
const transactionId = z.int().min(1);

export const listTransactions = operation({
  method: "GET",
  path: "/transactions",
  summary: "List transactions by id",
  permission: "view",
  input: {
    ...pageInput,
    state: stateSchema.optional(),
    cardId: cardIdSchema.optional(),
    assignmentId: assignmentIdSchema.optional(),
  },
  output: z.array(transactionView),
  run: ({ session, edition }, { after, limit, state, cardId, assignmentId }) =>
    session.orm
      .select()
      .from(transactions)
      .where(
        and(
          eq(transactions.editionId, edition.id),
          gt(transactions.id, after),
          state && eq(transactions.state, state),
          cardId ? eq(transactions.cardId, cardId) : undefined,
          assignmentId ? eq(transactions.assignmentId, assignmentId) : undefined,
        ),
      )
      .orderBy(transactions.id)
      .limit(limit),
});

function itemOf({ vatBasisPoints, voucherNumber, voucherDiscount, ...item }: ItemRow): z.infer<typeof itemSchema> {
  const voucher = voucherNumber === null ? null : { number: voucherNumber, discount: voucherDiscount ?? 0 };
  return { ...item, vatRate: vatBasisPoints / 100, voucher };
}

const postingView = z.object({
  item: z.enum(POSTING_ITEMS),
  account: z.enum(ACCOUNTS),
  cardId: z.string().nullable(),
  merchantId: z.int().nullable(),
  amount: z.int().describe("A debit, which receives, is positive"),
});

export const getTransaction = operation({
  method: "GET",
  path: "/transactions/:transactionId",
  summary: "Read a transaction with its items and postings",
  permission: "view",
  input: { transactionId },
  output: transactionView.extend({ items: z.array(itemSchema), postings: z.array(postingView) }),
  run: async (scope, { transactionId: id }) => ({
    ...(await readTransaction(scope, id)),
    items: (await readItems(scope, [id])).map(itemOf),
    postings: await scope.session.orm
      .select()
      .from(postings)
      .where(eq(postings.transactionId, id))
      .orderBy(postings.line),
  }),
});

export const settleTransaction = operation({
  method: "POST",
  path: "/transactions/:transactionId/settle",
  summary: "Settle by hand what no evidence settles",
  permission: "finance",
  input: {
    transactionId,
    state: z.enum(["Committed", "Aborted"]),
    merchantId: idSchema.optional().describe("Needed for a sale whose terminal is not known"),
    reason: reasonSchema,
  },
  output: transactionView,
  async run(scope, { transactionId: id, state, merchantId, reason }) {
    await requireOwn(scope, merchants, "merchantId", merchantId);
    return withTransaction(scope, id, (books, transaction) => {
      if (!mayMove(books, transaction, state, "manager")) {
        return new Refusal(409, "invalid_transition", `It is ${transaction.state}, and cannot become ${state}`);
      }
      if (state === "Committed" && (transaction.type === "Purchase" || transaction.type === "Chargeback")) {
        transaction.merchantId ??= merchantId ?? null;
        if (transaction.merchantId === null)
          throw malformed("merchantId", "is needed, because no till is known for this sale");
      }
      move(books, transaction, state, "manager");
      for (const kind of ["unknown_outcome", "external_unknown"] as const) {
        const resolution = `${state}: ${reason}`;
        books.resolutions.push({ kind, subject: subjectOf(transaction), resolution, resolvedBy: scope.actor.name });
      }
      return transaction;
    });
  },
});

export const listInvalidTransitions = operation({
  method: "GET",
  path: "/invalid-transitions",
  summary: "Read the log of refused transitions and conflicts",
  permission: "view",
  input: pageInput,
  output: z.array(
    z.object({
      id: z.int(),
      transactionId,
      assignmentId: z.int().nullable(),
      fromState: stateSchema,
      toState: stateSchema,
      trigger: z.string(),
      reason: z.enum(REFUSAL_REASONS),
      sent: z.string().nullable(),
      time: z.int(),
    }),
  ),
  run: ({ session, edition }, { after, limit }) =>
    session.orm
      .select()
      .from(invalidTransitions)
      .where(and(eq(invalidTransitions.editionId, edition.id), gt(invalidTransitions.id, after)))
      .orderBy(invalidTransitions.id)
      .limit(limit),
});

export const getBalances = operation({
  method: "GET",
  path: "/balances",
  summary: "Sum the ledger by account. A debit is positive, and the four totals add up to zero",
  permission: "view",
  input: {},
  output: z.object({
    currency: currencySchema,
    customer: z.int(),
    merchant: z.int(),
    topup: z.int(),
    fee: z.int(),
    merchants: z.array(z.object({ id: idSchema, name: z.string(), balance: z.int() })),
  }),
  async run({ session, edition }) {
    const sums = await session.query<Pick<PostingRow, "account" | "merchantId" | "amount">>(
      `select account, merchant_id as "merchantId", sum(amount)::bigint as amount from postings
       where edition_id = $1 group by account, merchant_id`,
      [edition.id],
    );
    const totals = { customer: 0, merchant: 0, topup: 0, fee: 0 };
    for (const { account, amount } of sums) totals[account] += amount;
    const ofMerchant = new Map(sums.map(({ merchantId, amount }) => [merchantId, amount]));
    const all = await session.orm
      .select()
      .from(merchants)
      .where(eq(merchants.editionId, edition.id))
      .orderBy(merchants.id);
    const withBalance = all.map((merchant) => ({ ...merchant, balance: ofMerchant.get(merchant.id) ?? 0 }));
    return { currency: edition.currency, ...totals, merchants: withBalance };
  },
});
