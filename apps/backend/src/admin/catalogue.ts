import { amountSchema, idSchema, nameSchema, roleSchema, vatRateSchema } from "@taptill/protocol";
import { hashPin, PIN_PATTERN } from "@taptill/protocol/pin";
import { and, eq, ne } from "drizzle-orm";
import { z } from "zod";
import type { Scope } from "../context.ts";
import { cardTypes, merchants, operators, positions, products, zones } from "../database/schema/index.ts";
import { LIVE_TERMINALS } from "../editions/keys.ts";
import { malformed, Refusal } from "../errors.ts";
import { namedRows, requireOwn } from "./named-rows.ts";

export const zoneIdsSchema = z.array(idSchema).max(200);

export const merchant = namedRows({
  noun: "merchant",
  path: "/merchants",
  table: merchants,
  create: {},
  change: {},
  show: {},
  async prepare({ session, edition }, { name }, before) {
    if (name === undefined) return {};
    const another = and(
      eq(merchants.editionId, edition.id),
      eq(merchants.name, name),
      ne(merchants.id, before?.id ?? 0),
    );
    if ((await session.orm.$count(merchants, another)) > 0) {
      throw new Refusal(409, "conflict", "Another merchant has this name", "name");
    }
    return {};
  },
});

export const zone = namedRows({ noun: "zone", path: "/zones", table: zones, create: {}, change: {}, show: {} });

export const cardType = namedRows({
  noun: "card type",
  path: "/card-types",
  table: cardTypes,
  create: { zoneIds: zoneIdsSchema.default([]) },
  change: { zoneIds: zoneIdsSchema.optional() },
  show: { zoneIds: zoneIdsSchema },
  async prepare(scope, { zoneIds }) {
    await requireOwn(scope, zones, "zoneIds", zoneIds);
    return {};
  },
});

/** Several idle syncs. */
const JUST_SYNCED_SECONDS = 60;

/** A bank-card top-up that is still on a till would be refused once its position may no longer make one. */
async function requireTillsSynced({ session, edition, now }: Scope, positionId: number): Promise<void> {
  const [behind] = await session.query<{ name: string }>(
    `select name from ${LIVE_TERMINALS} and position_id = $2 and (backlog > 0 or coalesce(synced_through, 0) < $3)`,
    [edition.id, positionId, now - JUST_SYNCED_SECONDS],
  );
  if (behind === undefined) return;
  throw new Refusal(409, "till_not_synced", `${behind.name} may still hold bank-card top-ups. Let it sync first`);
}

/** Its role and merchant never change, because sales that are still on a terminal will be booked by them. */
export const position = namedRows({
  noun: "position",
  path: "/positions",
  table: positions,
  create: {
    role: roleSchema,
    merchantId: idSchema.nullable().default(null),
    openLoop: z.boolean().default(false),
    zoneId: idSchema.nullable().default(null),
  },
  change: { openLoop: z.boolean().optional(), zoneId: idSchema.nullable().optional() },
  show: { role: roleSchema, merchantId: idSchema.nullable(), openLoop: z.boolean(), zoneId: idSchema.nullable() },
  async prepare(scope, input, before) {
    const { role, merchantId } = before ?? input;
    if ((role === "pos") !== (merchantId !== null))
      throw malformed("merchantId", "a till has one, and no other position");
    if (input.openLoop && role !== "pos") throw malformed("openLoop", "is only for a till");
    if (before?.openLoop && input.openLoop === false) await requireTillsSynced(scope, before.id);
    if (input.zoneId && role !== "gate") throw malformed("zoneId", "is only for a gate");
    await requireOwn(scope, merchants, "merchantId", merchantId);
    await requireOwn(scope, zones, "zoneId", input.zoneId);
    return {};
  },
});

const productFields = {
  category: nameSchema.nullable(),
  price: amountSchema,
  vatRate: vatRateSchema,
  deposit: z.boolean(),
};

export const product = namedRows({
  noun: "product",
  path: "/products",
  table: products,
  create: {
    ...productFields,
    merchantId: idSchema,
    category: productFields.category.default(null),
    deposit: productFields.deposit.default(false),
  },
  change: z.object(productFields).partial().shape,
  show: { ...productFields, merchantId: idSchema },
  async prepare(scope, { merchantId, vatRate }) {
    await requireOwn(scope, merchants, "merchantId", merchantId);
    return vatRate === undefined ? {} : { vatBasisPoints: Math.round(vatRate * 100) };
  },
  present: ({ vatBasisPoints }) => ({ vatRate: vatBasisPoints / 100 }),
});

const pinSchema = z.string().regex(PIN_PATTERN, "must be 4 to 8 digits");

export const operator = namedRows({
  noun: "terminal operator",
  path: "/operators",
  table: operators,
  create: { pin: pinSchema, supervisor: z.boolean().default(false) },
  change: { pin: pinSchema.optional(), supervisor: z.boolean().optional() },
  show: { supervisor: z.boolean() },
  prepare: async ({ context }, { pin }) =>
    pin === undefined ? {} : { pinHash: await hashPin(pin, context.random(16)) },
});
