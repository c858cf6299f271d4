import { and, eq } from "drizzle-orm";
import { malformed } from "../../platform/errors.ts";
import { products } from "../../store/schema/index.ts";
import type { Scope } from "../../store/scope.ts";

type Fields = Partial<
  Pick<typeof products.$inferSelect, "id" | "merchantId" | "deposit" | "depositProductId" | "timePrices">
>;

/** Checks a product as a change would leave it. */
export async function checkDeposit({ session }: Scope, change: Fields, before: Fields | null): Promise<void> {
  const { deposit = before?.deposit, timePrices = before?.timePrices, merchantId = before?.merchantId } = change;
  const { depositProductId = before?.depositProductId } = change;
  if (deposit && timePrices?.length) {
    throw malformed("timePrices", "are not for a deposit, which could be bought cheap and returned dear");
  }
  if (!depositProductId) return;
  if (deposit) throw malformed("depositProductId", "is not for a product that is a deposit itself");
  if (depositProductId === before?.depositProductId) return;
  const isUsable = and(
    eq(products.id, depositProductId),
    eq(products.merchantId, merchantId ?? 0),
    eq(products.deposit, true),
    eq(products.archived, false),
  );
  if (depositProductId === before?.id || (await session.orm.$count(products, isUsable)) === 0) {
    throw malformed("depositProductId", "must be a deposit that this merchant sells");
  }
}
