import { EmulatedCard } from "@taptill/nfc/emulator";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { Job } from "../flow/job.ts";
import { describeSale } from "../flow/summary.ts";
import { ACTOR, Bench, beer, SETTINGS } from "../test-bench.ts";
import { Issue, ITSELF, Wipe } from "./format.ts";
import { chargeback, refund, topUp } from "./money.ts";
import { purchase } from "./purchase.ts";
import { block, checkAccess, checkIn, checkOut, ensureCheckedIn, reset } from "./session.ts";

const HOUR_MS = 3_600_000;
let here;
let other;
let card;

beforeEach(async () => {
  here = new Bench(7);
  other = new Bench(8);
  card = await other.readyCard();
});
afterEach(() => {
  for (const bench of [here, other]) bench[Symbol.dispose]();
});

const buy = (...lines) => here.run(card, purchase(here.engine, lines));
const slot = () => here.decoded(card).slot;
const queued = (lane) => here.store.outbox.next(lane, 999, 1e9).map(({ payload }) => payload);
const configure = (part, changes) =>
  here.store.storeSettings({
    ...here.store.settings,
    [part]: Array.isArray(changes) ? changes : { ...SETTINGS[part], ...changes },
  });
const issue = (order = {}) =>
  new Issue(here.engine, { cardTypeId: null, replaces: null, overwrite: false, ...order }, ACTOR);
const CFG1 = 0x84;

