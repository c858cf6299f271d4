import { timingSafeEqual } from "node:crypto";
import { cardLinkSecret } from "@taptill/card-format";
import { LINK_FRAGMENT } from "@taptill/contract/customer";
import { customerPagePath } from "@taptill/protocol";
import { eq } from "drizzle-orm";
import type { FastifyRequest } from "fastify";
import { type Context, secondsNow } from "../context.ts";
import { type EditionRow, editions } from "../database/schema/index.ts";
import { keysOf } from "../editions/keys.ts";
import { invalidToken, Refusal } from "../errors.ts";
import { limitFailures } from "../http/failed-attempts.ts";
import { bearerToken } from "../http/request.ts";
import { readPage } from "./standing.ts";

/** Whoever has a card's link. That may be its owner, or someone who found a receipt. */
export interface Holder {
  readonly edition: EditionRow;
  readonly cardId: string;
}

function secretOf(edition: EditionRow, cardId: string): string {
  return cardLinkSecret(Buffer.from(keysOf(edition).linkKey, "hex"), cardId);
}

export function pagePathOf(edition: EditionRow, cardId: string): string {
  return customerPagePath(edition.id, cardId, secretOf(edition, cardId));
}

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
