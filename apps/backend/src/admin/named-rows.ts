import { idSchema, nameSchema } from "@taptill/protocol";
import { and, eq, inArray } from "drizzle-orm";
import { z } from "zod";
import type { Scope } from "../context.ts";
import { onlyRow } from "../database/database.ts";
import type { cardTypes, merchants, operators, positions, products, zones } from "../database/schema/index.ts";
import { changeSettings } from "../editions/editions.ts";
import { malformed, notFound } from "../errors.ts";
import { type AdminScope, type EditionOperation, operation } from "./operation.ts";

type NamedTable =
  typeof merchants | typeof zones | typeof cardTypes | typeof positions | typeof products | typeof operators;

/** Refuses an id that is not of this edition. */
export async function requireOwn(
  { session, edition }: Scope,
  table: NamedTable,
  field: string,
  ids: number | null | undefined | readonly number[],
): Promise<void> {
  const wanted = [...new Set([ids ?? []].flat())];
  if (wanted.length === 0) return;
  const found = await session.orm.$count(table, and(eq(table.editionId, edition.id), inArray(table.id, wanted)));
  if (found < wanted.length) throw malformed(field, "is not of this edition");
}

const created = { name: nameSchema };
const changed = { id: idSchema, name: nameSchema.optional(), archived: z.boolean().optional() };
const shown = { id: idSchema, name: z.string(), archived: z.boolean() };

type Fields<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;
type View<Shape extends z.ZodRawShape> = z.ZodObject<typeof shown & Shape>;

interface Kind<
  Table extends NamedTable,
  Create extends z.ZodRawShape,
  Change extends z.ZodRawShape,
  Show extends z.ZodRawShape,
> {
  readonly noun: string;
  readonly path: string;
  readonly table: Table;
  readonly create: Create;
  readonly change: Change;
  readonly show: Show;
  /** Checks the input, and returns the columns that are not simply its fields. */
  prepare?(
    scope: AdminScope,
    input: Partial<Fields<typeof created & Create>> & Partial<Fields<Change>>,
    before: Table["$inferSelect"] | null,
  ): Promise<Partial<Table["$inferSelect"]>>;
  present?(row: Table["$inferSelect"]): object;
}

/** Create, change and list for one kind of named thing. None is ever deleted: it is archived. */
export function namedRows<
  Table extends NamedTable,
  Create extends z.ZodRawShape,
  Change extends z.ZodRawShape,
  Show extends z.ZodRawShape,
>(
  kind: Kind<Table, Create, Change, Show>,
): {
  create: EditionOperation<typeof created & Create, View<Show>>;
  update: EditionOperation<typeof changed & Change, View<Show>>;
  list: EditionOperation<Record<never, never>, z.ZodArray<View<Show>>>;
} {
  const { noun, path } = kind;
  // drizzle-orm cannot type a statement over a table that is a type parameter. They all have these columns.
  const table = kind.table as typeof zones;
  const output = z.object({ ...shown, ...kind.show }) as View<Show>;
  const view = (row: object): never => ({ ...row, ...kind.present?.(row as Table["$inferSelect"]) }) as never;

  async function columnsFor(
    scope: AdminScope,
    input: object,
    before: object | null,
  ): Promise<typeof zones.$inferInsert> {
    // First, because its lock on the edition keeps two changes from passing the same check.
    await changeSettings(scope.session, scope.edition.id);
    const prepared = await kind.prepare?.(scope, input as never, before as Table["$inferSelect"] | null);
    return { ...input, ...prepared, id: undefined, editionId: scope.edition.id } as never;
  }

  return {
    create: operation({
      ...{ method: "POST", path, summary: `Create a ${noun}`, permission: "manage", output },
      input: { ...created, ...kind.create },
      async run(scope, input) {
        const columns = await columnsFor(scope, input, null);
        return view(onlyRow(await scope.session.orm.insert(table).values(columns).returning()));
      },
    }),
    update: operation({
      ...{ method: "PATCH", path: `${path}/:id`, summary: `Change or archive a ${noun}`, permission: "manage", output },
      input: { ...changed, ...kind.change },
      async run(scope, input) {
        const { orm } = scope.session;
        const isIt = and(eq(table.editionId, scope.edition.id), eq(table.id, (input as { id: number }).id));
        const [before] = await orm.select().from(table).where(isIt);
        if (before === undefined) throw notFound(noun);
        const columns = await columnsFor(scope, input, before);
        return view(onlyRow(await orm.update(table).set(columns).where(isIt).returning()));
      },
    }),
    list: operation({
      ...{ method: "GET", path, summary: `List every ${noun}`, permission: "view", output: z.array(output) },
      input: {},
      run: async ({ session, edition }) =>
        (await session.orm.select().from(table).where(eq(table.editionId, edition.id)).orderBy(table.id)).map(view),
    }),
  };
}