describe("card sessions", () => {
  test("a card goes idle, in, through purchases, out and idle again", async () => {
    card = here.blank();
    const states = [];
    const tasks = [
      issue(),
      topUp(here.engine, 900, 0, "cash"),
      checkIn(here.engine),
      purchase(here.engine, [beer(1)]),
      purchase(here.engine, [beer(1)]),
      checkOut(here.engine, false),
      reset(),
    ];
    for (const task of tasks) states.push((await here.run(card, task)).card.state);
    expect(states).toEqual(["IDLE", "IDLE", "CHECKED_IN", "CHECKED_IN", "CHECKED_IN", "CHECKED_OUT", "IDLE"]);
  });

  test("tapping twice at a gate, or buying while checked out, is an ordinary refusal", async () => {
    expect((await here.run(card, checkIn(here.engine))).refusal).toBe("already_checked_in");
    await here.run(card, checkOut(here.engine, false));
    expect((await here.run(card, checkOut(here.engine, false))).refusal).toBe("not_checked_in");
    expect((await buy(beer(1))).refusal).toBe("not_checked_in");
    expect(queued("record").filter(({ kind }) => kind === "tamper")).toEqual([]);
  });

  test("the next check-in resets a checked-out card in the same tap", async () => {
    await here.run(card, checkOut(here.engine, false));
    here.nowMs += HOUR_MS;
    await here.run(card, checkIn(here.engine));
    expect(
      here
        .decoded(card)
        .events.slice(-2)
        .map(({ type }) => type),
    ).toEqual(["admin", "checkin"]);
    expect(slot()).toMatchObject({ state: "CHECKED_IN", sessionStart: here.nowMs / 1000 });
  });

  test("a guest who was told to tap again is let in, not told that they are in already", async () => {
    await here.run(card, checkOut(here.engine, false), reset());
    const dryRun = card.clone();
    await other.run(dryRun, checkIn(other.engine));
    const atWrite = other.reader.counters.pageWrites;
    expect(await here.tap(here.job(checkIn(here.engine)), card, { kind: "pull", atWrite, tear: "new" })).toBeNull();
    expect(slot().state).toBe("CHECKED_IN");
    expect((await here.run(card, checkIn(here.engine))).kind).toBe("done");
    expect((await here.run(card, checkIn(here.engine))).refusal).toBe("already_checked_in");
  });

  test("a check-in that was cut short a day ago lets nobody in on an expired session", async () => {
    await here.run(card, checkOut(here.engine, false), reset());
    await other.run(card.clone(), checkIn(other.engine));
    const atWrite = other.reader.counters.pageWrites;
    expect(await here.tap(here.job(checkIn(here.engine)), card, { kind: "pull", atWrite, tear: "new" })).toBeNull();
    here.nowMs += 25 * HOUR_MS;
    expect((await here.run(card, checkIn(here.engine))).refusal).toBe("session_expired");
  });

  test("an expired session refuses purchases after a restart, and its forced close is uploaded with the time now", async () => {
    here.nowMs += 25 * HOUR_MS;
    here.crash();
    expect((await buy(beer(1))).refusal).toBe("session_expired");
    expect(await here.run(card, checkIn(here.engine))).toMatchObject({
      refusal: "session_expired",
      card: { sessionStale: true },
    });
    expect(slot()).toMatchObject({ state: "CHECKED_IN", status: "ACTIVE", counter: 3 });
    await here.run(card, checkOut(here.engine, true));
    expect(slot()).toMatchObject({ state: "CHECKED_OUT", status: "ACTIVE" });
    expect(queued("event").at(-1)).toMatchObject({ type: "checkout", forced: true, timestamp: here.nowMs / 1000 });
    expect(queued("record").filter(({ kind }) => kind === "tamper" || kind === "block")).toEqual([]);
  });

  test("a station closes a stale session during a top-up", async () => {
    here.nowMs += 25 * HOUR_MS;
    await here.run(card, ensureCheckedIn(here.engine), topUp(here.engine, 100, 0, "cash"));
    expect(
      here
        .decoded(card)
        .events.slice(-4)
        .map(({ type }) => type),
    ).toEqual(["checkout", "admin", "checkin", "credit"]);
  });

  test("an edition with no gates sells to an idle card", async () => {
    configure("policy", { requireCheckIn: false });
    await here.run(card, checkOut(here.engine, false), reset());
    expect((await buy(beer(1))).kind).toBe("done");
    expect((await other.run(card)).kind).toBe("done");
  });

  test("a clock that is three days slow refuses without crying tampering, and the last known offset corrects it", async () => {
    here.nowMs -= 72 * HOUR_MS;
    expect((await buy(beer(1))).refusal).toBe("card_ahead_of_clock");
    here.store.meta.set("clock", { offsetMs: 72 * HOUR_MS, syncedAt: 1 });
    here.crash();
    expect((await buy(beer(1))).sales[0].time).toBe(other.nowMs / 1000);
    expect([slot().status, queued("record").some(({ kind }) => kind === "tamper")]).toEqual(["ACTIVE", false]);
  });

  test("a card that a fast clock has written to pays again after any tap at a station", async () => {
    configure("policy", { requireCheckIn: false });
    await other.run(card, checkOut(other.engine, false));
    other.nowMs += 72 * HOUR_MS;
    await other.run(card, topUp(other.engine, 500, 0, "cash"));
    for (let tap = 0; tap < 2; tap++) expect((await buy(beer(1))).refusal).toBe("card_ahead_of_clock");
    configure("position", { role: "station" });
    await here.run(card);
    configure("position", { role: "pos" });
    expect(await buy(beer(500))).toMatchObject({ kind: "done", card: { balance: 10_000 } });
  });

  test("a zone lets in the cards whose type or own grant has it", async () => {
    configure("position", { role: "gate", zoneId: 5 });
    configure("cardTypes", [{ id: 9, name: "Crew", zoneIds: [5] }]);
    const access = async () => (await here.run(card, checkAccess(here.engine))).refusal;
    expect(await access()).toBe("zone_denied");
    here.hear(card, { cardTypeId: 9 });
    expect(await access()).toBeUndefined();
    here.hear(card, { zoneIds: [5] });
    expect([await access(), slot().counter]).toEqual([undefined, 3]);
    await here.run(card, checkOut(here.engine, false));
    here.hear(card, { zoneIds: [6] });
    expect([await access(), (await here.run(card, checkIn(here.engine))).refusal]).toEqual([
      "not_checked_in",
      "zone_denied",
    ]);
  });
});

