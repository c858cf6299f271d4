import { catalogueRoutes, MAX_AT_ONCE, nameKey, setUpRoutes } from "@taptill/contract/office";
import { eq } from "drizzle-orm";
import { malformed } from "../../platform/errors.ts";
import { changeSettings } from "../../store/editions.ts";
import { requireOwn } from "../../store/named-tables.ts";
import { merchants, positions } from "../../store/schema/index.ts";
import { operation, runWithin } from "../actions/operation.ts";
import { createMerchant, createPosition } from "./operations.ts";

/** Leaves room for a number within a name's 120 characters. */
const MAX_STEM_LENGTH = 114;

export const createMerchants = operation(setUpRoutes.createMerchants, async (scope, { names }) => {
  const { session, edition } = scope;
  await changeSettings(session, edition.id);
  const known = await session.orm.select().from(merchants).where(eq(merchants.editionId, edition.id));
  const taken = new Set(known.map(({ name }) => nameKey(name)));
  const made = [];
  for (const name of names) {
    if (taken.has(nameKey(name))) continue;
    taken.add(nameKey(name));
    made.push(await runWithin(scope, catalogueRoutes.createMerchant, createMerchant, { name }));
  }
  return made;
});

export const createPositions = operation(setUpRoutes.createPositions, async (scope, input) => {
  const { session, edition } = scope;
  const { role, count, merchantIds, zoneId } = input;
  const isTill = role === "pos";
  if (isTill !== merchantIds.length > 0) throw malformed("merchantIds", "tills need some, and no other position");
  if (!isTill && input.name === undefined) throw malformed("name", "is needed for stations and gates");
  if (count * merchantIds.length > MAX_AT_ONCE) throw malformed("count", `makes more than ${MAX_AT_ONCE} positions`);
  await requireOwn(scope, merchants, "merchantIds", merchantIds);
  await changeSettings(session, edition.id);

  const sellers = await session.orm
    .select()
    .from(merchants)
    .where(eq(merchants.editionId, edition.id))
    .orderBy(merchants.id);
  const owners = isTill ? sellers.filter(({ id }) => merchantIds.includes(id)) : [{ id: null, name: input.name ?? "" }];
  const known = await session.orm.select().from(positions).where(eq(positions.editionId, edition.id));
  const taken = new Set(known.map(({ name }) => nameKey(name)));
  const made = [];
  for (const { id: merchantId, name: stem } of owners) {
    for (let number = 1, left = count; left > 0; number++) {
      const name = `${stem.slice(0, MAX_STEM_LENGTH).toWellFormed()} ${number}`;
      if (taken.has(nameKey(name))) continue;
      taken.add(nameKey(name));
      made.push(
        await runWithin(scope, catalogueRoutes.createPosition, createPosition, { name, role, merchantId, zoneId }),
      );
      left--;
    }
  }
  return made;
});
