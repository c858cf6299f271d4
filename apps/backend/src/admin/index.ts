import type { z } from "zod";
import type { Context } from "../context.ts";
import * as customerPages from "../customer/admin.ts";
import * as gateway from "../gateway/admin.ts";
import * as logins from "../logins/operations.ts";
import * as outbox from "../outbox/operations.ts";
import * as priceLists from "../price-list/operations.ts";
import * as reports from "../reports/operations.ts";
import * as assignments from "./assignments.ts";
import * as cards from "./cards.ts";
import { cardType, merchant, operator, position, product, zone } from "./catalogue.ts";
import * as editions from "./editions.ts";
import * as manyCards from "./many-cards.ts";
import * as money from "./money.ts";
import { type Actor, type Operation, perform } from "./operation.ts";
import * as refunds from "./refunds.ts";
import * as review from "./review.ts";
import * as tokens from "./tokens.ts";
import * as transactions from "./transactions.ts";

const OPERATIONS = {
  ...editions,
  ...tokens,
  ...{ createMerchant: merchant.create, updateMerchant: merchant.update, listMerchants: merchant.list },
  ...{ createPosition: position.create, updatePosition: position.update, listPositions: position.list },
  ...{ createProduct: product.create, updateProduct: product.update, listProducts: product.list },
  ...{ createOperator: operator.create, updateOperator: operator.update, listOperators: operator.list },
  ...{ createZone: zone.create, updateZone: zone.update, listZones: zone.list },
  ...{ createCardType: cardType.create, updateCardType: cardType.update, listCardTypes: cardType.list },
  ...assignments,
  ...cards,
  ...money,
  ...refunds,
  ...transactions,
  ...review,
  ...gateway,
  ...customerPages,
  ...manyCards,
  ...priceLists,
  ...outbox,
  ...reports,
  ...logins,
};
type Operations = typeof OPERATIONS;

/** Every admin operation as a function. A refusal rejects with a `Refusal`. */
export type AdminApi = {
  readonly [Name in keyof Operations]: (
    input: z.input<Operations[Name]["input"]>,
  ) => Promise<z.output<Operations[Name]["output"]>>;
};

export const ADMIN_OPERATIONS: readonly [name: string, operation: Operation][] = Object.entries(OPERATIONS);

export function adminApi(context: Context, actor: Actor): AdminApi {
  const functions = ADMIN_OPERATIONS.map(([name, operation]) => [
    name,
    (input: unknown): Promise<unknown> => perform(context, actor, name, operation, input),
  ]);
  return Object.fromEntries(functions);
}
