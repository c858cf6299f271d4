import { classifyCard } from "@taptill/card-format";
import { isGuarded } from "@taptill/tx-engine";
import { describe, expect, test } from "vitest";
import { dumpsPresent, loadDump } from "../pcsc/dumps.ts";
import { pullAtCommit } from "./counter.ts";
import { agreed, Venue } from "./venue.ts";

const venue = new Venue();
const PAID = { kind: "result", outcome: { kind: "done" } };
const refused = (refusal) => ({ kind: "result", outcome: { kind: "refused", refusal } });

describe("tap, basket, tap", () => {
  test("online: the first tap fetches online info, checkout reserves, and the second tap commits", async () => {
    const { till, card, cardId, festival } = venue;
    await festival.admin.topUpCard({ cardId, amount: 700, reason: "Gift" });
    till.calls.length = 0;
    await till.tap(card);
    expect(till.view.card).toMatchObject({ balance: 10_700, delivered: 700 });
    await till.do("addFreeAmount", { amount: 5500, vatRate: 0, name: "Drinks" });
    await till.do("pay", {});
    expect(till.calls).toEqual(["/api/card-info", "/api/reserve"]);
    expect((await venue.states()).at(-1)).toBe("ReservePending");
    expect(await till.tap(card)).toMatchObject(PAID);
    expect([till.view.basket.lines, till.view.card]).toEqual([[], null]);
    expect(await venue.outcome()).toEqual(agreed(5200));
  });

  test("offline: the snapshot stands in for online info, and only the first failure is waited for", async () => {
    const { till, card, cardId, festival } = venue;
    await festival.admin.topUpCard({ cardId, amount: 700, reason: "Gift" });
    await till.sync();
    till.connected = false;
    till.calls.length = 0;
    await till.tap(card);
    await till.do("addFreeAmount", { amount: 10_500, vatRate: 0, name: "Drinks" });
    await till.do("pay", {});
    expect(await till.tap(card)).toMatchObject(PAID);
    expect(till.calls).toEqual(["/api/card-info"]);
    till.connected = true;
    expect(await venue.outcome()).toEqual(agreed(200));
  });

  test("the reserve refuses when the backend has a deduction that the till had not heard of", async () => {
    const { till, card, cardId, festival } = venue;
    await till.tap(card);
    await festival.admin.requestRefund({ cardId, amount: 8000, reason: "Asked for" });
    await till.do("addFreeAmount", { amount: 5500, vatRate: 0, name: "Drinks" });
    await till.do("pay", {});
    expect(till.view.activity).toMatchObject(refused("insufficient_balance"));
    expect(till.view.basket.total).toBe(5500);
  });

  test("a cancel before the second tap aborts the reserved transaction", async () => {
    const { till, card } = venue;
    await till.tap(card);
    await till.do("addFreeAmount", { amount: 5500, vatRate: 0, name: "Drinks" });
    await till.do("pay", {});
    expect(await till.tap(await venue.station.newCard())).toMatchObject({
      kind: "waiting",
      prompt: { need: "same_card" },
    });
    await till.do("cancel", {});
    expect(await venue.outcome()).toEqual(agreed(10_000));
    expect(await venue.states()).toEqual(["Committed", "Aborted"]);
  });

  test("a customer is not refused because the station that topped them up is offline", async () => {
    const { station, till, card } = venue;
    station.connected = false;
    await station.do("topUp", { paid: 5000, method: "cash" });
    await station.tap(card);
    expect(await till.sell(card, 14_000)).toMatchObject(PAID);
    station.connected = true;
    expect(await venue.outcome()).toEqual(agreed(1000));
  });

  test("a first tap that no basket follows is forgotten, and a payment left armed lapses", async () => {
    const { till, card, backend } = venue;
    await till.tap(card);
    backend.now += 21;
    await till.tick();
    expect(till.view.card).toBeNull();
    await till.ringUp(100);
    backend.now += 121;
    await till.tick();
    expect(till.view.activity).toMatchObject({ outcome: { kind: "cancelled" } });
  });
});

