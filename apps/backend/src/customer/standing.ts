import type { Standing } from "@taptill/contract/customer";
import { and, eq } from "drizzle-orm";
import type { Scope } from "../context.ts";
import { type CardRow, type CustomerPageRow, customerPages } from "../database/schema/index.ts";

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

export async function readStanding(scope: Scope, row: CardRow): Promise<Standing> {
  if (row.retiredAt !== null) return row.successorId === null ? "wiped" : "replaced";
  if (row.status === "ACTIVE") return row.newestCounter + row.bookedCounter === 0n ? "unheard" : "active";
  const page = await readPage(scope, row.cardId);
  if (row.status !== "BLOCKED_ADMIN" || page?.blockedAt !== row.statusChangedAt) return "blocked";
  return page.blockedFor === "lost" ? "lost" : "closed";
}
