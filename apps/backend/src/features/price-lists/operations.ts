import {
  nameKey,
  numberTwins,
  type PRODUCT_CHANGES,
  type priceListInput,
  priceListRoutes,
  productKey,
} from "@taptill/contract/office";
import { describeProblem } from "@taptill/tables";
import { and, eq, inArray } from "drizzle-orm";
import type { z } from "zod";
import { Refusal } from "../../platform/errors.ts";
import { changeSettings } from "../../store/editions.ts";
import { requireOwn } from "../../store/named-tables.ts";
import { merchants, products } from "../../store/schema/index.ts";
import type { Scope } from "../../store/scope.ts";
import { operation } from "../actions/operation.ts";
import { type ListedProduct, type PriceList, readPriceList } from "./read.ts";

type ProductRow = typeof products.$inferSelect;

type Input = z.infer<z.ZodObject<typeof priceListInput>>;

interface Plan {
  readonly list: PriceList;
  readonly rows: (ListedProduct & { known: ProductRow | undefined; change: (typeof PRODUCT_CHANGES)[number] })[];
  /** On sale, and not in the file. */
  readonly absent: ProductRow[];
}

function basisPoints({ vatRate }: ListedProduct): number {
  return Math.round(vatRate * 100);
}

/** A product that is on the list again keeps its id, so the vouchers that name it and its deposit mark stay good. */
async function plan(scope: Scope, merchantId: number, list: PriceList): Promise<Plan> {
  const existing = await scope.session.orm
    .select()
    .from(products)
    .where(eq(products.merchantId, merchantId))
    .orderBy(products.archived, products.id);
  // The export numbers twins in the same way, so importing it gives each of them a name of its own.
  const exported = numberTwins(
    existing.filter(({ archived }) => !archived),
    productKey,
  );
  const exportedNames = new Map(exported.map(({ id, name }) => [id, name]));
  const unmatched = new Set(existing);
  const matches = new Map<ListedProduct, ProductRow>();
  // By name and category first. Then by name alone, for a product that has moved or a file with no categories.
  for (const keyOf of [productKey, ({ name }: { name: string }): string => nameKey(name)]) {
    const candidates = Map.groupBy(unmatched, (row) => keyOf({ ...row, name: exportedNames.get(row.id) ?? row.name }));
    for (const listed of list.products) {
      const known = matches.has(listed) ? undefined : candidates.get(keyOf(listed))?.shift();
      if (known && unmatched.delete(known)) matches.set(listed, known);
    }
  }
  const rows = list.products.map((listed): Plan["rows"][number] => {
    const known = matches.get(listed);
    if (known === undefined) return { ...listed, known, change: "new" };
    const category = list.hasCategories ? listed.category : known.category;
    const sameTerms = known.price === listed.price && known.vatBasisPoints === basisPoints(listed);
    const same = sameTerms && known.name === listed.name && known.category === category;
    return { ...listed, category, known, change: known.archived ? "new" : same ? "same" : "changed" };
  });
  return { list, rows, absent: [...unmatched].filter(({ archived }) => !archived) };
}

async function read(scope: Scope, { merchantId, file, ...options }: Input): Promise<PriceList> {
  await requireOwn(scope, merchants, "merchantId", merchantId);
  return readPriceList(Buffer.from(file, "base64"), scope.edition.currency, options);
}

export const previewPriceList = operation(priceListRoutes.previewPriceList, async (scope, sent) => {
  const { list, rows, absent } = await plan(scope, sent.merchantId, await read(scope, sent));
  const listed = rows.map((row) => ({ ...row, formerPrice: row.known?.price ?? null }));
  return { ...list, products: listed, absent: absent.map(({ name }) => name) };
});

type Counts = Record<"added" | "changed" | "archived", number>;

async function importInto(scope: Scope, merchantId: number, list: PriceList, archiveAbsent: boolean): Promise<Counts> {
  const { session, edition } = scope;
  const { rows, absent } = await plan(scope, merchantId, list);
  const columnsOf = (row: ListedProduct): Pick<ProductRow, "name" | "category" | "price" | "vatBasisPoints"> => ({
    ...{ name: row.name, category: row.category, price: row.price },
    vatBasisPoints: basisPoints(row),
  });
  const owner = { editionId: edition.id, merchantId, deposit: false };
  const fresh = rows.filter(({ known }) => known === undefined).map((row) => ({ ...owner, ...columnsOf(row) }));
  if (fresh.length > 0) await session.orm.insert(products).values(fresh);
  for (const row of rows) {
    if (row.known === undefined || row.change === "same") continue;
    await session.orm
      .update(products)
      .set({ ...columnsOf(row), archived: false })
      .where(eq(products.id, row.known.id));
  }
  const gone = archiveAbsent ? absent.map(({ id }) => id) : [];
  await session.orm
    .update(products)
    .set({ archived: true })
    .where(and(eq(products.merchantId, merchantId), inArray(products.id, gone)));
  const count = (change: string): number => rows.filter((row) => row.change === change).length;
  return { added: count("new"), changed: count("changed"), archived: gone.length };
}

export const importPriceList = operation(priceListRoutes.importPriceList, async (scope, sent) => {
  const list = await read(scope, sent);
  await requireOwn(scope, merchants, "alsoMerchantIds", sent.alsoMerchantIds);
  const [problem] = list.problems;
  if (problem) throw new Refusal(422, "price_list_refused", describeProblem(problem), "file");
  // First, because its lock on the edition keeps two imports from both adding a product.
  await changeSettings(scope.session, scope.edition.id);
  const sum: Counts = { added: 0, changed: 0, archived: 0 };
  for (const merchantId of new Set([sent.merchantId, ...sent.alsoMerchantIds])) {
    const counts = await importInto(scope, merchantId, list, sent.archiveAbsent);
    for (const kind of ["added", "changed", "archived"] as const) sum[kind] += counts[kind];
  }
  return sum;
});
