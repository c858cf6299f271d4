import { and, eq } from "drizzle-orm";
import { type CustomerPageRow, customerPages } from "./schema/index.ts";
import type { Scope } from "./scope.ts";

export async function readPage({ session, edition }: Scope, cardId: string): Promise<CustomerPageRow | undefined> {
  const isIt = and(eq(customerPages.editionId, edition.id), eq(customerPages.cardId, cardId));
  return (await session.orm.select().from(customerPages).where(isIt))[0];
}

export async function changePage(
  { session, edition }: Scope,
  cardId: string,
  set: Partial<CustomerPageRow>,
): Promise<void> {
  await session.orm
    .insert(customerPages)
    .values({ editionId: edition.id, cardId, ...set })
    .onConflictDoUpdate({ target: [customerPages.editionId, customerPages.cardId], set });
}

/** A block that the organiser makes on top of the customer's own is the organiser's. */
export async function takeOverBlock(scope: Scope, cardId: string): Promise<void> {
  if (await readPage(scope, cardId)) await changePage(scope, cardId, { blockedFor: null, blockedAt: null });
}
