import type { Standing } from "@taptill/contract/customer";
import type { CardRow } from "../../books/model/rows.ts";
import { readPage } from "../../store/customer-pages.ts";
import type { Scope } from "../../store/scope.ts";

export async function readStanding(scope: Scope, row: CardRow): Promise<Standing> {
  if (row.retiredAt !== null) return row.successorId === null ? "wiped" : "replaced";
  if (row.status === "ACTIVE") return row.newestCounter + row.bookedCounter === 0n ? "unheard" : "active";
  const page = await readPage(scope, row.cardId);
  if (row.status !== "BLOCKED_ADMIN" || page?.blockedAt !== row.statusChangedAt) return "blocked";
  return page.blockedFor === "lost" ? "lost" : "closed";
}
