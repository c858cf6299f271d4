import { idSchema, totalSchema } from "@taptill/protocol";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { type AdminScope, operation, reasonSchema, requestIdSchema } from "../admin/operation.ts";
import type { Scope } from "../context.ts";
import { onlyRow } from "../database/database.ts";
import { merchants, payouts, postings } from "../database/schema/index.ts";
import { notFound, Refusal } from "../errors.ts";
import { payoutPostings } from "../ledger/post.ts";
import { productLineSchema, readProductLines, summariseVat, vatSummarySchema } from "./sales.ts";
import { periodInput, type Selection } from "./selection.ts";
import { Additions } from "./tally.ts";

const standingSchema = z.object({
  merchantId: idSchema,
  name: z.string(),
  paidOut: z.int().describe("At any time, whatever the period"),
  owed: z.int().describe("The merchant's account now: all sales less all payouts"),
});
type Standing = z.infer<typeof standingSchema>;

const settlementSchema = standingSchema.extend(vatSummarySchema.shape);

const payoutSchema = z.object({
  id: z.int(),
  merchantId: idSchema,
  amount: z.int(),
  reverses: z.int().nullable(),
  reference: z.string(),
  recordedBy: z.string(),
  time: z.int(),
});
type Payout = z.infer<typeof payoutSchema>;

export function readStandings({ session, edition }: Scope, merchantId = 0): Promise<Standing[]> {
  return session.query(
    `select m.id as "merchantId", name, coalesce(paid, 0)::bigint as "paidOut", coalesce(owed, 0)::bigint as owed
     from merchants m left join (
       select merchant_id, sum(credit - debit) filter (where item = 'payout') as paid, sum(debit - credit) as owed
       from ledger_tally where edition_id = $1 and account = 'merchant' group by merchant_id) sums on merchant_id = m.id
     where m.edition_id = $1 and ($2 = 0 or m.id = $2) order by lower(name), m.id`,
    [edition.id, merchantId],
  );
}

async function readStanding(scope: Scope, merchantId: number): Promise<Standing> {
  const [standing] = await readStandings(scope, merchantId);
  if (standing === undefined) throw notFound("merchant");
  return standing;
}

export async function readSettlements(scope: Scope, selection: Selection): Promise<z.infer<typeof settlementSchema>[]> {
  const lines = Map.groupBy(await readProductLines(scope, selection), (line) => line.merchantId);
  const standings = await readStandings(scope, selection.merchantId);
  return standings.map((standing) => ({ ...standing, ...summariseVat(lines.get(standing.merchantId) ?? []) }));
}

export const listSettlements = operation({
  method: "GET",
  path: "/reports/settlements",
  summary: "Each merchant's sales with their VAT, what was paid out, and what is owed",
  permission: "view",
  input: periodInput,
  output: z.array(settlementSchema),
  run: readSettlements,
});

export const getSettlement = operation({
  method: "GET",
  path: "/merchants/:merchantId/settlement",
  summary: "One merchant's statement: products, VAT and payouts",
  permission: "sales",
  input: { merchantId: idSchema, ...periodInput },
  output: settlementSchema.extend({
    products: z.array(productLineSchema),
    payouts: z.array(payoutSchema),
  }),
  async run(scope, selection) {
    const standing = await readStanding(scope, selection.merchantId);
    const products = await readProductLines(scope, selection);
    const paid = await scope.session.orm
      .select()
      .from(payouts)
      .where(eq(payouts.merchantId, standing.merchantId))
      .orderBy(payouts.id);
    return {
      ...standing,
      ...summariseVat(products),
      products,
      payouts: paid,
    };
  },
});

/** Keeps two payouts apart. No sale takes this lock. */
async function lockMerchant({ session, edition }: Scope, id: number): Promise<void> {
  await session.orm
    .select()
    .from(merchants)
    .where(and(eq(merchants.id, id), eq(merchants.editionId, edition.id)))
    .for("no key update");
}

async function book(
  scope: AdminScope,
  fields: Pick<Payout, "merchantId" | "amount" | "reverses" | "reference">,
): Promise<Payout> {
  const { session, edition, actor, now } = scope;
  const { id } = onlyRow(await session.query<{ id: number }>("select nextval('transactions_id_seq') as id"));
  const payout = { ...fields, id, editionId: edition.id, recordedBy: actor.name, time: now };
  const lines = payoutPostings(payout);
  const additions = new Additions(edition);
  for (const posting of lines) additions.addPosting(posting, now);
  await session.orm.insert(payouts).values(payout);
  await session.orm.insert(postings).values(lines);
  await additions.save(session);
  return payout;
}

export const recordPayout = operation({
  method: "POST",
  path: "/merchants/:merchantId/payouts",
  summary: "Record that a merchant was paid. It moves the amount from their account to the top-up account",
  permission: "finance",
  input: {
    merchantId: idSchema,
    amount: totalSchema.min(1),
    reference: reasonSchema.describe("Such as the bank transfer's reference"),
    requestId: requestIdSchema,
  },
  output: payoutSchema,
  async run(scope, { merchantId, amount, reference }) {
    await lockMerchant(scope, merchantId);
    const { owed } = await readStanding(scope, merchantId);
    if (amount > owed) throw new Refusal(409, "more_than_owed", `The merchant is owed ${owed}`, "amount");
    return book(scope, { merchantId, amount, reference, reverses: null });
  },
});

export const reversePayout = operation({
  method: "POST",
  path: "/payouts/:payoutId/reverse",
  summary: "Take back a payout that was recorded in error, by a second entry",
  permission: "finance",
  input: { payoutId: z.int().min(1), reason: reasonSchema },
  output: payoutSchema,
  async run(scope, { payoutId, reason }) {
    const { orm } = scope.session;
    const [payout] = await orm
      .select()
      .from(payouts)
      .where(and(eq(payouts.id, payoutId), eq(payouts.editionId, scope.edition.id)));
    if (payout === undefined) throw notFound("payout");
    await lockMerchant(scope, payout.merchantId);
    if (payout.reverses !== null || (await orm.$count(payouts, eq(payouts.reverses, payoutId))) > 0) {
      throw new Refusal(409, "already_reversed", "This payout has been taken back, or takes another back");
    }
    return book(scope, {
      merchantId: payout.merchantId,
      amount: -payout.amount,
      reference: reason,
      reverses: payoutId,
    });
  },
});
