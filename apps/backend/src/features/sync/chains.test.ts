import { beforeEach, describe, expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";
import { chain, hashed } from "../../../testing/third-party.ts";

const rig = backendForFile();
const CARD = "0a0b0c0d0e0f";
const HOUR = 3600;
const DAY = 24 * HOUR;
/** Monday, 5 May 2025, at midnight in Jakarta. */
const MONDAY = Date.UTC(2025, 4, 4, 17) / 1000;
const RICH = { counter: 100, balanceAfter: 50_000_000, hash: "ffffffffffff", timestamp: MONDAY };
let f;
let till;

beforeEach(async () => {
  f = await rig().festival({ currency: "IDR", timeZone: "Asia/Jakarta" });
  till = await f.apiClient("pos");
});

async function flagsOf(...events) {
  const { body } = await till.upload(...events);
  expect(body.accepted).toBe(events.length);
  return body.flags.map(({ counter, reason }) => `${counter} ${reason}`);
}

describe("a chain", () => {
  test("takes counter 18 from one till before another uploads 17", async () => {
    const [seventeen, eighteen] = chain(
      CARD,
      [
        ["debit", 10],
        ["debit", 20],
      ],
      { ...RICH, counter: 16 },
    );
    expect((await (await f.apiClient("pos")).upload(eighteen)).body.accepted).toBe(1);
    expect((await till.upload(seventeen)).body.accepted).toBe(1);
    expect([await f.account({ cardId: CARD }), await f.review()]).toEqual([-30, []]);
  });

  test("starts from a hash of zeros and a balance of 0", async () => {
    const [first] = chain(CARD, [["admin", 0]]);
    const { body } = await till.upload(
      hashed("000000000001", first),
      hashed("000000000000", { ...first, balanceAfter: 9 }),
    );
    expect(body.rejections.map(({ reason }) => reason)).toEqual(["hash_mismatch", "balance_inconsistent"]);
    expect((await f.review()).sort()).toEqual(["rejected_event balance_inconsistent", "tamper hash_mismatch"]);
  });

  test.each([
    ["hash", (event) => ({ ...event, hash: "000000000000" })],
    ["balance", (event, previous) => hashed(previous.hash, { ...event, balanceAfter: 1 })],
  ])("raises a tamper report when a late predecessor shows a wrong %s, and blocks nothing", async (_, spoil) => {
    const [early, late] = chain(
      CARD,
      [
        ["debit", 10],
        ["debit", 20],
      ],
      RICH,
    );
    await flagsOf(spoil(late, early));
    expect(await f.review()).toEqual([]);
    await flagsOf(early);
    expect(await f.review()).toEqual(["tamper broken_link"]);
    expect((await f.admin.getCard({ cardId: CARD })).status).toBe("ACTIVE");
  });

  test("is complete as far as its first gap, whichever way the gaps close", async () => {
    const events = chain(CARD, Array(7).fill(["admin", 0]));
    const seen = [];
    for (const counters of [[6, 4], [1], [3, 7], [2], [5]]) {
      await flagsOf(...counters.map((counter) => events[counter - 1]));
      seen.push((await f.admin.getCard({ cardId: CARD })).completeThrough);
    }
    expect(seen).toEqual(["0", "1", "1", "4", "7"]);
  });

  test("covers the origin with its hash", async () => {
    const card = await f.card();
    const { event } = f.till.transact(card, "Purchase", 100);
    const { body } = await f.gate.upload({ ...event, origin: { ...event.origin, transactionNumber: 2 } }, event);
    expect(body).toMatchObject({ accepted: 1, rejections: [{ reason: "hash_mismatch" }] });
  });
});

test("a repeat adds the slot, the uid and `forced` that the first copy lacked, and is no review item", async () => {
  const card = await f.card();
  f.gate.write(card, { kind: "checkin" });
  const checkOut = f.gate.write(card, { kind: "checkout" });
  await f.till.upload({ ...checkOut, slot: undefined, uid: undefined });
  const [{ version }] = (await f.till.sync()).cards;
  expect((await f.gate.upload({ ...checkOut, forced: true })).status).toBe(409);
  expect((await f.admin.getCard({ cardId: card.cardId })).events.at(-1)).toMatchObject({
    forced: true,
    uid: checkOut.uid,
  });
  const [info] = (await f.till.sync()).cards;
  expect([info.newest.slot, info.version > version, await f.review()]).toEqual([checkOut.slot, true, []]);
});

test("a rejected event that many terminals relay is one finding, also after it is resolved", async () => {
  const [event] = chain(CARD, [["debit", 1_000_001]], RICH);
  await till.upload(event);
  const [{ id, findingCount }] = await f.admin.listReviewItems();
  await f.admin.resolveReviewItem({ itemId: id, resolution: "Spoke to the merchant" });
  await f.gate.upload(event);
  expect([findingCount, await f.review()]).toEqual([1, []]);
  expect(await f.admin.listReviewItems({ status: "resolved" })).toMatchObject([{ resolvedBy: "command line" }]);
});

describe("limits", () => {
  const million = (timestamp) => ["debit", 1_000_000, timestamp];

  test("a day's debits are flagged over the daily limit and not at it, and are booked all the same", async () => {
    const events = chain(CARD, [million(MONDAY), million(MONDAY), ["debit", 1], ["debit", 1]], RICH);
    expect(await flagsOf(...events.slice(0, 2))).toEqual([]);
    expect(await flagsOf(...events.slice(2))).toEqual(["103 daily_limit_exceeded", "104 daily_limit_exceeded"]);
    expect(await f.review()).toEqual(["flag daily_limit_exceeded", "flag daily_limit_exceeded"]);
    expect(await f.account({ cardId: CARD })).toBe(-2_000_002);
  });

  test("a day ends at midnight in the edition's time zone", async () => {
    const steps = [million(MONDAY), million(MONDAY + DAY - 1), million(MONDAY + DAY), ["debit", 1, MONDAY + DAY - 1]];
    expect(await flagsOf(...chain(CARD, steps, RICH))).toEqual(["104 daily_limit_exceeded"]);
  });

  test("a week runs from Monday to Sunday, and an event has one entry for each reason", async () => {
    const sunday = MONDAY + 7 * DAY - 1;
    const days = [MONDAY - 1, MONDAY, MONDAY + DAY, MONDAY + 2 * DAY, sunday, sunday];
    const events = chain(CARD, [...days.map(million), ["debit", 1, sunday], million(sunday + 1)], RICH);
    expect(await flagsOf(...events)).toEqual(["107 daily_limit_exceeded", "107 weekly_limit_exceeded"]);
  });

  test.each([1, 5])("debits of an earlier week count when they arrive late, %i to a batch", async (size) => {
    const [a, b, c, d, later] = chain(
      CARD,
      [million(MONDAY), ["debit", 5], ["debit", 999_995], ["debit", 1], million(MONDAY + 9 * DAY)],
      RICH,
    );
    const order = [a, b, later, c, d];
    const flags = [];
    for (let start = 0; start < order.length; start += size)
      flags.push(...(await flagsOf(...order.slice(start, start + size))));
    expect(flags).toEqual(["104 daily_limit_exceeded"]);
    expect((await f.till.sync()).cards[0].spending).toEqual({
      day: "2025-05-14",
      dayTotal: 1e6,
      week: "2025-W20",
      weekTotal: 1e6,
    });
  });

  test("other cards, rejected debits and repeats do not count", async () => {
    const [first, second] = chain(CARD, [million(MONDAY), million(MONDAY)], RICH);
    await till.upload(
      first,
      first,
      { ...second, amount: 1_000_001 },
      ...chain("0a0b0c0d0e00", [million(MONDAY)], RICH),
    );
    expect(await flagsOf(second)).toEqual([]);
  });

  test("a top-up over the balance limit is flagged", async () => {
    const events = chain(CARD, [...Array(5).fill(["credit", 1_000_000]), ["credit", 1]]);
    const { body } = await (await f.apiClient("station")).upload(...events);
    expect(body.flags).toEqual([{ counter: 6, cardId: CARD, reason: "balance_limit_exceeded" }]);
  });

  test("each edition sets its own", async () => {
    await f.admin.updateEdition({ policy: { dailyLimit: 10 } });
    expect(await flagsOf(...chain(CARD, [["debit", 11]], RICH))).toEqual(["101 daily_limit_exceeded"]);
  });
});

describe("a suspicious purchase is flagged", () => {
  const late = [
    ["checkin", 0, MONDAY],
    ["debit", 1, MONDAY + 25 * HOUR],
    ["debit", 1, MONDAY + 25 * HOUR + 1],
  ];

  test("more than 25 hours after check-in, or straight after check-out", async () => {
    const events = chain(CARD, [...late, ["checkout", 0], ["debit", 1]], RICH);
    expect(await flagsOf(...events)).toEqual(["103 session_expired", "105 not_checked_in"]);
  });

  test.each([
    ["checkin checkin", ["102 already_checked_in"]],
    ["checkin debit credit checkin", ["104 already_checked_in"]],
    ["checkin checkout admin credit debit", ["105 not_checked_in"]],
    ["checkin checkout admin checkout", ["104 not_checked_in"]],
    ["checkin debit checkout admin checkin debit checkout credit checkin debit", []],
    ["admin credit debit credit debit checkout", []],
  ])("as is any step that the card's state forbids, however it is batched: %s", async (types, expected) => {
    const steps = types.split(" ").map((type) => [type, type === "debit" || type === "credit" ? 1 : 0]);
    const ofState = (flags) => flags.filter((flag) => flag.endsWith("checked_in"));
    expect(ofState(await flagsOf(...chain(CARD, steps, RICH)))).toEqual(expected);
    const singly = [];
    for (const event of chain("0a0b0c0d0e10", steps, RICH)) singly.push(...(await flagsOf(event)));
    expect(ofState(singly)).toEqual(expected);
  });

  test("but not across a gap, which may hide the missing step", async () => {
    const steps = ["checkin", "checkout", "checkin", "checkout", "checkin", "debit"].map((type) => [type, 0]);
    const [first, , third, fourth, , last] = chain(CARD, steps, RICH);
    expect(await flagsOf(first, third, fourth, last)).toEqual([]);
  });

  test("unless the edition has no gates", async () => {
    await f.admin.updateEdition({ policy: { requireCheckIn: false } });
    expect(await flagsOf(...chain(CARD, [...late, ["checkout", 0], ["debit", 1]], RICH))).toEqual([]);
  });

  test("after the card was blocked, but not before", async () => {
    const [first, before, after] = chain(
      CARD,
      [
        ["debit", 1],
        ["debit", 1],
        ["debit", 1, rig().now + 1],
      ],
      RICH,
    );
    await flagsOf(first);
    await f.admin.blockCard({ cardId: CARD, reason: "Lost" });
    expect(await flagsOf(before, after)).toEqual(["103 card_blocked"]);
  });
});
