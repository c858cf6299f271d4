import { expect, test } from "vitest";
import { agreed, Venue } from "./venue.ts";

const venue = new Venue();
const PAID = { job: "pay", outcome: { kind: "done" } };
const LOOKED = { job: "look" };

function product(name, price, fields = {}) {
  const { admin, merchantId } = venue.festival;
  return admin.createProduct({ merchantId, name, price, vatRate: 8.1, ...fields });
}

const linesOf = ({ view }) => view.basket.lines.map((line) => `${line.quantity} ${line.productName} ${line.unitPrice}`);

test("a beer brings its cup, the cups follow the beers, and a guest with a cup pays for none", async () => {
  const { till, festival } = venue;
  const cup = await product("Cup", 200, { deposit: true, vatRate: 0 });
  const beer = await product("Beer", 600, { depositProductId: cup.id });
  await till.sync();
  await till.do("addProduct", { productId: beer.id });
  const [{ lineId }, cups] = till.view.basket.lines;
  await Promise.all([1, 1, 1, -1].map((by) => till.do("changeQuantity", { lineId, by })));
  expect(linesOf(till)).toEqual(["3 Beer 600", "3 Cup 200"]);
  await till.do("changeQuantity", { lineId: cups.lineId, by: -1 });
  expect(linesOf(till)).toEqual(["3 Beer 600", "2 Cup 200"]);
  await till.do("pay", {});
  await till.tap(venue.card);
  expect(till.view.basket).toMatchObject({ lines: [], lastOrder: [{ quantity: 3 }, { quantity: 2 }] });
  expect(await venue.outcome()).toEqual(agreed(7800));

  await festival.admin.updateProduct({ id: cup.id, archived: true });
  await till.sync();
  await till.do("addProduct", { productId: beer.id });
  expect([linesOf(till), till.view.basket.lastOrder]).toEqual([["1 Beer 600"], []]);

  const refused = (field) => ({ error: "malformed_payload", field });
  await expect(product("Wine", 800, { depositProductId: beer.id })).rejects.toMatchObject(refused("depositProductId"));
  const timePrices = [{ from: "17:00", to: "19:00", price: 100 }];
  await expect(product("Jug", 500, { deposit: true, timePrices })).rejects.toMatchObject(refused("timePrices"));
});

test("a price switches offline, and a basket keeps the prices that it began with", async () => {
  const { till, backend } = venue;
  backend.now = Date.parse("2026-07-01T23:50:00+02:00") / 1000;
  const timePrices = [{ from: "23:55", to: "00:30", price: 400 }];
  const [beer, wine] = [await product("Beer", 600, { timePrices }), await product("Wine", 800, { timePrices })];
  await till.sync();
  till.connected = false;
  const shown = () => till.view.assignment.products.map(({ price }) => price);
  expect(shown()).toEqual([600, 800]);

  await till.tick();
  let redraws = 0;
  till.terminal.subscribe(() => redraws++);
  backend.now += 39 * 60;
  await till.tick();
  expect([shown(), redraws]).toEqual([[400, 400], 1]);
  await till.do("addProduct", { productId: beer.id });
  backend.now += 90;
  for (const { id } of [beer, wine]) await till.do("addProduct", { productId: id });
  expect([linesOf(till), shown()]).toEqual([
    ["2 Beer 400", "1 Wine 400"],
    [400, 400],
  ]);
  await till.do("pay", {});
  await till.tap(venue.card);
  expect(shown()).toEqual([600, 800]);
  till.connected = true;
  expect(await venue.outcome()).toEqual(agreed(8800));
});

test("a tap pays where the position chooses that, but never a bounce, a stale basket or a cancelled one", async () => {
  const { till, card, backend, festival } = venue;
  const other = await venue.station.newCard();
  const ring = () => till.do("addFreeAmount", { amount: 1000, vatRate: 0, name: "Drinks" });
  await ring();
  expect(await till.tap(card)).toMatchObject(LOOKED);
  await festival.admin.updatePosition({ id: till.view.assignment.position.id, tapToPay: true });
  await till.sync();
  expect(await till.tap(card)).toMatchObject(LOOKED);
  backend.now += 2;
  expect(await till.tap(card)).toMatchObject(PAID);

  await ring();
  backend.now += 2;
  expect(await till.tap(card)).toMatchObject(LOOKED);
  expect(await till.tap(other)).toMatchObject(PAID);

  await ring();
  backend.now += 121;
  expect([till.view.basket.tapPays, await till.tap(card)]).toMatchObject([false, LOOKED]);
  await ring();
  await till.do("pay", {});
  await till.do("cancel", {});
  backend.now += 5;
  expect(await till.tap(card)).toMatchObject(LOOKED);
  expect([await venue.outcome(), await venue.outcome(other)]).toEqual([agreed(9000), agreed(9000)]);
});

