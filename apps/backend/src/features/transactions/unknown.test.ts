import { beforeEach, describe, expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";
import { item } from "../../../testing/terminal.ts";

const rig = backendForFile();
const UNKNOWN = { status: "TerminalConfirmUnknown" };
const ORDERS = ["ROH", "RHO", "ORH", "OHR", "HRO", "HOR"];
let f;
let card;

beforeEach(async () => {
  f = await rig().festival();
  card = await f.card();
});

/** Delivers the Replication, the card's Outcome and the Handover in this order, and taps the card once more. */
async function play(type, written, happened, order) {
  const terminal = type === "Purchase" || type === "Chargeback" ? f.till : f.station;
  const worth = type === "TopUp" ? [item(1, "topup", 1, 1100), item(2, "fee", -1, 100)] : 1000;
  const sale = terminal.transact(written ? card : card.copy(), type, worth, UNKNOWN);
  const onCard = written ? sale.event : f.gate.write(card, { kind: "seal" });
  const steps = {
    R: () => terminal.replicate(sale),
    O: () => f.gate.upload(onCard),
    H: () => terminal.replicate(terminal.handover(sale, happened)),
  };
  for (const step of order + order) await steps[step]();
  await f.gate.tap(card);
}

describe.each([
  ["Purchase", true, false, { customer: 10_000, merchant: 0 }],
  ["Refund", true, false, { customer: 10_000, topup: -10_000 }],
  ["TopUp", false, true, { customer: 11_000, fee: 100, topup: -11_100 }],
  ["Chargeback", false, true, { customer: 11_000, merchant: -1000 }],
])("a %s that is on the card: %s, and whose other half happened: %s", (type, written, happened, balances) => {
  test.each(ORDERS)("makes the customer whole, once, in the order %s", async (order) => {
    await play(type, written, happened, order);
    expect(await f.admin.getBalances()).toMatchObject(balances);
    expect([card.balance, await f.review()]).toEqual([balances.customer, []]);
  });
});

test.each([
  ["Purchase", false, true, 10_000],
  ["Refund", false, true, 10_000],
  ["TopUp", true, false, 11_000],
  ["Chargeback", true, false, 11_000],
])(
  "a %s that is on the card: %s, and whose other half happened: %s, goes to review",
  async (type, written, happened, balance) => {
    await play(type, written, happened, "RHO");
    expect([card.balance, await f.account(card), await f.review()]).toEqual([
      balance,
      balance,
      ["halves_disagree customer_gained"],
    ]);
  },
);

test.each([true, false])("when both halves agree (%s), nothing more happens", async (both) => {
  await play("Purchase", both, both, "ROH");
  const balance = both ? 9000 : 10_000;
  expect([card.balance, await f.account(card), await f.review()]).toEqual([balance, balance, []]);
});

test("an unknown outcome is in review, and asks the next tap to seal the card, until it settles", async () => {
  await f.till.replicate(f.till.transact(card.copy(), "Purchase", 1000, UNKNOWN));
  const [{ id }] = await f.admin.listReviewItems({ kind: "unknown_outcome" });
  await expect(f.admin.resolveReviewItem({ itemId: id, resolution: "Never mind" })).rejects.toMatchObject({
    status: 409,
  });
  expect((await f.gate.info(card)).unsettledCounter).toBe(3);
  f.gate.write(card, { kind: "seal" });
  expect([(await f.gate.info(card)).unsettledCounter, await f.review()]).toEqual([null, []]);
});

test.each([
  [true, "Committed"],
  [false, "Aborted"],
])("the next event alone tells whether it was written (%s)", async (written, state) => {
  await f.till.replicate(f.till.transact(written ? card : card.copy(), "Purchase", 1000, UNKNOWN));
  if (!written) f.gate.write(card, { kind: "seal" });
  await f.gate.upload(f.gate.write(card, { kind: "checkin" }));
  expect(await f.states(card)).toEqual(["Committed", state]);
});

test.each(["RO", "OR"])("a rejected event still shows that the card holds it, in the order %s", async (order) => {
  await f.admin.updateEdition({ policy: { singleTxLimit: 4000 } });
  await f.syncAll();
  const sale = f.till.transact(card, "Purchase", 5000, UNKNOWN);
  for (const step of order) await (step === "R" ? f.till.replicate(sale) : f.gate.upload(sale.event));
  expect([await f.account(card), await f.review()]).toEqual([5000, ["rejected_event single_tx_limit_exceeded"]]);
});

test.each([true, false])(
  "an outcome whose event and the next are both lost is left to a manager, and never guessed (written: %s)",
  async (written) => {
    const topUp = f.station.transact(written ? card : card.copy(), "TopUp", 1000, UNKNOWN);
    await f.station.replicate(topUp, f.station.handover(topUp, true));
    if (!written) f.gate.write(card, { kind: "seal" });
    f.gate.write(card, { kind: "seal" });
    await f.gate.upload(f.gate.write(card, { kind: "checkin" }));
    await f.syncAll();
    expect([await f.states(card), await f.account(card), await f.review()]).toEqual([
      ["Committed", "TerminalConfirmUnknown"],
      10_000,
      ["unknown_outcome write_unconfirmed"],
    ]);
  },
);

test("a handover cannot be taken back", async () => {
  const sale = f.till.transact(card, "Purchase", 1000, UNKNOWN);
  const results = await f.till.replicate(sale, f.till.handover(sale, true), f.till.handover(sale, false));
  expect(results.map((one) => one.error ?? one.result)).toEqual(["stored", "stored", "conflict"]);
});

test("a voucher that paid for goods which were never handed over is given again", async () => {
  await f.admin.grantVoucher({ cardId: card.cardId, name: "Free drink" });
  const sale = f.till.transact(
    card,
    "Purchase",
    [{ ...item(1, "product", 1, 0), voucher: { number: 0, discount: 500 } }],
    UNKNOWN,
  );
  await f.till.replicate(sale, f.till.handover(sale, false));
  expect((await f.gate.info(card)).vouchers).toMatchObject([{ number: 1, name: "Free drink" }]);
});

test("so is a voucher in a basket that paid the guest for deposits", async () => {
  await f.admin.grantVoucher({ cardId: card.cardId, name: "Free drink" });
  const drink = { ...item(2, "product", 1, 0), voucher: { number: 0, discount: 500 } };
  const sale = f.till.transact(card, "Chargeback", [item(1, "product", 1, 200), drink], UNKNOWN);
  await f.till.replicate(sale, f.till.handover(sale, false));
  expect((await f.gate.info(card)).vouchers).toMatchObject([{ number: 1, name: "Free drink" }]);
  expect(await f.review()).toEqual(["halves_disagree customer_gained"]);
});

test.each([
  [true, 9000],
  [false, 10_000],
])(
  "on a card that was replaced, it follows the handover (%s) once every terminal has synced",
  async (happened, balance) => {
    const sale = f.till.transact(card.copy(), "Purchase", 1000, UNKNOWN);
    await f.till.replicate(sale, f.till.handover(sale, happened));
    const next = await f.card(0);
    await f.admin.replaceCard({ cardId: card.cardId, newCardId: next.cardId, reason: "Damaged" });
    await f.syncAll([f.station, f.till]);
    expect(await f.account(next)).toBe(9000);
    await f.syncAll();
    await f.gate.tap(next);
    expect([next.balance, await f.account(card), await f.review()]).toEqual([balance, 0, []]);
  },
);

test("a charge whose answer is lost with its till goes to review, until the till turns up", async () => {
  const sale = f.till.transact(card, "Purchase", 1500, { status: "TerminalConfirmUnknown" });
  await f.till.replicate(sale);
  await f.gate.tap(card);
  await f.admin.declareLost({ assignmentId: f.till.id, reason: "Stolen" });
  await f.syncAll([f.station, f.gate]);
  expect(await f.review()).toEqual(["answer_lost write_unconfirmed"]);
  await f.till.replicate(f.till.handover(sale, false));
  await f.syncAll([f.station, f.gate]);
  expect([await f.review(), await f.account(card)]).toEqual([[], 10_000]);
});
