import { cardIdSchema } from "@taptill/protocol";
import { z } from "zod";
import { STOP_REASONS } from "../customer/index.ts";
import { editionRoute, reasonSchema } from "./route.ts";

export const customerPageView = z.object({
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

export const customerPageRoutes = {
  getCustomerPage: editionRoute({
    method: "GET",
    path: "/cards/:cardId/customer-page",
    summary: "Read a card's link, with which anyone can block it or ask for its refund, and its auto top-up",
    permission: "finance",
    secret: true,
    input: { cardId: cardIdSchema },
    output: customerPageView.extend({
      path: z.string(),
      url: z.string().nullable().describe("Null when the edition has no customerPageUrl"),
    }),
  }),
  updateCustomerPage: editionRoute({
    method: "PATCH",
    path: "/cards/:cardId/customer-page",
    summary: "Switch a card's page off, when its link is in the wrong hands, or on again. Off also stops auto top-up",
    permission: "finance",
    input: { cardId: cardIdSchema, enabled: z.boolean(), reason: reasonSchema },
    output: customerPageView,
  }),
  stopAutoTopUp: editionRoute({
    method: "POST",
    path: "/cards/:cardId/auto-top-up/stop",
    summary: "Stop a card's auto top-up, and forget its payment method",
    permission: "finance",
    input: { cardId: cardIdSchema, reason: reasonSchema },
    output: customerPageView,
  }),
};
