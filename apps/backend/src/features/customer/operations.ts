import { customerPageRoutes, type customerPageView } from "@taptill/contract/office";
import type { z } from "zod";
import { changePage, readPage } from "../../store/customer-pages.ts";
import type { Scope } from "../../store/scope.ts";
import { readCard, withCard } from "../../store/with-card.ts";
import { operation } from "../actions/operation.ts";
import * as autoTopUps from "../payments/auto-top-up.ts";
import { pagePathOf } from "./link.ts";
import { readStanding } from "./standing.ts";

async function describePage(scope: Scope, cardId: string): Promise<z.infer<typeof customerPageView>> {
  const standing = await readStanding(scope, await readCard(scope, cardId));
  return {
    enabled: (await readPage(scope, cardId))?.enabled ?? true,
    blockedByCustomer: standing === "lost" || standing === "closed",
    autoTopUp: await autoTopUps.readAutoTopUp(scope, cardId),
  };
}

export const getCustomerPage = operation(customerPageRoutes.getCustomerPage, async (scope, { cardId }) => {
  const path = pagePathOf(scope.edition, cardId);
  const base = scope.edition.customerPageUrl?.replace(/\/+$/, "");
  return { ...(await describePage(scope, cardId)), path, url: base === undefined ? null : base + path };
});

export const updateCustomerPage = operation(customerPageRoutes.updateCustomerPage, (scope, { cardId, enabled }) =>
  withCard(scope, cardId, async () => {
    await changePage(scope, cardId, { enabled });
    // The customer could no longer switch it off.
    if (!enabled) await autoTopUps.stopAutoTopUp(scope, cardId, "organiser");
    return describePage(scope, cardId);
  }),
);

export const stopAutoTopUp = operation(customerPageRoutes.stopAutoTopUp, (scope, { cardId }) =>
  withCard(scope, cardId, async () => {
    await autoTopUps.stopAutoTopUp(scope, cardId, "organiser");
    return describePage(scope, cardId);
  }),
);
