import { expect, test } from "vitest";
import { agreed, Venue } from "./venue.ts";

const venue = new Venue();
const OUT_OF_SERVICE = { outcome: { kind: "refused", refusal: "position_archived" } };

test("an archived merchant's till stops at its next sync, its offline sales are booked, and it can come back", async () => {
  const { till, card, festival } = venue;
  till.connected = false;
  await festival.admin.updateMerchant({ id: festival.merchantId, archived: true });
  await till.sell(card, 1000);
  till.connected = true;
  await till.sync();
  await expect(till.ringUp(500)).rejects.toThrow("position_archived");
  expect(await till.tap(card)).toMatchObject(OUT_OF_SERVICE);
  expect(await venue.outcome()).toEqual(agreed(9000));

  await festival.admin.updateMerchant({ id: festival.merchantId, archived: false });
  await till.sync();
  await till.sell(card, 500);
  expect(await venue.outcome()).toEqual(agreed(8500));
});

test("an archived gate admits nobody, and an archived station loads nothing", async () => {
  const [gate, station] = [await venue.add("gate"), await venue.add("station")];
  for (const { view } of [gate, station]) {
    await venue.festival.admin.updatePosition({ id: view.assignment.position.id, archived: true });
  }
  await venue.sync();
  await gate.do("setPreferences", { gateMode: "access" });
  expect(await gate.tap(venue.card)).toMatchObject(OUT_OF_SERVICE);
  await expect(station.do("topUp", { paid: 1000, method: "cash" })).rejects.toThrow("position_archived");
});

test("an archived product, card type and operator are gone after the next sync", async () => {
  const { till, station, festival } = venue;
  const { admin, merchantId } = festival;
  const beer = await admin.createProduct({ merchantId, name: "Beer", price: 600, vatRate: 8.1 });
  const crew = await admin.createCardType({ name: "Crew" });
  const leaver = await admin.createOperator({ name: "Leaver", pin: "1234" });
  await venue.supervise();
  await admin.updateProduct({ id: beer.id, archived: true });
  await admin.updateCardType({ id: crew.id, archived: true });
  await venue.sync();
  await expect(till.do("addProduct", { productId: beer.id })).rejects.toThrow("unknown_product");
  await expect(station.do("issue", { cardTypeId: crew.id, topUp: null, checkIn: false })).rejects.toThrow("not_found");

  await till.do("signIn", { operatorId: leaver.id, pin: "1234" });
  await admin.updateOperator({ id: leaver.id, archived: true });
  await till.sync();
  await expect(till.ringUp(500)).rejects.toThrow("not_signed_in");
});

test("what no sync can stop cannot be archived", async () => {
  const { admin, merchantId } = venue.festival;
  const positionId = await venue.festival.position("pos");
  const { terminalId } = await admin.createApiClient({ positionId });
  const atWork = { error: "third_party_at_work" };
  await expect(admin.updatePosition({ id: positionId, archived: true })).rejects.toMatchObject(atWork);
  await expect(admin.updateMerchant({ id: merchantId, archived: true })).rejects.toMatchObject(atWork);
  await admin.revokeAssignment({ assignmentId: terminalId, reason: "Left" });
  expect(await admin.updateMerchant({ id: merchantId, archived: true })).toMatchObject({ archived: true });

  const zone = await admin.createZone({ name: "Backstage" });
  const gate = await admin.createPosition({ name: "Stage door", role: "gate", zoneId: zone.id });
  await expect(admin.updateZone({ id: zone.id, archived: true })).rejects.toMatchObject({ error: "zone_has_gate" });
  await admin.updatePosition({ id: gate.id, archived: true });
  expect(await admin.updateZone({ id: zone.id, archived: true })).toMatchObject({ archived: true });
});
