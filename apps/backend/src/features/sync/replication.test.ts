import { beforeEach, describe, expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";
import { item, TestTerminal } from "../../../testing/terminal.ts";

const rig = backendForFile();
let f;
let card;

beforeEach(async () => {
  f = await rig().festival();
  card = await f.card();
});

const changed = (sale, changes) => ({ ...sale, transaction: { ...sale.transaction, ...changes } });
const outcomes = (results) => results.map((one) => one.error ?? one.result);

test("a sale that is sent again because the reply was lost is booked once, under one integer id", async () => {
  const sale = f.till.transact(card, "Purchase", [item(1, "product", 2, 450), item(2, "deposit", -1, 200)]);
  const [first] = await f.till.replicate(sale);
  const { transactionId } = first;
  expect(first).toEqual({ sequence: 0, result: "stored", transactionId: expect.any(Number) });
  expect(await f.till.replicate(sale, sale)).toMatchObject([{ result: "duplicate", transactionId }, { transactionId }]);
  expect((await f.admin.getTransaction({ transactionId })).items).toEqual(sale.transaction.items);
  expect(await f.account(card)).toBe(9300);
});

test("an item that is refused for good is set aside for review, and each of the others gets its own answer", async () => {
  const [first, second] = [f.till.transact(card, "Purchase", 100), f.till.transact(card, "Purchase", 200)];
  const results = await f.till.replicate(
    first,
    { kind: "transaction", transaction: { amount: "\u0000" } },
    { kind: "rumour" },
    second,
  );
  expect(results.map(({ sequence }) => sequence)).toEqual([0, 1, 2, 3]);
  expect(outcomes(results)).toEqual(["stored", "malformed", "malformed", "stored"]);
  expect([await f.account(card), await f.review()]).toEqual([
    9700,
    ["refused_record malformed", "refused_record malformed"],
  ]);
});

test("what is acknowledged is in the database, and a batch that fails acknowledges and keeps nothing", async () => {
  const { query } = rig().backend.database;
  const sales = [f.till.transact(card, "Purchase", 100), f.till.transact(card, "Purchase", 666)];
  await query(`create function full_disk() returns trigger language plpgsql as
    $$ begin raise 'no space left' using errcode = 'disk_full'; end $$`);
  await query(
    "create trigger full_disk before insert on postings for each row when (new.amount = 666) execute function full_disk()",
  );
  await expect(f.till.replicate(...sales)).rejects.toThrow(/503/);
  expect(await f.account(card)).toBe(10_000);
  expect(outcomes(await f.till.replicate(sales[0]))).toEqual(["stored"]);
  await query("drop function full_disk cascade");
  expect(outcomes(await f.till.replicate(...sales))).toEqual(["duplicate", "stored"]);
  expect(await f.account(card)).toBe(9234);
});

test("sales that hit one account at the same moment do not overwrite each other", async () => {
  const tills = [f.till, await f.enrol("pos"), await f.enrol("pos"), await f.enrol("pos")];
  const sales = Array.from({ length: 20 }, (_, index) => [
    tills[index % 4],
    tills[index % 4].transact(card, "Purchase", 100),
  ]);
  const topUps = Array.from({ length: 4 }, () => f.admin.topUpCard({ cardId: card.cardId, amount: 7, reason: "Gift" }));
  const uploads = tills.map(async (till) => {
    for (const [, sale] of sales.filter(([seller]) => seller === till)) await till.send(sale);
  });
  await Promise.all([...topUps, ...uploads]);
  expect(await f.account(card)).toBe(8028);
  expect((await f.gate.info(card)).deliveries.map(({ number }) => number)).toEqual([1, 2, 3, 4]);
});

test("a transaction that contradicts itself is malformed", async () => {
  const sale = f.till.transact(card, "Purchase", 100);
  const { event } = sale.transaction;
  const wrong = [
    { amount: 99 },
    { items: [item(1, "product", 1, 50), item(1, "product", 1, 50)] },
    { items: [item(1, "topup", 1, 100)] },
    { event: null },
    { tagTransactionNumber: 9 },
    { original: { assignmentId: 1, transactionNumber: 1 } },
    ...[
      { type: "credit" },
      { amount: 99 },
      { cardId: "000000000001" },
      { origin: { ...event.origin, transactionNumber: 9 } },
    ].map((change) => ({ event: { ...event, ...change } })),
  ];
  expect(outcomes(await f.till.replicate(...wrong.map((one) => changed(sale, one))))).toEqual(
    wrong.map(() => "malformed"),
  );
  expect(await f.states(card)).toEqual(["Committed"]);
});

test.each([
  ["till", "Purchase Chargeback"],
  ["station", "TopUp Refund"],
  ["gate", ""],
])("a %s may book only: %s", async (name, allowed) => {
  const types = ["Purchase", "TopUp", "Chargeback", "Refund"];
  const results = await f[name].replicate(...types.map((type) => f[name].transact(card, type, 100)));
  expect(outcomes(results)).toEqual(types.map((type) => (allowed.includes(type) ? "stored" : "forbidden")));
});

test("a sale is booked for the token's merchant, whatever position it names", async () => {
  const { id: merchantId } = await f.admin.createMerchant({ name: "Grill" });
  const positionId = await f.position("pos", { merchantId });
  await f.till.replicate(f.till.transact(card, "Purchase", 100, { positionId }));
  expect((await f.admin.getBalances()).merchants.map(({ balance }) => balance)).toEqual([100, 0]);
});

test("a till keeps its bank-card machine while it may hold top-ups, which could not be booked afterwards", async () => {
  const till = await f.enrol("pos", { openLoop: true });
  const { id } = till.settings.position;
  const turnOff = () => f.admin.updatePosition({ id, openLoop: false });
  await f.syncAll([till]);
  const topUp = till.transact(card, "TopUp", 2500, { paymentMethod: "bank_card" });
  rig().now += 3600;
  await expect(turnOff()).rejects.toMatchObject({ error: "till_not_synced" });
  await till.sync({ backlog: 1 });
  await expect(turnOff()).rejects.toMatchObject({ error: "till_not_synced" });
  await f.admin.updatePosition({ id, name: "Renamed", openLoop: true });

  await till.send(topUp);
  await f.syncAll([till]);
  expect([(await turnOff()).openLoop, await f.account(card)]).toEqual([false, 12_500]);
});

test("the same id with other content is a logged conflict", async () => {
  const sale = f.till.transact(card, "Purchase", 100);
  const results = await f.till.replicate(sale, changed(sale, { items: [item(1, "product", 2, 50)] }));
  expect(outcomes(results)).toEqual(["stored", "conflict"]);
  expect(await f.admin.listInvalidTransitions()).toMatchObject([{ reason: "other_content" }]);
  expect((await f.till.sync()).numbersReused).toBe(false);
});

test("a committed sale is booked even if its event is rejected, and the rejection goes to review", async () => {
  await f.admin.updateEdition({ policy: { singleTxLimit: 4000 } });
  await f.syncAll();
  const sale = f.till.transact(card, "Purchase", 5000);
  await f.till.send(sale);
  expect([await f.account(card), await f.review()]).toEqual([5000, ["rejected_event single_tx_limit_exceeded"]]);
});

test.each([true, false])(
  "one event is booked once though it also arrives without its origin (first: %s)",
  async (first) => {
    f.gate.write(card, { kind: "checkin" });
    const sale = f.till.transact(card, "Purchase", 100);
    const thirdParty = await f.apiClient("pos");
    const steps = [() => thirdParty.upload({ ...sale.event, origin: undefined }), () => f.till.replicate(sale)];
    for (const step of first ? steps : steps.reverse()) await step();
    expect(await f.account(card)).toBe(9900);
  },
);

test("a repeated UID and tag transaction number is booked and monitored, but an aborted try is no repeat", async () => {
  await f.till.replicate(
    f.till.transact(card.copy(), "Purchase", 50, { status: "Aborted" }),
    f.till.transact(card.copy(), "Purchase", 100),
  );
  expect(await f.review()).toEqual([]);
  expect(outcomes(await f.till.replicate(f.till.transact(card, "Purchase", 200)))).toEqual(["stored"]);
  expect([await f.account(card), await f.review()]).toEqual([9700, ["repeated_tag_number same_card"]]);
});

test("a shift's highest revision stands, in whichever order they arrive", async () => {
  const shift = { id: "00000000000000aa", number: 1, operatorId: null, openedAt: 5, movements: [], closing: null };
  const revision = (n) => ({ kind: "shift", shift: { ...shift, revision: n, openingFloat: 100 * n } });
  expect(outcomes(await f.station.replicate(revision(1), revision(3), revision(2)))).toEqual([
    "stored",
    "stored",
    "duplicate",
  ]);
  expect(await f.admin.listShifts()).toMatchObject([{ assignmentId: f.station.id, revision: 3, openingFloat: 300 }]);
});

describe("an online reserve", () => {
  const reserve = async (amount, on = card, till = f.till) =>
    (await till.reserve(on, till.transact(on.copy(), "Purchase", 1, { amount }))).body;

  test("is judged by the card, so a top-up from a station that is offline counts", async () => {
    f.station.transact(card, "TopUp", 5000);
    expect(await reserve(15_000)).toMatchObject({ refusal: null, info: { balance: 10_000 } });
    expect((await reserve(15_001)).refusal).toBe("insufficient_balance");
    expect(await f.states(card)).toEqual(["Committed", "Reserve", "ReservePending"]);
  });

  test("leaves what a pending deduction will take", async () => {
    await f.admin.requestRefund({ cardId: card.cardId, amount: 4000, reason: "Asked" });
    expect([(await reserve(6001)).refusal, (await reserve(6000)).refusal]).toEqual(["insufficient_balance", null]);
  });

  test("is refused over the single limit, for an outdated card and for a blocked one", async () => {
    const old = card.copy();
    await f.gate.upload(f.gate.write(card, { kind: "checkin" }));
    expect([(await reserve(50_001)).refusal, (await reserve(1, old)).refusal]).toEqual([
      "over_single_limit",
      "card_outdated",
    ]);
    await f.admin.blockCard({ cardId: card.cardId, reason: "Lost" });
    expect((await reserve(1)).refusal).toBe("card_blocked");
    expect(await f.states(card)).toEqual(["Committed"]);
  });

  test("replaces an earlier one on the same card and counter, and may itself be repeated", async () => {
    await reserve(10_000, card, await f.enrol("pos"));
    const sale = f.till.transact(card.copy(), "Purchase", 10_000);
    for (const _ of [1, 2]) expect((await f.till.reserve(card, sale)).body.refusal).toBe(null);
    expect(await f.states(card)).toEqual(["Committed", "ReserveExpired", "ReservePending"]);
  });

  test("is for a till's purchase or a station's refund", async () => {
    expect((await reserve(1, card, f.station)).error).toBe("forbidden");
    expect((await f.station.reserve(card, f.station.transact(card.copy(), "Refund", 100))).body.refusal).toBe(null);
  });
});

describe("a lost terminal", () => {
  test("has its sales booked from events, and when it turns up they gain their items and fee and nothing twice", async () => {
    const topUp = f.station.transact(card, "TopUp", [item(1, "topup", 1, 10_000), item(2, "fee", -1, 500)]);
    await f.gate.upload(topUp.event);
    await f.admin.declareLost({ assignmentId: f.station.id, reason: "Not in its box" });
    expect(await f.admin.getBalances()).toMatchObject({ customer: 19_500, fee: 0, topup: -19_500 });
    expect(await f.review()).toEqual(["booked_from_event lost"]);

    const results = await f.station.replicate(topUp, topUp);
    expect(outcomes(results)).toEqual(["stored", "duplicate"]);
    expect(await f.admin.getBalances()).toMatchObject({ customer: 19_500, fee: 500, topup: -20_000 });
    expect((await f.admin.getTransaction({ transactionId: results[0].transactionId })).items).toHaveLength(2);
  });

  test("has a chargeback that was taken for a top-up put right when it turns up", async () => {
    const till = await f.enrol("pos", { openLoop: true });
    const chargeback = till.transact(card, "Chargeback", 300);
    await f.admin.declareLost({ assignmentId: till.id, reason: "Gone" });
    await f.gate.upload(chargeback.event);
    await till.replicate(chargeback);
    expect(await f.admin.getBalances()).toMatchObject({ customer: 10_300, merchant: -300, topup: -10_000 });
  });

  test("books nothing on a third party's word, so a till's token cannot make a top-up in a station's name", async () => {
    const topUp = f.station.transact(card, "TopUp", 900);
    await (await f.apiClient("pos")).upload(topUp.event);
    await f.admin.declareLost({ assignmentId: f.station.id, reason: "Gone" });
    expect([await f.account(card), await f.review()]).toEqual([10_000, ["unbooked_event role_not_allowed"]]);
    await f.station.replicate(topUp);
    expect(await f.account(card)).toBe(10_900);
  });

  test("books nothing that its role could not", async () => {
    await f.admin.declareLost({ assignmentId: f.gate.id, reason: "Stolen", revoke: true });
    await f.till.upload(f.gate.transact(card, "TopUp", 900).event);
    expect([await f.account(card), await f.review()]).toEqual([10_000, ["unbooked_event role_not_allowed"]]);
    expect((await f.gate.call("cardInfo", { card: card.data })).status).toBe(401);
  });
});

describe("a terminal that was restored from an old copy", () => {
  const renew = async (nonce = "ab".repeat(16)) => (await f.till.call("renew", { nonce })).body;

  test("learns that it is behind from the round and the highest number", async () => {
    const copy = f.till.mark;
    await f.till.send(f.till.transact(card, "Purchase", 100));
    await f.gate.upload(f.till.transact(card, "Purchase", 100).event);
    f.till.mark = copy;
    expect(await f.till.sync()).toMatchObject({ round: 2, highestTransactionNumber: 2, numbersReused: false });
  });

  test.each([
    ["a replication", (second) => f.till.replicate(second)],
    ["a card event", (second) => f.gate.upload(second.event)],
    ["a reserve", (second, before) => f.till.reserve(before, second)],
  ])("is found out by %s under a used number, and after renewing both sales are booked once", async (_, show) => {
    await f.till.send(f.till.transact(card, "Purchase", 100));
    f.till.lastNumber = 0;
    const before = card.copy();
    const second = f.till.transact(card, "Purchase", 200);
    await show(second, before);
    expect([await f.account(card), (await f.till.sync()).numbersReused]).toEqual([9900, true]);

    const renewed = new TestTerminal(f.till.link, await renew());
    await f.till.send(second);
    await f.till.send(second);
    await renewed.send(renewed.transact(card, "Purchase", 400));
    expect([await f.account(card), (await renewed.sync()).numbersReused]).toEqual([9300, false]);
    expect((await f.gate.info(card)).deliveries).toEqual([]);
  });

  test("cannot abort, with no event, a sale that it had gone on to make", async () => {
    const sale = f.till.transact(card, "Purchase", 100);
    await f.gate.upload(sale.event);
    expect(outcomes(await f.till.replicate(changed(sale, { status: "Aborted", event: null })))).toEqual(["conflict"]);
    expect((await f.till.sync()).numbersReused).toBe(true);
    await renew();
    expect(await f.account(card)).toBe(9900);
  });

  test("gets the same new assignment when it asks again, and another with another nonce", async () => {
    const [first, again, other] = [await renew(), await renew(), await renew("cd".repeat(16))];
    expect(again).toEqual(first);
    expect(new Set([f.till.id, first.assignmentId, other.assignmentId]).size).toBe(3);
  });
});

test("a second void of one top-up, or one with other figures, is booked and reviewed", async () => {
  const card = await f.card(20_000);
  const original = { assignmentId: f.station.id, transactionNumber: f.station.lastNumber + 1 };
  await f.station.send(f.station.transact(card, "TopUp", 5000));
  const reviews = [];
  for (const amount of [5000, 5000, 100]) {
    await f.station.send(f.station.transact(card, "Refund", amount, { original }));
    reviews.push((await f.review()).at(-1));
  }
  expect(reviews).toEqual([undefined, "doubtful_void voided_twice", "doubtful_void void_differs"]);
  expect(await f.account(card)).toBe(14_900);
});
