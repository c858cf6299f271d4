import { execFileSync } from "node:child_process";
import { toDecimal } from "@taptill/protocol";
import { beforeEach, describe, expect, test } from "vitest";
import { blankCard, pullAtCommit } from "./counter.ts";
import { agreed, Venue } from "./venue.ts";

const venue = new Venue();
const DONE = { outcome: { kind: "done" } };

beforeEach(async () => {
  const fee = { fixed: 500, basisPoints: 0 };
  await venue.festival.admin.updateEdition({ policy: { topUpFees: { cash: fee, bank_card: fee, online: fee } } });
  await venue.supervise();
});

/** 50.00 with a fee of 5.00. */
async function topUp(method) {
  await venue.station.do("topUp", { paid: 5000, method });
  const { transactionNumber } = (await venue.station.tap(venue.card)).outcome.sales[0];
  return { transactionNumber };
}

async function giveUp(counter, happened) {
  await counter.do("giveUp", {});
  const [{ assignmentId, transactionNumber }] = counter.view.questions;
  await counter.do("answerUnknown", { assignmentId, transactionNumber, happened });
}

/** The shift's figures, once the terminal and the back office are seen to agree on them. */
async function shiftOf(counter) {
  await venue.sync();
  const own = await counter.do("shiftReport", {});
  const figures = {
    sales: own.purchases.amount - own.chargebacks.amount,
    cashTopUps: own.cashTopUps.amount,
    bankCardTopUps: own.bankCardTopUps.amount,
    cashRefunds: own.cashRefunds.amount,
    expectedCash: own.expectedCash,
  };
  expect((await venue.festival.admin.listShiftCash()).find(({ shiftId }) => shiftId === own.shift.id)).toMatchObject(
    figures,
  );
  return { ...figures, fees: own.fees };
}

const UNTOUCHED = { cashTopUps: 10_000, bankCardTopUps: 0, cashRefunds: 0, expectedCash: 10_000, fees: 0 };

describe("a void", () => {
  test.each(["bank_card", "cash"])(
    "undoes a top-up by %s with its fee, in the shift, the reports and the journal",
    async (method) => {
      const { station, card, festival, backend } = venue;
      const mistake = await topUp(method);
      await venue.sync();
      await station.do("voidTopUp", mistake);
      expect(station.view.activity).toMatchObject({ job: "void", amount: 5000 });
      expect(await station.tap(card)).toMatchObject({ outcome: { sales: [{ amount: 4500, paymentMethod: method }] } });
      expect(await venue.outcome()).toEqual(agreed(10_000));
      expect(await shiftOf(station)).toMatchObject(UNTOUCHED);

      const { moved, accounts } = await festival.admin.getTrialBalance();
      expect(moved).toMatchObject({ topup: 10_000, fee: 0, refund: 0 });
      const { token } = await backend.backend.admin.createAdminToken({ name: "Auditor" });
      const address = `${backend.link.url}/api/editions/${festival.editionId}/export/journal`;
      const input = await (await backend.link.fetch(address, { headers: { authorization: `Bearer ${token}` } })).text();
      expect(input).toMatch(/\) Void .*\n.* -50.00 CHF\n +topup {2}50.00 CHF\n +fee {2}-5.00 CHF\n.* 5.00 CHF/);
      const report = ["-f", "-", "balance", "--depth", "1", "--no-total", "--format", "%(account) %(total)"];
      const ours = accounts.filter(({ balance }) => balance !== 0);
      expect(execFileSync("hledger", report, { input, encoding: "utf8" }).trim().split("\n")).toEqual(
        ours.map(({ account, balance }) => `${account} ${toDecimal(balance, { decimals: 2 })} CHF`),
      );
    },
  );

  test("needs a supervisor, that top-up's card and its money, and happens once", async () => {
    const { station, till, card, festival } = venue;
    const [first, twin] = [await topUp("cash"), await topUp("cash")];
    const { id: operatorId } = await festival.admin.createOperator({ name: "Volunteer", pin: "1111" });
    await station.sync();
    const approval = { operatorId, pin: "1111" };
    await expect(station.do("voidTopUp", { ...first, approval })).rejects.toThrow("needs_supervisor");

    await station.do("voidTopUp", first);
    expect(await station.tap(blankCard())).toMatchObject({ prompt: { need: "same_card" } });
    const [{ transactionNumber }] = (await station.tap(card)).outcome.sales;
    await expect(station.do("voidTopUp", first)).rejects.toThrow("already_voided");
    await expect(station.do("voidTopUp", { transactionNumber })).rejects.toThrow("not_found");
    await till.sell(card, 10_001);
    await station.do("voidTopUp", twin);
    expect(await station.tap(card)).toMatchObject({ outcome: { refusal: "insufficient_balance" } });
    expect((await station.do("listSales", {})).map(({ voided }) => voided)).toEqual([null, false, true, false]);
    expect(await venue.outcome()).toEqual(agreed(4499));
  });

  test.each([
    ["new", true, 10_000, 10_000, []],
    ["new", false, 14_500, 15_000, []],
    ["old", false, 14_500, 15_000, []],
    ["old", true, 14_500, 10_000, ["halves_disagree customer_gained"]],
  ])(
    "that is torn (the page is %s, cash given back: %s) follows the card and the counter",
    async (tear, happened, balance, expectedCash, review) => {
      const { station, card } = venue;
      const mistake = await topUp("cash");
      await station.do("voidTopUp", mistake);
      pullAtCommit(station, tear);
      await station.tap(card);
      await giveUp(station, happened);
      expect(await venue.outcome()).toEqual({ ...agreed(balance), review });
      expect(await shiftOf(station)).toMatchObject({ expectedCash });
      if (happened) return expect(station.do("voidTopUp", mistake)).rejects.toThrow("already_voided");

      await station.do("voidTopUp", mistake);
      await station.tap(card);
      expect(await venue.outcome()).toEqual(agreed(10_000));
      expect(await shiftOf(station)).toMatchObject(UNTOUCHED);
      expect(await venue.festival.admin.getBalances()).toMatchObject({ fee: 0, topup: -10_000 });
    },
  );

  test("is possible at a till, for the top-up of a bank-card purchase", async () => {
    const { till, card } = venue;
    await till.sell(card, 12_000);
    await till.do("confirmOpenLoop", {});
    const [paidIn, purchase] = (await till.tap(card)).outcome.sales;
    await till.do("chargeback", { transactionNumber: purchase.transactionNumber });
    await till.tap(card);
    await till.do("voidTopUp", paidIn);
    expect(await till.tap(card)).toMatchObject(DONE);
    expect(await venue.outcome()).toEqual(agreed(10_000));
    expect(await shiftOf(till)).toMatchObject({ sales: 0, bankCardTopUps: 0 });
  });
});

test.each([
  [false, 0, 10_000],
  [true, 5500, 4500],
])(
  "after an unknown outcome (goods handed over: %s) the till and the back office give one shift total",
  async (happened, sales, balance) => {
    const { till, card, festival } = venue;
    pullAtCommit(till, "new");
    await till.sell(card, 5500);
    await giveUp(till, happened);
    expect(await venue.outcome()).toEqual(agreed(balance));
    expect(await shiftOf(till)).toMatchObject({ sales });
    await till.tap(card);
    expect(await till.do("listSales", {})).toMatchObject([
      { handedOver: happened, items: [{ returnable: Number(happened) }] },
    ]);
    expect((await festival.admin.listSales()).at(-1)).toMatchObject({ type: "Purchase", givenBack: !happened });
  },
);