describe("money", () => {
  test("daily and weekly limits count the snapshot's debits and those seen since", async () => {
    here.hear(card, { spending: { day: "2026-07-01", dayTotal: 29_000, week: "2026-W27", weekTotal: 48_000 } });
    expect((await buy(beer(1000))).kind).toBe("done");
    here.crash();
    expect((await buy(beer(1))).refusal).toBe("over_daily_limit");
    here.nowMs += 5 * HOUR_MS;
    expect([(await buy(beer(1001))).refusal, (await buy(beer(1000))).kind]).toEqual(["over_weekly_limit", "done"]);
  });

  test("the daily limit counts the debits that the card itself brings, once each", async () => {
    here.hear(card, { spending: { day: "2026-07-01", dayTotal: 28_000, week: "2026-W27", weekTotal: 28_000 } });
    await other.run(card, purchase(other.engine, [beer(1500)]));
    expect([(await buy(beer(501))).refusal, (await buy(beer(500))).kind]).toEqual(["over_daily_limit", "done"]);
  });

  test("one voucher tried at two offline tills is redeemed once", async () => {
    const vouchers = [{ number: 2, name: "Free beer", productIds: [1], value: null }];
    for (const till of [here, other]) till.hear(card, { vouchers });
    const first = await buy(beer(600, 2));
    const second = await other.run(card, purchase(other.engine, [beer(600)]));
    expect(first.sales[0].items).toMatchObject([
      { quantity: 1, unitPrice: 600 },
      { unitPrice: 0, voucher: { number: 2, discount: 600 } },
    ]);
    expect([first.sales[0].amount, second.sales[0].amount, slot().vouchersUsed]).toEqual([600, 600, 4]);
  });

  test("a voucher takes no more than its value, and none is spent on a refused or unfitting basket", async () => {
    here.hear(card, { vouchers: [{ number: 0, name: "Two off", productIds: [1], value: 200 }] });
    await buy({ ...beer(50), productId: 2 });
    await buy(beer(15_000));
    expect(slot().vouchersUsed).toBe(0);
    expect((await buy(beer(600))).sales[0].amount).toBe(400);
  });

  test("returned deposits lower the total, and are paid onto the card when they outweigh it", async () => {
    const cups = (quantity) => ({ ...beer(200, quantity), kind: "deposit", productId: 3 });
    expect((await buy(beer(600), cups(-1))).sales[0]).toMatchObject({ type: "Purchase", amount: 400 });
    const returned = await buy(beer(600), cups(-4));
    expect(returned.sales[0]).toMatchObject({
      type: "Chargeback",
      amount: 200,
      original: null,
      items: [{ quantity: -1 }, { quantity: 4 }],
    });
    expect(slot().balance).toBe(9800);
  });

  test("a chargeback gives back each unit once, and none that the back office has dealt with", async () => {
    await buy(beer(600, 3));
    const original = () => here.store.journal.get(1);
    const returnable = () => describeSale(here.store, original()).items[0].returnable;
    await here.run(card, chargeback(here.engine, original(), new Map([[1, 2]])));
    expect([slot().balance, returnable()]).toEqual([9400, 1]);
    here.hear(card, { chargedBack: [{ assignmentId: 7, transactionNumber: 1 }] });
    expect((await here.run(card, chargeback(here.engine, original(), new Map([[1, 1]])))).refusal).toBe(
      "already_charged_back",
    );
    expect(returnable()).toBe(0);
  });

  test("a balance of 14.20 is paid out to exactly 0", async () => {
    await buy(beer(8580));
    expect(await here.run(card, refund(null))).toMatchObject({ sales: [{ amount: 1420 }], card: { balance: 0 } });
    expect((await here.run(card, refund(null))).refusal).toBe("nothing_to_refund");
  });

  test("deliveries apply in order and once, at any tap of any terminal, and never over a gap", async () => {
    const deliveries = [
      { number: 1, amount: 500 },
      { number: 2, amount: -200 },
      { number: 4, amount: 999 },
    ];
    for (const terminal of [here, other]) terminal.hear(card, { deliveries });
    expect(await here.run(card, checkIn(here.engine))).toMatchObject({ kind: "refused", card: { delivered: 300 } });
    await other.run(card);
    expect(slot()).toMatchObject({ balance: 10_300, lastDelivery: 2 });
  });

  test("a block applies at any tap, holds back deliveries, and is lifted only by a manager who has seen it", async () => {
    here.hear(card, { status: "BLOCKED_ADMIN", deliveries: [{ number: 1, amount: 500 }] });
    other.hear(card, { unblocked: true });
    expect((await buy(beer(1))).refusal).toBe("card_blocked");
    expect((await other.run(card, purchase(other.engine, [beer(1)]))).refusal).toBe("card_blocked");
    expect(slot()).toMatchObject({ status: "BLOCKED_ADMIN", balance: 10_000 });
    other.hear(card, { unblocked: true });
    expect((await other.run(card, purchase(other.engine, [beer(1)]))).kind).toBe("done");
  });

  test("a closed edition sells and loads nothing, but still refunds", async () => {
    configure("edition", { closed: true });
    expect([(await buy(beer(1))).refusal, (await here.run(card, topUp(here.engine, 1, 0, "cash"))).refusal]).toEqual([
      "edition_closed",
      "edition_closed",
    ]);
    expect((await here.run(card, refund(null))).kind).toBe("done");
  });
});

