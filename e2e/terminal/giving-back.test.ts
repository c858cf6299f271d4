import { describe, expect, test } from "vitest";
import { blankCard } from "./counter.ts";
import { agreed, Venue } from "./venue.ts";

const venue = new Venue();

/** Beer at 6.00 and a cup at 2.00. A volunteer is signed in, and `approval` is the supervisor's. */
async function openBar() {
  const { admin, merchantId } = venue.festival;
  const product = { merchantId, vatRate: 8.1 };
  const beer = (await admin.createProduct({ ...product, name: "Beer", price: 600 })).id;
  const cup = (await admin.createProduct({ ...product, name: "Cup", price: 200, deposit: true })).id;
  const { id: operatorId } = await admin.createOperator({ name: "Volunteer", pin: "1111" });
  const supervisor = await admin.createOperator({ name: "Supervisor", pin: "9999", supervisor: true });
  await venue.sync();
  for (const counter of venue.counters) await counter.do("signIn", { operatorId, pin: "1111" });
  return { beer, cup, approval: { operatorId: supervisor.id, pin: "9999" } };
}

async function buy(...productIds) {
  const { till, card } = venue;
  for (const productId of productIds) await till.do("addProduct", { productId });
  await till.do("pay", {});
  return (await till.tap(card)).outcome.sales[0];
}

async function returnCups(productId, quantity, approval?) {
  const { till, card } = venue;
  await till.do("clearBasket", {});
  await till.do("returnDeposit", { productId });
  await till.do("setQuantity", { lineId: till.view.basket.lines[0].lineId, quantity });
  await till.do("pay", { approval });
  await till.tap(card);
}

async function chargeBackInOffice({ assignmentId, transactionNumber }, more = {}) {
  const { admin } = venue.festival;
  const { id } = (await admin.listTransactions({ assignmentId })).find(({ number }) => number === transactionNumber);
  return admin.chargeBack({ transactionId: id, reason: "Spilt", ...more });
}

describe("what gives value away", () => {
  test("deposits above the edition's number need a supervisor, and a shift that returns far more than it sold is reviewed", async () => {
    const { cup, approval } = await openBar();
    await expect(returnCups(cup, 11)).rejects.toThrow("needs_supervisor");
    await venue.till.do("clearBasket", {});
    await buy(cup, cup);
    for (const cups of [10, 10, 10, 4]) await returnCups(cup, cups);
    expect(await venue.outcome()).toEqual(agreed(16_400));

    await venue.festival.admin.updateEdition({ policy: { depositReturnLimit: 0 } });
    await venue.sync();
    await expect(returnCups(cup, 1)).rejects.toThrow("needs_supervisor");
    await returnCups(cup, 1, approval);
    expect((await venue.outcome()).review).toEqual(["excess_deposit_returns far_more_than_sold"]);
    const [{ findings, transactionId }] = await venue.festival.admin.listReviewItems();
    expect(findings[0].evidence).toMatchObject({ sold: 2, returned: 35, amount: 7000 });
    expect(await venue.festival.admin.getTransaction({ transactionId })).toMatchObject({
      supervisorId: approval.operatorId,
    });
  });

  test("a card type needs a supervisor, unless the organiser has opened it to all", async () => {
    const { station, festival } = venue;
    const crew = await festival.admin.createCardType({ name: "Crew" });
    const guest = await festival.admin.createCardType({ name: "Guest", needsSupervisor: false });
    const { approval } = await openBar();
    const issue = async ({ id }, more = {}) => {
      await station.do("issue", { cardTypeId: id, topUp: null, checkIn: false, ...more });
      return (await station.tap(blankCard())).outcome.card.cardType;
    };
    await expect(issue(crew)).rejects.toThrow("needs_supervisor");
    expect([await issue(crew, { approval }), await issue(guest)]).toEqual(["Crew", "Guest"]);
  });
});

test("a chargeback leaves deposits out unless it names them, at the till and in the back office", async () => {
  const { till, card } = venue;
  const { beer, cup, approval } = await openBar();
  const [first, second] = [await buy(beer, cup), await buy(beer, cup)];
  await returnCups(cup, 1);
  await till.do("chargeback", { transactionNumber: first.transactionNumber, approval });
  await till.tap(card);
  await venue.sync();
  expect(await chargeBackInOffice(second)).toMatchObject({ amount: 600 });
  await expect(chargeBackInOffice(second)).rejects.toThrow("Only deposits are left");
  expect(await chargeBackInOffice(second, { deposits: true })).toMatchObject({ amount: 200 });
  expect(await venue.outcome()).toEqual(agreed(10_000));
});

describe("an item paid by voucher", () => {
  async function drinkOnTheHouse() {
    await venue.festival.admin.grantVoucher({ cardId: venue.cardId, name: "Free beer" });
    const bar = await openBar();
    const sale = await buy(bar.beer);
    await venue.sync();
    async function atTill() {
      await venue.till.do("chargeback", { transactionNumber: sale.transactionNumber, approval: bar.approval });
      expect((await venue.till.tap(venue.card)).outcome.kind).toBe("done");
    }
    return { beer: bar.beer, till: atTill, office: () => chargeBackInOffice(sale) };
  }

  async function vouchers() {
    await venue.outcome();
    return venue.station.view.card.vouchers;
  }

  test.each(["till", "office"])("gives the voucher back when the %s charges it back", async (where) => {
    const drink = await drinkOnTheHouse();
    await drink[where]();
    expect(await vouchers()).toEqual(["Free beer"]);
    await expect(drink.office()).rejects.toThrow("given back already");
    expect([(await buy(drink.beer)).amount, (await buy(drink.beer)).amount]).toEqual([0, 600]);
    expect(await venue.outcome()).toEqual(agreed(9400));
    const { products } = await venue.festival.admin.getSales();
    expect(products).toMatchObject([{ quantity: 2, gross: 600, discount: 600 }]);
  });

  test("gives one voucher back when an offline till and the office both do it", async () => {
    const drink = await drinkOnTheHouse();
    venue.till.connected = false;
    await drink.office();
    await drink.till();
    venue.till.connected = true;
    expect(await vouchers()).toEqual(["Free beer"]);
    expect(await venue.festival.review()).toEqual(["excess_chargeback more_than_bought"]);
  });

  test.each([
    ["till", false],
    ["till", true],
    ["office", false],
    ["office", true],
  ])("comes back once across a restore (by the %s, used again: %s)", async (where, usedAgain) => {
    const { backend, festival } = venue;
    const drink = await drinkOnTheHouse();
    const backup = await backend.backUp();
    await drink[where]();
    await venue.sync();
    if (usedAgain) expect((await buy(drink.beer)).amount).toBe(0);
    await venue.sync();
    backend.now += 60;
    await backend.restore(backup);
    for (let round = 0; round < 3; round++) {
      await venue.sync();
      await festival.syncAll();
    }
    expect((await festival.admin.getEdition()).recoveringSince).toBeNull();
    if (where === "office") await drink.office();
    expect(await vouchers()).toEqual(usedAgain ? [] : ["Free beer"]);
    expect((await festival.review()).includes("undeliverable voucher_may_be_redeemed")).toBe(usedAgain);
  });
});
