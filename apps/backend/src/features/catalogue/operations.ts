import { namedKinds } from "@taptill/contract/office";
import { hashPin } from "@taptill/protocol/pin";
import { and, eq, ne } from "drizzle-orm";
import { malformed, Refusal } from "../../platform/errors.ts";
import { requireOwn } from "../../store/named-tables.ts";
import { cardTypes, merchants, operators, positions, products, zones } from "../../store/schema/index.ts";
import type { Scope } from "../../store/scope.ts";
import { LIVE_TERMINALS } from "../../store/terminals.ts";
import { requireNoGate, requireNoThirdParty } from "./archiving.ts";
import { checkDeposit } from "./deposits.ts";
import { namedRows } from "./named-rows.ts";
import { requireNoTwin } from "./twins.ts";

export { listIgnoredSettings } from "./ignored-settings.ts";

export const {
  create: createMerchant,
  update: updateMerchant,
  list: listMerchants,
} = namedRows(namedKinds.merchant, {
  table: merchants,
  async prepare(scope, { name, archived }, before) {
    const { session, edition } = scope;
    if (archived && before?.archived === false) await requireNoThirdParty(scope, { merchantId: before.id });
    if (name === undefined) return {};
    const another = and(
      eq(merchants.editionId, edition.id),
      eq(merchants.name, name),
      ne(merchants.id, before?.id ?? 0),
    );
    if ((await session.orm.$count(merchants, another)) > 0) {
      throw new Refusal(409, "conflict", "Another merchant has this name", "name");
    }
    return {};
  },
});

export const {
  create: createZone,
  update: updateZone,
  list: listZones,
} = namedRows(namedKinds.zone, {
  table: zones,
  async prepare(scope, { archived }, before) {
    if (archived && before?.archived === false) await requireNoGate(scope, before.id);
    return {};
  },
});

export const {
  create: createCardType,
  update: updateCardType,
  list: listCardTypes,
} = namedRows(namedKinds.cardType, {
  table: cardTypes,
  async prepare(scope, { zoneIds }) {
    await requireOwn(scope, zones, "zoneIds", zoneIds);
    return {};
  },
});

/** Several idle syncs. */
const JUST_SYNCED_SECONDS = 60;

/** A bank-card top-up that is still on a till would be refused once its position may no longer make one. */
async function requireTillsSynced({ session, edition, now }: Scope, positionId: number): Promise<void> {
  const [behind] = await session.query<{ name: string }>(
    `select name from ${LIVE_TERMINALS} and position_id = $2 and (backlog > 0 or coalesce(synced_through, 0) < $3)`,
    [edition.id, positionId, now - JUST_SYNCED_SECONDS],
  );
  if (behind === undefined) return;
  throw new Refusal(409, "till_not_synced", `${behind.name} may still hold bank-card top-ups. Let it sync first`);
}

export const {
  create: createPosition,
  update: updatePosition,
  list: listPositions,
} = namedRows(namedKinds.position, {
  table: positions,
  async prepare(scope, input, before) {
    const { role, merchantId } = before ?? input;
    if ((role === "pos") !== (merchantId !== null))
      throw malformed("merchantId", "a till has one, and no other position");
    if (input.openLoop && role !== "pos") throw malformed("openLoop", "is only for a till");
    if (input.tapToPay && role !== "pos") throw malformed("tapToPay", "is only for a till");
    if (before?.openLoop && input.openLoop === false) await requireTillsSynced(scope, before.id);
    if (input.archived && before?.archived === false) await requireNoThirdParty(scope, { positionId: before.id });
    if (input.zoneId && role !== "gate") throw malformed("zoneId", "is only for a gate");
    await requireOwn(scope, merchants, "merchantId", merchantId);
    await requireOwn(scope, zones, "zoneId", input.zoneId);
    return {};
  },
});

export const {
  create: createProduct,
  update: updateProduct,
  list: listProducts,
} = namedRows(namedKinds.product, {
  table: products,
  async prepare(scope, input, before) {
    const { merchantId, vatRate } = input;
    await requireOwn(scope, merchants, "merchantId", merchantId);
    await requireNoTwin(scope, input, before);
    await checkDeposit(scope, input, before);
    return vatRate === undefined ? {} : { vatBasisPoints: Math.round(vatRate * 100) };
  },
  present: ({ vatBasisPoints }) => ({ vatRate: vatBasisPoints / 100 }),
});

export const {
  create: createOperator,
  update: updateOperator,
  list: listOperators,
} = namedRows(namedKinds.operator, {
  table: operators,
  async prepare(scope, { pin, merchantIds, positionIds }) {
    await requireOwn(scope, merchants, "merchantIds", merchantIds);
    await requireOwn(scope, positions, "positionIds", positionIds);
    return pin === undefined ? {} : { pinHash: await hashPin(pin, scope.context.random(16)) };
  },
});
