import { isDeepStrictEqual } from "node:util";
import { nameKey, numberTwins, type PRODUCT_CHANGES, setUpRoutes, type TableReading } from "@taptill/contract/office";
import { hashPin } from "@taptill/protocol/pin";
import { describeProblem, type TableOptions } from "@taptill/tables";
import { and, eq, inArray } from "drizzle-orm";
import type { Context } from "../../platform/context.ts";
import { onlyRow } from "../../platform/database.ts";
import { Refusal } from "../../platform/errors.ts";
import { changeSettings } from "../../store/editions.ts";
import { requireOwn } from "../../store/named-tables.ts";
import { merchants, operators, positions } from "../../store/schema/index.ts";
import type { Scope } from "../../store/scope.ts";
import { operation } from "../actions/operation.ts";
import { type ListedOperator, readOperators, type Workplaces } from "./read.ts";

type OperatorRow = typeof operators.$inferSelect;

interface Planned extends Workplaces {
  readonly row: number;
  readonly name: string;
  readonly supervisor: boolean;
  readonly pin?: string;
  readonly known: OperatorRow | undefined;
  readonly change: (typeof PRODUCT_CHANGES)[number];
}

/** A supervisor's is longer, because it gives money away. */
function newPin(context: Context, supervisor: boolean): string {
  const length = supervisor ? 6 : 4;
  for (;;) {
    const pin = String(Buffer.from(context.random(6)).readUIntBE(0, 6) % 10 ** length).padStart(length, "0");
    // The first that anyone would try.
    if (!/^(\d)\1+$/.test(pin) && !"01234567890 9876543210".includes(pin)) return pin;
  }
}

/** One after the other, so that hundreds of them leave threads for everything else. */
async function withPins<Row extends { supervisor: boolean; pin?: string }>(
  context: Context,
  rows: readonly Row[],
): Promise<Map<Row, { pin: string; pinHash: string }>> {
  const pins = new Map<Row, { pin: string; pinHash: string }>();
  for (const row of rows) {
    const pin = row.pin ?? newPin(context, row.supervisor);
    pins.set(row, { pin, pinHash: await hashPin(pin, context.random(16)) });
  }
  return pins;
}

async function read(
  { session: { orm }, edition }: Scope,
  { file, ...options }: TableOptions & { file: string },
): Promise<TableReading & { items: ListedOperator[] }> {
  const places = {
    merchants: await orm
      .select()
      .from(merchants)
      .where(and(eq(merchants.editionId, edition.id), eq(merchants.archived, false))),
    positions: await orm
      .select()
      .from(positions)
      .where(and(eq(positions.editionId, edition.id), eq(positions.archived, false))),
  };
  return readOperators(Buffer.from(file, "base64"), places, options);
}

/** An operator who is in use keeps their id, and whatever the file has no column for. An archived one stays archived. */
async function plan({ session, edition }: Scope, listed: readonly ListedOperator[]): Promise<Planned[]> {
  const inUse = and(eq(operators.editionId, edition.id), eq(operators.archived, false));
  const existing = numberTwins(await session.orm.select().from(operators).where(inUse).orderBy(operators.id));
  const byName = new Map(existing.map((row) => [nameKey(row.name), row]));
  return listed.map((one) => {
    const known = byName.get(nameKey(one.name));
    const { name = "", supervisor = false, merchantIds = [], positionIds = [] } = known ?? {};
    const before = { row: one.row, name, supervisor, merchantIds, positionIds };
    const after = { ...before, ...one };
    return { ...after, known, change: !known ? "new" : isDeepStrictEqual(before, after) ? "same" : "changed" };
  });
}

export const previewOperators = operation(setUpRoutes.previewOperators, async (scope, sent) => {
  const { items, ...reading } = await read(scope, sent);
  return { ...reading, operators: await plan(scope, items) };
});

export const importOperators = operation(setUpRoutes.importOperators, async (scope, sent) => {
  const { context, session, edition } = scope;
  const { items, problems } = await read(scope, sent);
  if (problems[0]) throw new Refusal(422, "list_refused", describeProblem(problems[0]), "file");
  const rows = (await plan(scope, items)).filter(({ change }) => change !== "same");
  // Hashing takes seconds, and the edition's lock would stop every enrolment meanwhile.
  const secrets = await withPins(
    context,
    rows.filter(({ known, pin }) => known === undefined || pin !== undefined),
  );
  await changeSettings(session, edition.id);
  const again = (await plan(scope, items)).filter(({ change }) => change !== "same");
  if (!isDeepStrictEqual(again, rows))
    throw new Refusal(409, "invalid_transition", "The operators have changed meanwhile");

  const pins = [];
  for (const row of rows) {
    const { name, supervisor, merchantIds, positionIds, known } = row;
    const { pin = "", pinHash = known?.pinHash ?? "" } = secrets.get(row) ?? {};
    const columns = { editionId: edition.id, name, supervisor, merchantIds, positionIds, pinHash };
    const statement = known
      ? session.orm.update(operators).set(columns).where(eq(operators.id, known.id)).returning()
      : session.orm.insert(operators).values(columns).returning();
    const { id } = onlyRow(await statement);
    if (pin !== "" && row.pin === undefined) pins.push({ id, name, pin });
  }
  const added = rows.filter(({ known }) => known === undefined).length;
  return { added, changed: rows.length - added, pins };
});

export const renewPins = operation(setUpRoutes.renewPins, async (scope, { operatorIds }) => {
  const { context, session, edition } = scope;
  await requireOwn(scope, operators, "operatorIds", operatorIds);
  const rows = await session.orm
    .select()
    .from(operators)
    .where(inArray(operators.id, operatorIds))
    .orderBy(operators.id);
  const secrets = await withPins(context, rows);
  await changeSettings(session, edition.id);
  for (const [{ id }, { pinHash }] of secrets)
    await session.orm.update(operators).set({ pinHash }).where(eq(operators.id, id));
  return [...secrets].map(([{ id, name }, { pin }]) => ({ id, name, pin }));
});