describe("cards that are not ours to write", () => {
  test("a phone, a bank card, a hotel key, a blank and another event's card get no write and no password", async () => {
    other.store.storeSettings({ ...SETTINGS, keys: { ...SETTINGS.keys, editionTag: 5, passwordKey: "99".repeat(32) } });
    const strangers = [
      [EmulatedCard.create("phone", "08112233"), "unknown_card"],
      [EmulatedCard.create("bank_card", "08112234"), "unknown_card"],
      [EmulatedCard.create("classic", "08112235"), "unknown_card"],
      [await other.readyCard(), "unknown_card"],
      [here.blank("NTAG213"), "not_issued"],
    ];
    for (const [stranger, refusal] of strangers) {
      card = stranger;
      expect((await buy(beer(1))).refusal).toBe(refusal);
      expect(here.reader.counters).toMatchObject({ pageWrites: 0, passwordAttempts: 0 });
    }
    expect(queued("record")).toEqual([]);
  });

  test("our own card is sent no password once someone has set AUTHLIM", async () => {
    card.setImage(Uint8Array.of(3, 5, 0, 0), CFG1);
    expect(await buy(beer(1))).toMatchObject({ refusal: "card_locked", sales: [{ status: "Aborted" }] });
    expect(here.reader.counters.passwordAttempts).toBe(0);
  });

  test("an edited or rolled-back card is refused, left as it is, and reported once", async () => {
    const old = card.getImage();
    await buy(beer(5000));
    card.setImage(old);
    for (let taps = 0; taps < 3; taps++)
      expect(await buy(beer(1))).toMatchObject({ refusal: "card_needs_service", card: null });
    expect(card.getImage()).toEqual(old);
    card.setImage(Uint8Array.of(0x10, 0xff, 0, 0), 30);
    expect((await buy(beer(1))).refusal).toBe("card_needs_service");
    expect(queued("record").flatMap(({ kind, reason }) => (kind === "tamper" ? reason : []))).toEqual([
      "rolled_back",
      "broken_chain",
    ]);
  });
});