describe("never twice", () => {
  test("a card left on the reader does not pay for the next basket until it is lifted and tapped", async () => {
    const { till, card } = venue;
    await till.ringUp(100);
    await till.place(card);
    await till.ringUp(200);
    expect(till.view.activity).toMatchObject({ kind: "waiting", liftFirst: true });
    expect(await till.tap(card)).toMatchObject({ outcome: { card: { balance: 9700 } } });
  });

  test.each([
    ["flickers at the edge of the field", (till, card) => till.place(card)],
    [
      "is still there when the reader is plugged in again",
      async (till) => {
        till.reader.unplug();
        venue.backend.now += 60;
        till.reader.plug();
        await till.terminal.settled();
      },
    ],
  ])("nor does one that %s", async (_, disturb) => {
    const { till, card } = venue;
    await till.ringUp(100);
    await till.place(card);
    await disturb(till, card);
    await till.ringUp(200);
    expect(till.view.activity).toMatchObject({ kind: "waiting", liftFirst: true });
    expect(await till.tap(card)).toMatchObject(PAID);
  });

  test("a double touch on Pay or on Top up, with the card resting, moves money once", async () => {
    const { till, station, card } = venue;
    await till.place(card);
    await till.do("addFreeAmount", { amount: 100, vatRate: 0, name: "Drinks" });
    await Promise.all([1, 2].map(() => till.terminal.command("pay", {})));
    till.reader.remove();
    venue.backend.now += 60;
    await station.place(card);
    await Promise.all([1, 2].map(() => station.terminal.command("topUp", { paid: 1000, method: "cash" })));
    expect([till.view.activity, station.view.activity]).toMatchObject([PAID, PAID]);
    expect(await venue.outcome()).toEqual(agreed(10_900));
  });

  test("a sale that committed just before a crash is on the screen afterwards, but not after an orderly stop", async () => {
    const { till, card } = venue;
    await till.sell(card, 5500);
    till.crash();
    till.start();
    expect(till.view.activity).toMatchObject({ ...PAID, job: "pay", amount: 5500 });
    await till.sell(card, 100);
    await till.terminal.close();
    till.crash();
    till.start();
    expect(till.view.activity.kind).toBe("idle");
  });

  test("a result waits after a crash for however long it takes, and one that was read never comes back", async () => {
    const { till, card, backend } = venue;
    const restart = async () => {
      backend.now += 3600;
      await till.tick();
      till.crash();
      till.start();
      return till.view.activity.kind;
    };
    await till.sell(card, 5500);
    till.crash();
    till.start();
    expect(await restart()).toBe("result");
    await till.ringUp(100);
    expect(await restart()).toBe("idle");
    await till.sell(card, 100);
    expect(await restart()).toBe("idle");
  });

  test("a bank-card top-up that stands is on the screen after a crash in the purchase that followed it", async () => {
    const { till, card } = venue;
    await till.sell(card, 12_000);
    await till.do("confirmOpenLoop", {});
    const reserving = Promise.withResolvers();
    till.meddle = () => new Promise(() => reserving.resolve());
    till.reader.place(card);
    await reserving.promise;
    till.reader.remove();
    till.crash();
    till.start();
    const sales = [
      { type: "TopUp", status: "Committed", amount: 2000 },
      { type: "Purchase", status: "Aborted" },
    ];
    expect(till.view.activity).toMatchObject({ job: "pay", outcome: { kind: "cancelled", sales } });
  });
});

describe("unknown outcomes", () => {
  test.each([
    ["charged, and no goods: the customer gets it back", "new", false, 10_000, []],
    ["charged, and goods handed over: it stands", "new", true, 4500, []],
    ["not charged, and no goods: nothing to do", "old", false, 10_000, []],
    ["not charged, and goods handed over: a manager hears of it", "old", true, 10_000, [expect.any(String)]],
  ])("%s", async (_, tear, happened, balance, review) => {
    const { till, card } = venue;
    pullAtCommit(till, tear);
    expect(await till.sell(card, 5500)).toMatchObject({ prompt: { need: "tap_again", unsure: true } });
    await till.do("giveUp", {});
    const [question] = till.view.questions;
    await venue.outcome();
    await till.do("answerUnknown", {
      assignmentId: question.assignmentId,
      transactionNumber: question.transactionNumber,
      happened,
    });
    expect(till.view.questions).toEqual([]);
    expect(await venue.outcome()).toEqual({ ...agreed(balance), review });
    expect(await venue.states()).not.toContain("TerminalConfirmUnknown");
  });

  test("cash kept for a top-up that never reached the card is delivered to it", async () => {
    const { station, card } = venue;
    pullAtCommit(station, "erased");
    await station.do("topUp", { paid: 2000, method: "cash" });
    await station.tap(card);
    station.crash();
    station.start();
    const [{ assignmentId, transactionNumber }] = station.view.questions;
    await station.do("answerUnknown", { assignmentId, transactionNumber, happened: true });
    // The very tap that seals the card brings the money.
    expect(await venue.outcome()).toEqual(agreed(12_000));
    expect((await station.do("shiftReport", {})).expectedCash).toBe(12_000);
  });

  test("stopping in good order ends what is waiting: aborted before the commit page, unknown after it", async () => {
    const { till, card } = venue;
    const other = await venue.add("pos");
    await till.sell(card, 100, { kind: "pull", atWrite: 2, tear: "erased" });
    pullAtCommit(other, "new");
    await other.sell(card, 200);
    for (const counter of [till, other]) await counter.terminal.close();
    expect([till, other].map(({ assignments }) => assignments.current.journal.get(1).row.status)).toEqual([
      "Aborted",
      "TerminalConfirmUnknown",
    ]);
  });
});

