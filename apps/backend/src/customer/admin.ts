import { STOP_REASONS } from "@taptill/contract/customer";
import { cardIdSchema } from "@taptill/protocol";
import { z } from "zod";
import { operation, reasonSchema } from "../admin/operation.ts";
import { readCard, withCard } from "../admin/with-card.ts";
import type { Scope } from "../context.ts";
import * as autoTopUps from "../gateway/auto-top-up.ts";
import { pagePathOf } from "./link.ts";
import { changePage, readPage, readStanding } from "./standing.ts";

const pageView = z.object({
  enabled: z.boolean(),
  blockedByCustomer: z.boolean().describe("The card's present block was made on the page"),
  autoTopUp: z
    .object({
      threshold: z.int(),
      amount: z.int(),
      perDay: z.int(),
      method: z.string().nullable(),
      stopped: z.enum(STOP_REASONS).nullable(),
    })
    .nullable(),
});

async function describePage(scope: Scope, cardId: string): Promise<z.infer<typeof pageView>> {
  const standing = await readStanding(scope, await readCard(scope, cardId));
  return {
    enabled: (await readPage(scope, cardId))?.enabled ?? true,
    blockedByCustomer: standing === "lost" || standing === "closed",
    autoTopUp: await autoTopUps.readAutoTopUp(scope, cardId),
  };
}

export const getCustomerPage = operation({
  method: "GET",
  path: "/cards/:cardId/customer-page",
  summary: "Read a card's link, with which anyone can block it or ask for its refund, and its auto top-up",
  permission: "finance",
  secret: true,
  input: { cardId: cardIdSchema },
  output: pageView.extend({
    path: z.string(),
    url: z.string().nullable().describe("Null when the edition has no customerPageUrl"),
  }),
  async run(scope, { cardId }) {
    const path = pagePathOf(scope.edition, cardId);
    const base = scope.edition.customerPageUrl?.replace(/\/+$/, "");
    return { ...(await describePage(scope, cardId)), path, url: base === undefined ? null : base + path };
  },
});

export const updateCustomerPage = operation({
  method: "PATCH",
  path: "/cards/:cardId/customer-page",
  summary: "Switch a card's page off, when its link is in the wrong hands, or on again. Off also stops auto top-up",
  permission: "finance",
  input: { cardId: cardIdSchema, enabled: z.boolean(), reason: reasonSchema },
  output: pageView,
  run: (scope, { cardId, enabled }) =>
    withCard(scope, cardId, async () => {
      await changePage(scope, cardId, { enabled });
      // The customer could no longer switch it off.
      if (!enabled) await autoTopUps.stopAutoTopUp(scope, cardId, "organiser");
      return describePage(scope, cardId);
    }),
});

export const stopAutoTopUp = operation({
  method: "POST",
  path: "/cards/:cardId/auto-top-up/stop",
  summary: "Stop a card's auto top-up, and forget its payment method",
  permission: "finance",
  input: { cardId: cardIdSchema, reason: reasonSchema },
  output: pageView,
  run: (scope, { cardId }) =>
    withCard(scope, cardId, async () => {
      await autoTopUps.stopAutoTopUp(scope, cardId, "organiser");
      return describePage(scope, cardId);
    }),
});
