import { expect, test } from "vitest";
import { TODAYS_CODE } from "../terminal/counter.ts";
import { agreed, Venue } from "../terminal/venue.ts";
import { RELEASED_CODE } from "./released-code.ts";

const venue = new Venue(RELEASED_CODE);

/** The settings that the back office names this terminal for. */
async function ignoredBy({ view }) {
  const ignored = await venue.festival.admin.listIgnoredSettings();
  const names = ({ terminals }) => terminals.some(({ id }) => id === view.assignment.assignmentId);
  return ignored.filter(names).map(({ setting }) => setting);
}

test("a released till stops selling when its merchant is archived, and learns why once it is updated", async () => {
  const { till, card, festival } = venue;
  await festival.admin.updateMerchant({ id: festival.merchantId, archived: true });
  await venue.sync();
  expect(await till.sell(card, 1000)).toMatchObject({ outcome: { kind: "refused", refusal: "edition_closed" } });
  expect(await ignoredBy(till)).toContain("archived");
  expect(await ignoredBy(venue.station)).not.toContain("archived");

  till.update(TODAYS_CODE);
  expect(till.view.assignment.position.archived).toBeUndefined();
  await till.sync();
  expect(till.view.assignment.position.archived).toBe(true);
  expect(await ignoredBy(till)).toEqual([]);
  expect(await venue.outcome()).toEqual(agreed(10_000));
});

test("released terminals are named for the supervisor rules that they lack, and their chargeback returns a voucher", async () => {
  const { till, station, card, cardId, festival } = venue;
  const product = { merchantId: festival.merchantId, price: 200, vatRate: 8.1 };
  const water = await festival.admin.createProduct({ ...product, name: "Water" });
  await festival.admin.createProduct({ ...product, name: "Cup", deposit: true });
  await festival.admin.createCardType({ name: "Crew" });
  await festival.admin.updateEdition({ policy: { depositReturnLimit: 3 } });
  await festival.admin.grantVoucher({ cardId, name: "Free drink" });
  await venue.supervise();
  expect([await ignoredBy(till), await ignoredBy(station)]).toEqual([
    ["deposit_return_limit"],
    ["supervised_card_types"],
  ]);

  await till.do("addProduct", { productId: water.id });
  await till.do("pay", {});
  await till.tap(card);
  await till.do("chargeback", { transactionNumber: 1 });
  await till.tap(card);
  expect(await venue.outcome()).toEqual(agreed(10_000));
  expect(station.view.card.vouchers).toEqual(["Free drink"]);
});
