import { expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";
import { item } from "../../../testing/terminal.ts";

const rig = backendForFile();
const line = (n, productName, quantity, unitPrice, vatRate) => ({
  ...item(n, "product", quantity, unitPrice),
  productName,
  vatRate,
});

/** The tallies against the ledger itself, before and after they are folded. */
async function expectTalliesToMatchLedger(f) {
  const ledger = await f.admin.getBalances();
  const read = async () => [
    await f.admin.getTrialBalance(),
    await f.admin.listSettlements(),
    await f.admin.getSales(),
    await f.admin.listShiftCash(),
  ];
  const loose = await read();
  await Promise.all([rig().backend.runJobs(), rig().backend.runJobs()]);
  expect(await read()).toEqual(loose);
  expect(await rig().backend.database.query("select from ledger_tally where not folded")).toEqual([]);

  const [{ accounts, balance }, settlements] = loose;
  const sum = (kind) => accounts.reduce((total, one) => total + (one.account === kind ? one.balance : 0), 0);
  expect({ ...ledger, balance }).toMatchObject({
    customer: sum("customer"),
    merchant: sum("merchant"),
    topup: sum("topup"),
    fee: sum("fee"),
    balance: 0,
  });
  for (const { merchantId, gross, net, vat, paidOut, owed } of settlements) {
    expect([net + vat, gross - paidOut, owed]).toEqual([
      gross,
      owed,
      ledger.merchants.find(({ id }) => id === merchantId).balance,
    ]);
  }
}

test("with 19% VAT, no decimals and sales of 1 and of 2, net and VAT add up to gross", async () => {
  const f = await rig().festival({ currency: "IDR" });
  const card = await f.card();
  for (const price of [1, 2, 1, 2, 1])
    await f.till.send(f.till.transact(card, "Purchase", [line(1, `At ${price}`, 1, price, 19)]));
  expect(await f.admin.getSettlement({ merchantId: f.merchantId })).toMatchObject({
    ...{ gross: 7, net: 6, vat: 1 },
    vatLines: [{ vatRate: 19, gross: 7, net: 6, vat: 1 }],
  });
  await expectTalliesToMatchLedger(f);
});

test("sales are purchases less chargebacks; a repeat, a cancelled sale and an unknown one add nothing", async () => {
  const f = await rig().festival();
  const card = await f.card();
  const sale = f.till.transact(card, "Purchase", [line(1, "Beer", 3, 500, 8.1), line(2, "Soup", 1, 900, 2.6)]);
  await f.till.send(sale);
  await f.till.send(sale);
  await f.till.replicate(f.till.transact(card.copy(), "Purchase", 111, { status: "Aborted" }));
  const [{ id }] = await f.admin.listSales();
  await f.admin.chargeBack({ transactionId: id, items: [{ itemNumber: 1, quantity: 1 }], reason: "Flat" });
  const unknown = f.till.transact(card, "Purchase", [line(1, "Soup", 1, 900, 2.6)], {
    status: "TerminalConfirmUnknown",
  });
  await f.till.replicate(unknown);
  expect(await f.admin.getSales()).toMatchObject({
    ...{ gross: 1900, purchases: 1, merchants: [{ name: "Bar", gross: 1900 }] },
    products: [
      { name: "Beer", quantity: 2, gross: 1000 },
      { name: "Soup", quantity: 1, gross: 900 },
    ],
  });
  expect((await f.admin.listSales()).map(({ type }) => type)).toEqual(["Chargeback", "Purchase"]);

  await f.gate.upload(unknown.event);
  expect((await f.admin.getSales()).products[0]).toMatchObject({ name: "Soup", quantity: 2, gross: 1800 });
  await expectTalliesToMatchLedger(f);
});

test("a lost till's sale has a line with no rate, until the till turns up with its items", async () => {
  const f = await rig().festival();
  const sale = f.till.transact(await f.card(), "Purchase", [line(1, "Beer", 2, 500, 8.1)]);
  await f.gate.upload(sale.event);
  await f.admin.declareLost({ assignmentId: f.till.id, reason: "Gone" });
  const vatLines = async () => (await f.admin.listSettlements())[0].vatLines;
  expect(await vatLines()).toEqual([{ vatRate: null, gross: 1000, net: 1000, vat: 0 }]);
  await expectTalliesToMatchLedger(f);
  await f.till.replicate(sale);
  expect(await vatLines()).toEqual([{ vatRate: 8.1, gross: 1000, net: 925, vat: 75 }]);
  await expectTalliesToMatchLedger(f);
});

test("a period is made of the edition's own days, and hours start on its own hour", async () => {
  const f = await rig().festival({ timeZone: "Asia/Kathmandu" });
  const card = await f.card();
  const midnight = Date.parse("2026-07-04T00:00:00+05:45") / 1000;
  for (const [time, amount] of [
    [midnight - 1, 100],
    [midnight, 20],
    [midnight + 40 * 3600, 3],
  ]) {
    await f.till.send(f.till.transact(card, "Purchase", amount, { time }));
  }
  expect((await f.admin.getSales({ from: "2026-07-04", to: "2026-07-04" })).gross).toBe(20);
  expect((await f.admin.listSettlements({ to: "2026-07-04" }))[0]).toMatchObject({ gross: 120, owed: 123 });
  const { stepSeconds, bars } = await f.admin.getSales();
  expect([stepSeconds, bars.length, bars[0].gross, bars[1]]).toEqual([
    3600,
    42,
    100,
    { start: midnight, gross: 20, purchases: 1 },
  ]);
});

test("a merchant is never paid more than is owed, also by two people at once, and a payout is taken back once", async () => {
  const f = await rig().festival();
  await f.till.send(f.till.transact(await f.card(), "Purchase", 1420));
  const payout = { merchantId: f.merchantId, amount: 1420, reference: "Transfer 1" };
  const tries = await Promise.allSettled([f.admin.recordPayout(payout), f.admin.recordPayout(payout)]);
  expect(tries.map((one) => one.reason?.error ?? "paid").sort()).toEqual(["more_than_owed", "paid"]);
  expect(await f.admin.getSettlement({ merchantId: f.merchantId })).toMatchObject({
    gross: 1420,
    paidOut: 1420,
    owed: 0,
  });
  await expectTalliesToMatchLedger(f);

  const payoutId = tries.find((one) => one.value).value.id;
  await f.admin.reversePayout({ payoutId, reason: "Wrong merchant" });
  await expect(f.admin.reversePayout({ payoutId, reason: "Again" })).rejects.toMatchObject({
    error: "already_reversed",
  });
  expect((await f.admin.listSettlements())[0]).toMatchObject({ paidOut: 0, owed: 1420 });
  await expectTalliesToMatchLedger(f);
});

test("a sale does not wait for a fold or a payout that holds its merchant's rows", async () => {
  const f = await rig().festival();
  const card = await f.card();
  await f.till.send(f.till.transact(card, "Purchase", 100));
  await rig().backend.runJobs();
  const holder = await rig().backend.database.connect();
  try {
    await holder.query("begin");
    for (const table of ["ledger_tally", "product_tally", "merchants"])
      await holder.query(`select from ${table} for update`);
    await f.till.send(f.till.transact(card, "Purchase", 100));
    expect((await f.admin.getSales()).gross).toBe(200);
  } finally {
    holder.end();
  }
});

test("each shift's drawer has its own cash, and follows the operator's word over an unknown outcome", async () => {
  const f = await rig().festival();
  const card = await f.card(0);
  const { station } = f;
  const act = { time: rig().now, operatorId: null };
  const [early, late] = ["01", "02"].map((byte) => byte.repeat(8));
  const shift = (id, number, more) => ({
    kind: "shift",
    shift: {
      id,
      number,
      revision: 1,
      operatorId: null,
      openedAt: rig().now + number,
      openingFloat: 20_000,
      movements: [],
      closing: null,
      ...more,
    },
  });
  const withFee = station.transact(card, "TopUp", [item(1, "topup", 1, 10_000), item(2, "fee", -1, 500)], {
    shiftId: early,
  });
  const byBank = station.transact(card, "TopUp", 3000, { shiftId: early, paymentMethod: "bank_card" });
  const refund = station.transact(card, "Refund", 1420, { shiftId: early });
  const kept = station.transact(card.copy(), "TopUp", 700, { shiftId: late, status: "TerminalConfirmUnknown" });
  const closing = { ...act, expectedCash: 23_580, countedCash: 23_500, transactions: 3 };
  await station.replicate(
    withFee,
    byBank,
    shift(early, 1, { movements: [{ ...act, amount: -5000, reason: "To the safe" }], closing }),
    shift(late, 2),
  );
  expect((await f.admin.listShiftCash())[1]).toMatchObject({ expectedCash: 25_000, terminalExpectedCash: 23_580 });

  await station.replicate(refund, kept, station.handover(kept, true));
  expect(await f.admin.listShiftCash()).toMatchObject([
    { number: 2, cashTopUps: 700, expectedCash: 20_700, difference: null },
    { number: 1, cashTopUps: 10_000, bankCardTopUps: 3000, cashRefunds: 1420, expectedCash: 23_580, difference: -80 },
  ]);
  await expectTalliesToMatchLedger(f);
});

test("a shift that no terminal can close any more is not waited for", async () => {
  const f = await rig().festival();
  const opened = { number: 1, revision: 1, operatorId: null, openedAt: rig().now, openingFloat: 0 };
  await f.station.replicate({ kind: "shift", shift: { id: "01".repeat(8), ...opened, movements: [], closing: null } });
  expect((await f.admin.getStanding()).openShifts).toBe(1);
  await f.admin.declareLost({ assignmentId: f.station.id, reason: "Not in its box" });
  expect((await f.admin.getStanding()).openShifts).toBe(0);
});

test("closing warns of each terminal that may hold sales, until it has synced after the closing", async () => {
  const f = await rig().festival();
  const doubts = async () =>
    Object.fromEntries((await f.admin.getStanding()).mayHoldSales.map(({ name, doubt }) => [name, doubt]));
  expect(await doubts()).toEqual({ pos: "never_synced", station: "never_synced" });
  await f.syncAll();
  expect(await doubts()).toEqual({});
  rig().now += 600;
  await f.station.sync({ backlog: 3 });
  expect(await doubts()).toEqual({ pos: "silent", station: "backlog" });
  expect((await f.admin.getStanding()).silentTerminals.map(({ name }) => name)).toEqual(["gate", "pos"]);

  await f.syncAll();
  await f.admin.updateEdition({ closed: true });
  await f.syncAll([f.station]);
  expect(await doubts()).toEqual({ pos: "not_since_closing" });
  await f.syncAll([f.till]);
  expect(await doubts()).toEqual({});
});
