import { timingSafeEqual } from "node:crypto";
import { LINK_FRAGMENT } from "@taptill/contract/customer";
import { eq } from "drizzle-orm";
import type { FastifyRequest } from "fastify";
import { type Holder, secretOf } from "../features/customer/link.ts";
import { type Context, secondsNow } from "../platform/context.ts";
import { invalidToken, Refusal } from "../platform/errors.ts";
import { limitFailures } from "../platform/failed-attempts.ts";
import { readPage } from "../store/customer-pages.ts";
import { editions } from "../store/schema/index.ts";
import { bearerToken } from "./request.ts";

/** The bearer token is the link's fragment. The card need not be known: a terminal makes the link offline. */
export async function openLink(context: Context, request: FastifyRequest): Promise<Holder> {
  const [, editionId, cardId, secret] = LINK_FRAGMENT.exec(bearerToken(request) ?? "") ?? [];
  if (editionId === undefined || cardId === undefined || secret === undefined) throw invalidToken();
  // Counted for each card, because a whole festival shares the address of its wireless network.
  const edition = await limitFailures(context, `card ${editionId}-${cardId}`, request.ip, async () => {
    const [found] = await context.database.orm
      .select()
      .from(editions)
      .where(eq(editions.id, Number(editionId)));
    return found && timingSafeEqual(Buffer.from(secret), Buffer.from(secretOf(found, cardId))) ? found : null;
  });
  if (edition === null) throw invalidToken();
  const page = await readPage({ session: context.database, edition, now: secondsNow(context) }, cardId);
  if (page?.enabled === false) throw new Refusal(403, "page_disabled", "The organiser has switched this page off");
  return { edition, cardId };
}