describe("at a station", () => {
  test("one tap issues, checks in and tops up, and sets a password with no limit and no lock", async () => {
    card = here.blank();
    const outcome = await here.run(
      card,
      issue({ cardTypeId: 9 }),
      ensureCheckedIn(here.engine),
      topUp(here.engine, 10_000, 500, "cash"),
    );
    expect(outcome.card).toMatchObject({ balance: 9500, state: "CHECKED_IN", cardId: expect.stringMatching(/^0007/) });
    expect(await here.reader.tap(card).survey()).toMatchObject({
      protection: { guardsWrites: true, attemptsLimited: false, locked: false },
    });
    expect(queued("record")[0]).toMatchObject({ kind: "issue", uid: card.uid, cardTypeId: 9, replaces: null });
  });

  test("a card in use is never issued again", async () => {
    expect((await here.run(card, issue({ overwrite: true }))).refusal).toBe("already_issued");
    expect(slot().balance).toBe(10_000);
  });

  test("someone else's data is overwritten only on confirmation", async () => {
    card = here.blank();
    card.setImage(Uint8Array.of(0x03, 0x0b, 0xd1, 0x01), 4);
    expect((await here.run(card, issue())).refusal).toBe("foreign_data");
    expect(here.reader.counters).toMatchObject({ pageWrites: 0, passwordAttempts: 0 });
    expect((await here.run(card, issue({ overwrite: true }))).kind).toBe("done");
  });

  test("a rebuild takes the owner from the UID, never from a damaged header", async () => {
    const { cardId } = here.decoded(card).header;
    expect((await here.run(card, issue({ replaces: ITSELF }))).refusal).toBe("not_damaged");
    card.setImage(Uint8Array.of(9, 9, 9, 9), 6);
    expect((await here.run(card, issue({ overwrite: true }))).refusal).toBe("card_needs_service");
    using stranger = new Bench(9);
    const blind = new Issue(stranger.engine, { cardTypeId: null, replaces: ITSELF, overwrite: false }, ACTOR);
    expect((await stranger.run(card, blind)).refusal).toBe("needs_sync");
    const rebuilt = await here.run(card, issue({ replaces: ITSELF }));
    expect(rebuilt.card.cardId).not.toBe(cardId);
    expect(queued("record").at(-1)).toMatchObject({ kind: "issue", cardId: rebuilt.card.cardId, replaces: cardId });
  });

  test.each([
    ["holds a delivery for it", "00", { holding: true }, "needs_sync"],
    ["has been restored since the last sync", "01", {}, "needs_sync"],
    ["has nothing for it", "00", {}, undefined],
  ])("the wipe of an empty card, when the backend %s", async (_, epoch, news, refusal) => {
    await here.run(card, refund(null));
    here.store.cards.storeInfo([here.info(card, {})]);
    const cardInfo = async () => ({ epoch: epoch.repeat(8), info: here.info(card, news) });
    here.newEngine({ available: true, cardInfo, reserve: async () => null });
    const job = new Job(here.engine, { reading: "full", tasks: [new Wipe(here.engine, ACTOR)] }, ACTOR);
    expect((await here.tap(job, card)).refusal).toBe(refusal);
  });

  test("only an empty or blocked card is wiped, and its old image stays refused", async () => {
    const old = card.getImage();
    expect((await here.run(card, new Wipe(here.engine, ACTOR))).refusal).toBe("balance_not_zero");
    await here.run(card, block(here.engine, ACTOR));
    expect((await here.run(card, new Wipe(here.engine, ACTOR))).kind).toBe("done");
    expect(await here.reader.tap(card).survey()).toMatchObject({ protection: { passwordSet: false } });
    expect(queued("record").map(({ kind }) => kind)).toEqual(["block", "wipe"]);
    card.setImage(old);
    expect((await buy(beer(1))).kind).toBe("refused");
  });
});

test("a station whose clock was once far ahead does not repeat a card id after a restore", async () => {
  const issue = async () => (await here.run(here.blank(), here.issue())).card.cardId;
  here.nowMs += 30 * HOUR_MS;
  await issue();
  here.nowMs -= 30 * HOUR_MS;
  const copied = here.store.meta.get("issueNumber");
  const first = await issue();
  here.store.meta.set("issueNumber", copied);
  expect(await issue()).not.toBe(first);
});

test("a card that names a key which a synced terminal lacks is reported, and can be rebuilt", async () => {
  await here.run(card);
  const image = card.getImage();
  // The key id of slot B, which is active.
  image[15 * 4 + 3] = 9;
  card.setImage(image);
  expect((await here.run(card)).refusal).toBe("needs_sync");

  here.newEngine({ available: true, cardInfo: async () => null, reserve: async () => null });
  expect((await here.run(card)).refusal).toBe("card_needs_service");
  expect(queued("record").at(-1)).toMatchObject({ kind: "tamper", reason: "damaged" });
  const rebuild = new Issue(here.engine, { cardTypeId: null, replaces: ITSELF, overwrite: false }, ACTOR);
  expect((await here.run(card, rebuild)).kind).toBe("done");
});
