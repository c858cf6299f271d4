import { describe, expect, test } from "vitest";
import { CHIP_NAMES } from "./chips.ts";
import { entryPage, pageRange, slotPage } from "./layout.ts";
import { MAX_BALANCE } from "./slot.ts";
import { buy, ROTATED_KEYS, readyCard, TestCard } from "./test-card.ts";

describe.each(CHIP_NAMES)("a write on an %s", (chip) => {
  test("a plain purchase that follows another is 8 pages, or 9 when the counter carries", () => {
    const card = readyCard(chip).apply(buy(1));
    const counts = [];
    for (let sale = 0; sale < 600; sale++) {
      const { step, writes } = card.plan(buy(1 + (sale % 7)), { transactionNumber: sale + 1, timestamp: 2e9 + sale });
      expect(writes.length).toBeLessThanOrEqual(step.slot.counter % 256 < 2 ? 9 : 8);
      counts.push(writes.length);
      card.store(writes);
    }
    expect(Math.max(...counts)).toBe(9);
  });

  test("the costliest event, on a torn card whose magic has faded, is 12 pages", () => {
    const card = readyCard(chip);
    card.store(card.plan(buy(1)).writes.slice(0, 1));
    card.flip(4, 3);
    expect(card.plan({ kind: "delivery", amount: 2 ** 25 }).writes).toHaveLength(12);
    expect(card.apply({ kind: "seal" }).bytes[3]).toBe(0x54);
  });

  test("marks the inactive slot first, ends with its MAC, and never touches what the active slot needs", () => {
    const card = readyCard(chip);
    for (let sale = 0; sale < 50; sale++) {
      const { counter } = card.card.slot;
      const { writes } = card.plan(buy(1));
      const pages = writes.map(({ page }) => page);
      const allowed = [...pageRange(slotPage(counter + 1), 6), ...pageRange(entryPage(chip, counter + 1), 5)];
      expect(pages.filter((page) => !allowed.includes(page))).toEqual([]);
      expect(slotPage(counter + 1)).not.toBe(slotPage(counter));
      expect([pages[0], pages.at(-1)]).toEqual([slotPage(counter + 1), slotPage(counter + 1) + 5]);
      expect(writes[0].data[0]).toBe((counter + 1) % 256);
      card.store(writes);
    }
  });

  test("changes nothing that the card says until its last page, and reads as TERMINAL_OPERATION meanwhile", () => {
    const card = readyCard(chip).apply(buy(1), buy(2));
    const before = card.card.slot;
    const { step, writes } = card.plan(buy(55));
    for (const write of writes.slice(0, -1)) {
      card.store([write]);
      expect(card.card).toMatchObject({ slot: before, torn: true, state: "TERMINAL_OPERATION" });
    }
    card.store(writes.slice(-1));
    expect(card.card).toMatchObject({ slot: step.slot, torn: false, state: "CHECKED_IN" });
  });
});

test("a torn card that is not checked in keeps its own state", () => {
  const card = new TestCard();
  card.store(card.plan({ kind: "load", amount: 5 }).writes.slice(0, 3));
  expect(card.card).toMatchObject({ torn: true, state: "IDLE" });
});

test("after a tear every page is written again, because one that reads right may be weak", () => {
  const card = readyCard().apply(buy(1));
  card.store(card.plan(buy(5)).writes.slice(0, -1));
  expect(card.plan(buy(5)).writes).toHaveLength(11);
});

test("a seal keeps a torn event from ever coming alive", () => {
  const card = readyCard();
  const { writes } = card.plan(buy(55), { transactionNumber: 3 });
  card.store(writes.slice(0, -1));
  card.apply({ kind: "seal" });
  expect(card.card.newest).toMatchObject({ type: "admin", amount: 0, counter: 4 });
  card.store(writes.slice(-1));
  expect(card.card.slot.balance).toBe(10_000);
});

test("a write moves the card to the current key, and a terminal that lags never moves it back", () => {
  const card = readyCard();
  card.keys = ROTATED_KEYS;
  expect(card.apply(buy(1)).card.slot.keyId).toBe(2);
  card.keys = { ...ROTATED_KEYS, currentKeyId: 1 };
  expect(card.apply(buy(1)).card.slot.keyId).toBe(2);
});

test("deliveries are numbered in the event, and a deduction takes only what the card has", () => {
  const card = readyCard().apply({ kind: "delivery", amount: 500 }, { kind: "delivery", amount: -20_000 });
  expect(card.card.slot).toMatchObject({ balance: 0, lastDelivery: 2 });
  expect(card.card.events.slice(-2)).toMatchObject([
    { type: "credit", amount: 500, origin: { transactionNumber: 2 ** 31 + 1 } },
    { type: "admin", amount: 10_500, origin: { transactionNumber: 2 ** 31 + 2 } },
  ]);
});

test("the largest balance and all vouchers fit, and one unit more is never written", () => {
  const card = readyCard().apply({ kind: "load", amount: MAX_BALANCE - 10_000 }, buy(0, 0xffff));
  expect(card.card.slot).toMatchObject({ balance: MAX_BALANCE, vouchersUsed: 0xffff });
  expect(() => card.plan({ kind: "load", amount: 1 })).toThrow(/balance must be/);
});

test("a change that the state machine forbids is never planned", () => {
  expect(() => readyCard().plan({ kind: "checkin" })).toThrow(/cannot take/);
  expect(() => readyCard().plan({ kind: "reset" })).toThrow(/cannot take/);
  expect(() => readyCard().plan(buy(10_001))).toThrow(/cannot take/);
  expect(() => new TestCard().plan({ kind: "checkout" })).toThrow(/cannot take/);
  expect(() => readyCard().apply({ kind: "checkout" }).plan({ kind: "checkin" })).toThrow(/cannot take/);
  expect(() => readyCard().apply({ kind: "status", status: "BLOCKED_FRAUD" }).plan(buy(1))).toThrow(/cannot take/);
});
