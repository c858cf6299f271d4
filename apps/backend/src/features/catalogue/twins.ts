import { productKey } from "@taptill/contract/office";
import { and, eq } from "drizzle-orm";
import { Refusal } from "../../platform/errors.ts";
import { products } from "../../store/schema/index.ts";
import type { Scope } from "../../store/scope.ts";

type Product = Pick<typeof products.$inferSelect, "merchantId" | "name" | "category" | "archived">;

/** Twins from the first release can still be changed, as long as the change does not make a new one. */
export async function requireNoTwin(
  { session }: Scope,
  changes: { [Field in keyof Product]?: Product[Field] | undefined },
  before: Product | null,
): Promise<void> {
  const { merchantId = 0, name = "", category = null, archived = false } = before ?? {};
  const key = productKey({
    name: changes.name ?? name,
    category: changes.category === undefined ? category : changes.category,
  });
  if ((changes.archived ?? archived) || (before && !before.archived && productKey(before) === key)) return;
  const onSale = and(eq(products.merchantId, changes.merchantId ?? merchantId), eq(products.archived, false));
  const others = await session.orm.select().from(products).where(onSale);
  if (others.some((other) => productKey(other) === key))
    throw new Refusal(409, "conflict", "Another product in this category has this name", "name");
}