test("tips and QR top-ups need their settings, and the shift's figures are the back office's", async () => {
  const { till, station, card, festival } = venue;
  const { admin, merchantId } = festival;
  await expect(till.do("setTip", { amount: 150 })).rejects.toThrow("not_offered");
  await admin.updateMerchant({ id: merchantId, tips: true });
  const { topUpFees } = (await admin.getEdition()).policy;
  await admin.updateEdition({ policy: { topUpFees: { ...topUpFees, qr: { fixed: 0, basisPoints: 70 } } } });
  // A script of the first release knows three methods.
  await admin.updateEdition({ policy: { topUpFees } });
  await venue.sync();
  await station.do("topUp", { paid: 2000, method: "qr" });
  await station.tap(card);
  await till.do("addFreeAmount", { amount: 1000, vatRate: 8.1, name: "Drinks" });
  for (const amount of [900, 150]) await till.do("setTip", { amount });
  await till.do("pay", {});
  await till.tap(card);
  expect(await venue.outcome()).toEqual(agreed(10_000 + 1986 - 1150));

  await expect(station.do("closeShift", {})).rejects.toThrow("countedCash");
  expect(await station.do("closeShift", { countedCash: 10_000 })).toMatchObject({
    qrTopUps: { count: 1, amount: 2000 },
    expectedCash: 10_000,
  });
  expect(await till.do("closeShift", {})).toMatchObject({
    tips: 150,
    purchases: { amount: 1000 },
    vat: [{ vatRate: 8.1, gross: 1000 }],
  });
  await admin.updateEdition({ policy: { qrTopUps: false } });
  await venue.sync();
  expect((await admin.listShiftCash()).toSorted((a, b) => a.sales - b.sales)).toMatchObject([
    { hasDrawer: true, qrTopUps: 2000, difference: 0 },
    { hasDrawer: false, sales: 1000, tips: 150 },
  ]);
  await expect(station.do("topUp", { paid: 2000, method: "qr" })).rejects.toThrow("not_offered");
});

test("whatever is changed while terminals are offline, what they did by the old settings raises no alarm", async () => {
  const { till, station, card, cardId, festival } = venue;
  const { admin, merchantId } = festival;
  await admin.updateMerchant({ id: merchantId, tips: true });
  const beer = await product("Beer", 6000);
  await venue.sync();
  await admin.topUpCard({ cardId, amount: 4000, reason: "Gift" });
  [till.connected, station.connected] = [false, false];
  const fee = { fixed: 300, basisPoints: 0 };
  const limits = { singleTxLimit: 1000, dailyLimit: 2000, weeklyLimit: 2000, balanceLimit: 3000 };
  const policy = { ...limits, qrTopUps: false, topUpFees: { cash: fee, bank_card: fee, online: fee } };
  await admin.updateEdition({ policy, timeZone: "Asia/Jakarta", dayStartsAt: "06:00" });
  await admin.updateMerchant({ id: merchantId, tips: false });
  await admin.updateProduct({ id: beer.id, price: 700, vatRate: 2.6, archived: true });

  venue.backend.now += 3600;
  await station.do("topUp", { paid: 5000, method: "qr" });
  await station.tap(card);
  await till.do("addProduct", { productId: beer.id });
  await till.do("setTip", { amount: 100 });
  await till.do("pay", {});
  expect(await till.tap(card)).toMatchObject(PAID);
  [till.connected, station.connected] = [true, true];
  expect(await venue.outcome()).toEqual(agreed(12_900));
  expect([till.view.sync.setAside, station.view.sync.setAside]).toEqual([0, 0]);
  expect(await till.sell(card, 1001)).toMatchObject({ outcome: { kind: "refused" } });
});
