import { expect, test } from "vitest";
import { checkCheckIn, checkCheckOut, checkLoad, checkPurchase, checkRefund, checkReset } from "./rules.ts";
import { buy, NOW, readyCard, TestCard } from "./test-card.ts";

const POLICY = { requireCheckIn: true, singleTxLimit: 6000, balanceLimit: 15_000 };
const HOUR = 3600;

const idle = () => new TestCard().apply({ kind: "load", amount: 10_000 }).card;
const checkedIn = () => readyCard().card;
const checkedOut = () => readyCard().apply({ kind: "checkout" }).card;
function midWrite() {
  const card = readyCard();
  card.store(card.plan(buy(1)).writes.slice(0, 2));
  return card.card;
}

test.each([
  ["IDLE", idle, "not_checked_in", null, "not_checked_in", "not_checked_out"],
  ["CHECKED_IN", checkedIn, null, "already_checked_in", null, "not_checked_out"],
  ["TERMINAL_OPERATION", midWrite, null, "already_checked_in", null, "not_checked_out"],
  ["CHECKED_OUT", checkedOut, "not_checked_in", null, "not_checked_in", null],
])("what a card that is %s may do", (state, make, purchase, checkIn, checkOut, reset) => {
  const card = make();
  expect(card.state).toBe(state);
  expect(checkPurchase(card, 1, POLICY, NOW)).toBe(purchase);
  expect(checkCheckIn(card, NOW)).toBe(checkIn);
  expect(checkCheckOut(card, NOW, false)).toBe(checkOut);
  expect(checkReset(card)).toBe(reset);
  expect([checkLoad(card, 1, POLICY), checkRefund(card, 1)]).toEqual([null, null]);
  expect(checkPurchase(card, 1, { ...POLICY, requireCheckIn: false }, NOW + 99 * HOUR)).toBeNull();
});

test.each([
  ["CHECKED_IN", checkedIn],
  ["TERMINAL_OPERATION", midWrite],
])("a card session in %s expires after 24 hours, not at them, and then ends only by force", (_, make) => {
  const card = make();
  const late = NOW + 24 * HOUR + 1;
  expect(checkPurchase(card, 1, POLICY, late - 1)).toBeNull();
  expect(checkPurchase(card, 1, POLICY, late)).toBe("session_expired");
  expect([checkCheckIn(card, late), checkCheckOut(card, late, false)]).toEqual(["session_expired", "session_expired"]);
  expect([checkCheckOut(card, late, true), checkLoad(card, 1, POLICY), checkRefund(card, 1)]).toEqual([
    null,
    null,
    null,
  ]);
});

test("a start or an event up to an hour in the future is valid", () => {
  expect(checkPurchase(checkedIn(), 1, POLICY, NOW - HOUR)).toBeNull();
  expect(checkPurchase(checkedIn(), 1, POLICY, NOW - HOUR - 1)).toBe("card_ahead_of_clock");
  const card = readyCard();
  card.store(card.plan(buy(1), { timestamp: NOW + HOUR + 1 }).writes);
  expect(checkPurchase(card.card, 1, POLICY, NOW + 1)).toBeNull();
  expect(checkPurchase(card.card, 1, POLICY, NOW)).toBe("card_ahead_of_clock");
});

test.each(["BLOCKED_TAMPER", "BLOCKED_FRAUD", "BLOCKED_EXPIRED", "BLOCKED_ADMIN"])(
  "%s overrides the state",
  (status) => {
    const { card } = readyCard().apply({ kind: "status", status });
    expect(card.slot).toMatchObject({ status, state: "CHECKED_IN" });
    const refusals = [
      checkPurchase(card, 1, POLICY, NOW),
      checkLoad(card, 1, POLICY),
      checkRefund(card, 1),
      checkCheckIn(card, NOW),
      checkCheckOut(card, NOW, true),
      checkReset(card),
    ];
    expect(new Set(refusals)).toEqual(new Set(["card_blocked"]));
  },
);

test("limits refuse what is over them, not what is at them", () => {
  const card = checkedIn();
  const roomy = { ...POLICY, singleTxLimit: 99_999 };
  expect([6000, 6001].map((amount) => checkPurchase(card, amount, POLICY, NOW))).toEqual([null, "over_single_limit"]);
  expect([10_000, 10_001].map((amount) => checkPurchase(card, amount, roomy, NOW))).toEqual([
    null,
    "insufficient_balance",
  ]);
  expect([5000, 5001, 6001].map((amount) => checkLoad(card, amount, POLICY))).toEqual([
    null,
    "over_balance_limit",
    "over_single_limit",
  ]);
  expect([10_000, 10_001].map((amount) => checkRefund(card, amount))).toEqual([null, "insufficient_balance"]);
});