describe("open loop", () => {
  test("the rest is taken on the bank-card machine, as one top-up and one purchase", async () => {
    const { till, card, festival, cardId } = venue;
    expect(await till.sell(card, 12_500)).toMatchObject({ ...refused("insufficient_balance"), openLoopOffer: 2500 });
    expect(await till.tap(card)).toMatchObject({ openLoopOffer: 2500 });
    await till.do("confirmOpenLoop", {});
    expect(await till.tap(card)).toMatchObject(PAID);
    expect(await venue.outcome()).toEqual(agreed(0));
    const booked = (await festival.admin.listTransactions({ cardId })).filter(({ state }) => state === "Committed");
    expect(
      booked
        .slice(1)
        .map(({ type, amount }) => [type, amount])
        .sort(),
    ).toEqual([
      ["Purchase", 12_500],
      ["TopUp", 2500],
    ]);
  });

  test("a till that the edition has not allowed makes no offer", async () => {
    const till = await venue.add("pos");
    expect(await till.sell(venue.card, 12_500)).toMatchObject({ openLoopOffer: null });
    await expect(till.do("confirmOpenLoop", {})).rejects.toThrow("nothing_to_confirm");
  });
});

test("a purchase is charged back by item, then whole, and never twice", async () => {
  const { till, card, festival } = venue;
  const product = { merchantId: festival.merchantId, vatRate: 8.1 };
  const beer = await festival.admin.createProduct({ ...product, name: "Beer", price: 600 });
  const cup = await festival.admin.createProduct({ ...product, name: "Cup", price: 200, deposit: true });
  await venue.supervise();
  for (const productId of [beer.id, beer.id, beer.id, cup.id]) await till.do("addProduct", { productId });
  await till.do("pay", {});
  await till.tap(card);
  const back = (items) => till.do("chargeback", { transactionNumber: 1, items });
  await back([{ itemNumber: 1, quantity: 1 }]);
  expect(await till.tap(card)).toMatchObject({ outcome: { card: { balance: 8600 } } });
  await expect(
    back([
      { itemNumber: 1, quantity: 2 },
      { itemNumber: 1, quantity: 1 },
    ]),
  ).rejects.toThrow("already_charged_back");
  await back();
  await till.tap(card);
  await expect(back()).rejects.toThrow("only_deposits_left");
  await back([{ itemNumber: 2, quantity: 1 }]);
  await till.tap(card);
  await expect(back()).rejects.toThrow("already_charged_back");

  await expect(till.do("returnDeposit", { productId: beer.id })).rejects.toThrow("unknown_product");
  await till.do("returnDeposit", { productId: cup.id });
  await till.do("pay", {});
  await till.tap(card);
  expect(await venue.outcome()).toEqual(agreed(10_200));
});

test("a voucher from the back office is redeemed once at two offline tills", async () => {
  const { till, card, cardId, festival } = venue;
  const beer = await festival.admin.createProduct({
    merchantId: festival.merchantId,
    vatRate: 8.1,
    name: "Beer",
    price: 600,
  });
  await festival.admin.grantVoucher({ cardId, name: "Free beer", productIds: [beer.id] });
  const tills = [till, await venue.add("pos")];
  await venue.sync();
  for (const each of tills) {
    each.connected = false;
    await each.do("addProduct", { productId: beer.id });
    await each.do("pay", {});
    await each.tap(card);
    each.connected = true;
  }
  expect(await venue.outcome()).toEqual(agreed(9400));
});

test("no sale starts on a full disk, and the warning goes when there is room again", async () => {
  const { till, card } = venue;
  till.freeBytes = 1000;
  await till.tick();
  expect(till.view.storage).toBe("failed");
  await expect(till.ringUp(100)).rejects.toThrow("storage_failed");
  till.freeBytes = 1e12;
  await till.tick();
  expect([till.view.storage, await till.sell(card, 100)]).toMatchObject(["ok", PAID]);
});

describe.skipIf(!dumpsPresent)("dumps of real cards in ../shared/cards", () => {
  test.each([
    ["ntag216-empty.json", "blank", "not_issued"],
    ["Ntag216.nfc", "foreign", "unknown_card"],
    ["Ntag213_locked.nfc", "foreign", "unknown_card"],
    ["Ultralight_11.nfc", "unsupported", "unknown_card"],
    ["Ultralight_21.nfc", "unsupported", "unknown_card"],
  ])("%s is %s, and a tap at a till leaves it unchanged", async (name, kind, refusal) => {
    const { till } = venue;
    const card = loadDump(name);
    const before = card.toJSON();
    expect(await till.sell(card, 100)).toMatchObject(refused(refusal));
    expect(till.reader.counters).toMatchObject({ pageWrites: 0, passwordAttempts: 0 });
    expect(card.toJSON()).toEqual(before);
    await till.terminal.close();
    const survey = await till.reader.tap(card).survey();
    expect(survey.chip === "unsupported" ? survey.chip : classifyCard(survey.userData, isGuarded(survey))).toBe(kind);
  });
});
