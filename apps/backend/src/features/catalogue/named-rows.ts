import type { Route } from "@taptill/contract/office";
import { and, eq } from "drizzle-orm";
import type { z } from "zod";
import { onlyRow } from "../../platform/database.ts";
import { notFound } from "../../platform/errors.ts";
import { changeSettings } from "../../store/editions.ts";
import type { NamedTable } from "../../store/named-tables.ts";
import type { zones } from "../../store/schema/index.ts";
import { type AdminScope, type Operation, operation } from "../actions/operation.ts";

interface NamedRoutes {
  readonly noun: string;
  readonly create: Route;
  readonly update: Route;
  readonly list: Route;
}

type Input<Routes extends NamedRoutes> = Partial<z.output<Routes["create"]["input"]>> &
  Partial<z.output<Routes["update"]["input"]>>;

interface Kind<Routes extends NamedRoutes, Table extends NamedTable> {
  readonly table: Table;
  /** Checks the input, and returns the columns that are not simply its fields. */
  prepare?(
    scope: AdminScope,
    input: Input<Routes>,
    before: Table["$inferSelect"] | null,
  ): Promise<Partial<Table["$inferSelect"]>>;
  present?(row: Table["$inferSelect"]): object;
}

/** Answers the three routes of one kind of named thing. */
export function namedRows<Routes extends NamedRoutes, Table extends NamedTable>(
  routes: Routes,
  kind: Kind<Routes, Table>,
): Record<"create" | "update" | "list", Operation> {
  // drizzle-orm cannot type a statement over a table that is a type parameter. They all have these columns.
  const table = kind.table as typeof zones;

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
    create: operation<Route>(routes.create, async (scope, input) => {
      const columns = await columnsFor(scope, input, null);
      return view(onlyRow(await scope.session.orm.insert(table).values(columns).returning()));
    }),
    update: operation<Route>(routes.update, async (scope, input) => {
      const { orm } = scope.session;
      const isIt = and(eq(table.editionId, scope.edition.id), eq(table.id, Number(input.id)));
      const [before] = await orm.select().from(table).where(isIt);
      if (before === undefined) throw notFound(routes.noun);
      const columns = await columnsFor(scope, input, before);
      return view(onlyRow(await orm.update(table).set(columns).where(isIt).returning()));
    }),
    list: operation<Route>(routes.list, async ({ session, edition }) =>
      (await session.orm.select().from(table).where(eq(table.editionId, edition.id)).orderBy(table.id)).map(view),
    ),
  };
}
