import * as fc from "fast-check";
import { expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";
import { chain, hashed } from "../../../testing/third-party.ts";

const rig = backendForFile();
const POLICY = { singleTxLimit: 100, dailyLimit: 200, weeklyLimit: 400 };
const DAY = 86_400;
/** Monday, 5 May 2025, 00:00 in Jakarta, which has no summer time. */
const MONDAY = 1_746_378_000;
const STEPS = 30;

/** The contract as the API guide states it, with none of the backend's code. */
class Model {
  logged = new Map();
  spent = new Map();
  sold = 0;

  #rejection(event) {
    const { cardId, counter, type, amount, balanceAfter, timestamp, hash } = event;
    const whole = [amount, balanceAfter, timestamp].every((n) => Number.isInteger(n) && n >= 0 && n < 2 ** 32);
    const hex = [cardId, hash].every((text) => /^[0-9a-f]{12}$/.test(text));
    if (!whole || !hex || !Number.isInteger(counter) || counter < 1 || !["debit", "credit"].includes(type)) {
      return "malformed";
    }
    if (this.logged.has(`${cardId} ${counter}`)) return "duplicate_counter";
    if (amount > POLICY.singleTxLimit) return "single_tx_limit_exceeded";
    const before =
      counter === 1 ? { hash: "0".repeat(12), balanceAfter: 0 } : this.logged.get(`${cardId} ${counter - 1}`);
    if (before === undefined) return null;
    if (hashed(before.hash, event).hash !== hash) return "hash_mismatch";
    return balanceAfter === before.balanceAfter + (type === "credit" ? amount : -amount)
      ? null
      : "balance_inconsistent";
  }

  #flags({ cardId, type, amount, timestamp }) {
    if (type === "credit") return ["role_not_allowed"];
    this.sold += amount;
    return Object.entries({ daily: DAY, weekly: 7 * DAY }).flatMap(([period, seconds]) => {
      const key = `${cardId} ${period} ${Math.floor((timestamp - MONDAY) / seconds)}`;
      this.spent.set(key, (this.spent.get(key) ?? 0) + amount);
      return this.spent.get(key) > POLICY[`${period}Limit`] ? [`${period}_limit_exceeded`] : [];
    });
  }

  answer(events) {
    const [flags, rejections] = [[], []];
    for (const sent of events) {
      const event = { ...sent, cardId: sent.cardId.toLowerCase(), hash: sent.hash.toLowerCase() };
      const remark = (reason) => ({ counter: event.counter, cardId: event.cardId, reason });
      const rejection = this.#rejection(event);
      if (rejection !== null) rejections.push(remark(rejection));
      else {
        this.logged.set(`${event.cardId} ${event.counter}`, event);
        flags.push(...this.#flags(event).map(remark));
      }
    }
    if (
      events.length > 0 &&
      rejections.filter(({ reason }) => reason === "duplicate_counter").length === events.length
    ) {
      return { status: 409, body: { error: "duplicate_counter" } };
    }
    const rejected = rejections.length;
    return { status: 200, body: { accepted: events.length - rejected, rejected, flags, rejections } };
  }
}

/** Times lie on both sides of midnights, over three weeks, and in no order. */
const anyTime = fc.tuple(fc.constantFrom(0, 1, 7, 8, 14), fc.constantFrom(-1, 0)).map(([d, s]) => MONDAY + d * DAY + s);
const anyHistory = fc.array(fc.tuple(fc.constantFrom(1, 50, 100, 100), anyTime), {
  minLength: STEPS,
  maxLength: STEPS,
});

const SPOILS = [
  ...Array(8).fill((event) => event),
  (event) => ({ ...event, origin: null, cardId: event.cardId.toUpperCase(), hash: event.hash.toUpperCase() }),
  (event) => ({ ...event, amount: POLICY.singleTxLimit + 1 }),
  (event) => ({ ...event, hash: "00000000beef" }),
  (event, before) => hashed(before?.hash ?? "0".repeat(12), { ...event, balanceAfter: event.balanceAfter + 1 }),
  (event, _, bad) => ({ ...event, ...bad }),
];
const anyBadValue = fc.constantFrom(
  ...["amount", "balanceAfter", "timestamp"].flatMap((field) => [-1, 0.5, 2 ** 32].map((n) => ({ [field]: n }))),
  ...[{ counter: 0 }, { counter: -1 }, { counter: 1.5 }, { type: "refund" }, { hash: "beef" }, { cardId: "xyz" }],
);
const anyPick = fc.tuple(fc.nat(1), fc.nat(STEPS - 1), fc.constantFrom(...SPOILS), anyBadValue);

test("random batches of honest, repeated, forged and malformed events get the contract's very answers", async () => {
  const seen = new Set();
  const anyRun = fc.tuple(anyHistory, anyHistory, fc.array(fc.array(anyPick, { maxLength: 10 }), { minLength: 25 }));
  for (const [first, second, batches] of await fc.sample(fc.noBias(anyRun), { seed: 1, numRuns: 4 })) {
    const f = await rig().festival({ currency: "IDR", timeZone: "Asia/Jakarta", policy: POLICY });
    const till = await f.apiClient("pos");
    const chains = [first, second].map((history, n) => {
      const steps = history.map(([amount, time], at) => [at % 5 ? "debit" : "credit", amount, time]);
      const start = { counter: 10 * n, balanceAfter: 5000, hash: "abcdefabcdef", timestamp: MONDAY };
      return chain(`0a0b0c0d0e0${n}`, steps, start);
    });
    const model = new Model();
    for (const picks of batches) {
      const events = picks.map(([n, at, spoil, bad]) => spoil(chains[n][at], chains[n][at - 1], bad));
      const expected = model.answer(events);
      expect(await till.upload(...events)).toEqual(expected);
      const { error, flags = [], rejections = [] } = expected.body;
      for (const { reason } of [...flags, ...rejections]) seen.add(reason);
      if (error) seen.add(409);
    }
    expect(await f.admin.getBalances()).toMatchObject({ customer: -model.sold, merchant: model.sold, topup: 0 });
  }
  expect([...seen].sort()).toEqual([
    409,
    "balance_inconsistent",
    "daily_limit_exceeded",
    "duplicate_counter",
    "hash_mismatch",
    "malformed",
    "role_not_allowed",
    "single_tx_limit_exceeded",
    "weekly_limit_exceeded",
  ]);
});
