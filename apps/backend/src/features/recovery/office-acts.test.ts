import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { TestBackend } from "../../../testing/festival.ts";
import { sharedPostgres } from "../../../testing/postgres.ts";

const reason = "Test";
let rig;
let f;
let card;
let cardId;

beforeEach(async () => {
  rig = await TestBackend.on(await (await sharedPostgres()).createDatabase(), { log: { level: "error" } });
  f = await rig.festival();
  card = await f.card();
  cardId = card.cardId;
});

afterEach(() => rig.close());

async function loseInRestore(acts) {
  await f.syncAll();
  const backup = await rig.backUp();
  await acts();
  rig.now += 600;
  await rig.restore(backup);
  await f.admin.declareRestore({ reason });
}

const topUp = () => f.admin.topUpCard({ cardId, amount: 700, reason });
const refund = () => f.admin.requestRefund({ cardId, amount: 700, reason });
const statuses = async () => (await f.admin.listRefunds()).map(({ status }) => status);

async function chargeBack() {
  const { id } = (await f.admin.listTransactions({ cardId })).find(({ type }) => type === "Purchase");
  await f.admin.chargeBack({ transactionId: id, reason });
}

async function settled(held = card) {
  await f.syncAll();
  await f.gate.tap(held);
  return [held.balance, await f.account(held)];
}

test("a lost deduction that emptied the card is not taken for an earlier and larger one", async () => {
  await f.admin.requestRefund({ cardId, amount: 6000, reason });
  const first = f.till.write(card, { kind: "delivery", amount: -6000 });
  await loseInRestore(() => f.admin.requestRefund({ cardId, reason }));
  await f.gate.upload(f.gate.write(card, { kind: "delivery", amount: -4000 }));
  await f.till.upload(first);
  expect(await f.admin.listRefunds()).toMatchObject([{ status: "held", amount: 6000 }]);
});

test.each([3000, 11_000])("%i of a replaced card's money, after another delivery, comes only once", async (amount) => {
  const next = await f.card(0);
  await f.admin.topUpCard({ cardId: next.cardId, amount: 700, reason });
  await f.gate.tap(next);
  await loseInRestore(() => f.gate.write(next, { kind: "delivery", amount }));
  await f.gate.upload(next.newest);
  await f.syncAll();
  await f.admin.replaceCard({ cardId, newCardId: next.cardId, reason });
  expect(await settled(next)).toEqual([10_700, 10_700]);
});

test("terminals are told while a card's delivery is held", async () => {
  await loseInRestore(() => {});
  await topUp();
  await f.till.sync();
  expect(f.till.snapshot.get(cardId)).toMatchObject({ deliveries: [], holding: true });
  await f.syncAll();
  expect(await f.till.info(card)).not.toHaveProperty("holding");
});

describe("an act that the card has taken, and a restore has lost", () => {
  const lose = (act) =>
    loseInRestore(async () => {
      await act();
      await f.gate.tap(card);
    });

  test.each([
    ["top-up", topUp, 10_000, []],
    ["chargeback", chargeBack, 10_000, []],
    ["refund", refund, 8600, ["held"]],
  ])("does not reach the card twice when it is done again: %s", async (_, act, balance, refunds) => {
    await f.till.send(f.till.transact(card, "Purchase", 700));
    await lose(act);
    await f.gate.upload(card.newest);
    await act();
    expect([await settled(), await statuses()]).toEqual([[balance, balance], refunds]);
    expect(await f.review()).not.toContain("unmatched_delivery no_such_delivery");
  });

  test("nor when the card is seen before the delivery's event is", async () => {
    await lose(topUp);
    const lost = card.newest;
    rig.now++;
    await f.gate.upload(f.gate.write(card, { kind: "seal" }));
    await topUp();
    await f.gate.upload(lost);
    expect(await settled()).toEqual([10_700, 10_700]);
  });

  test.each([
    ["done again", topUp],
    ["settled", () => f.admin.settleDifference({ cardId, correct: "account", reason })],
  ])("swallows no new one of its amount, once it is %s", async (_, mend) => {
    await lose(topUp);
    await f.gate.upload(card.newest);
    await mend();
    await topUp();
    expect(await settled()).toEqual([11_400, 11_400]);
  });
});

describe("a refund that may have been paid since the backup", () => {
  const named = () => ({ cardId, serial: 1, reason });

  test("is held until finance says that it was not, and again after another restore", async () => {
    await refund();
    await f.gate.tap(card);
    for (const _ of [1, 2]) {
      await loseInRestore(() => f.admin.payOutRefund(named()));
      expect(await statuses()).toEqual(["held"]);
      expect(await f.admin.confirmRefundUnpaid(named())).toMatchObject({ status: "payable", amount: 700 });
    }
    expect(await f.review()).toContain("backend_restored refunds_held");
  });

  test.each([
    ["record first", "payOutRefund", 9300],
    ["event first", "payOutRefund", 9300],
    ["record first", "returnRefund", 10_000],
  ])("is not moved by a replacement: %s, then %s", async (order, answer, balance) => {
    await refund();
    await loseInRestore(async () => {
      await f.gate.tap(card);
      await f.admin.payOutRefund(named());
    });
    const next = f.station.issue();
    const issue = { kind: "issue", time: rig.now, operatorId: null, cardTypeId: null, replaces: cardId };
    if (order === "event first") await f.gate.upload(card.newest);
    await f.station.replicate({ ...issue, cardId: next.cardId, uid: next.newest.uid });
    await f.station.tap(next);
    await f.gate.upload(card.newest);
    expect([await settled(next), await statuses()]).toEqual([[9300, 9300], ["held"]]);
    await f.admin[answer](named());
    expect([await settled(next), await f.account(card)]).toEqual([[balance, balance], 0]);
  });

  test("is returned and not paid when a replacement had already given its money to the new card", async () => {
    await refund();
    const next = f.station.issue();
    const issue = { kind: "issue", time: rig.now, operatorId: null, cardTypeId: null, replaces: cardId };
    const replace = () => f.station.replicate({ ...issue, cardId: next.cardId, uid: next.newest.uid });
    await loseInRestore(async () => {
      await replace();
      await f.station.tap(next);
    });
    await f.station.sync();
    await replace();
    await f.station.upload(...next.events);
    await f.syncAll();
    await f.syncAll();
    await expect(f.admin.confirmRefundUnpaid(named())).rejects.toMatchObject({ error: "card_retired" });
    await f.admin.returnRefund(named());
    expect([await settled(next), await f.account(card)]).toEqual([[10_000, 10_000], 0]);
  });
});
