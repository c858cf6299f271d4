import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { refund, topUp } from "../tasks/money.ts";
import { purchase } from "../tasks/purchase.ts";
import { Bench, beer } from "../test-bench.ts";
import { requireTransition } from "./states.ts";
import { Store } from "./store.ts";

const STATES = ["Open", "TerminalConfirmStarted", "TerminalConfirmUnknown", "Committed", "Aborted"];
const vault = { seal: (text) => text, open: (text) => text };

test("a transaction has five transitions and no other", () => {
  const allowed = STATES.flatMap((from) =>
    STATES.flatMap((to) => {
      try {
        requireTransition(from, to);
        return [`${from} > ${to}`];
      } catch {
        return [];
      }
    }),
  );
  expect(allowed).toEqual([
    "Open > TerminalConfirmStarted",
    "Open > Aborted",
    "TerminalConfirmStarted > TerminalConfirmUnknown",
    "TerminalConfirmStarted > Committed",
    "TerminalConfirmStarted > Aborted",
  ]);
});

test.each([
  ["user_version = 99", /newer Taptill/],
  ["application_id = 5", /not a Taptill terminal's database/],
])("a database with %s is refused and left untouched", (pragma, message) => {
  using bench = new Bench();
  bench.connection.pragma(pragma);
  bench.store.close();
  const before = readFileSync(bench.store.path);
  expect(() => new Store(bench.store.path, { vault })).toThrow(message);
  expect(readFileSync(bench.store.path).equals(before)).toBe(true);
});

test("only what has a verdict leaves the outbox, and what is refused is set aside until it is queued again", async () => {
  using bench = new Bench();
  const card = await bench.readyCard();
  await bench.run(card, ...[1, 2].map((price) => purchase(bench.engine, [beer(price)])));
  const { outbox, journal } = bench.store;
  const [first, second, third] = outbox.next("record", 99, 1e6).filter(({ payload }) => payload.kind === "transaction");
  outbox.settle([
    { sequence: first.sequence, refusal: "forbidden: no" },
    { sequence: third.sequence, refusal: null, backendId: 42 },
  ]);
  const statuses = () => [1, 2, 3].map((number) => journal.get(number).row.syncStatus);
  expect([statuses(), journal.get(3).row.backendId]).toEqual([["Refused", "Pending", "Synced"], 42]);
  expect(outbox.next("record", 99, 1e6).filter(({ payload }) => payload.kind === "transaction")).toEqual([second]);
  expect(outbox.setAside(9)).toEqual([{ kind: "transaction", transactionNumber: 1, reason: "forbidden: no" }]);
  expect(outbox.counts()).toMatchObject({ waitingSales: 1, setAside: 1 });
  outbox.requeue("all");
  expect([statuses(), outbox.counts().setAside]).toEqual([["Pending", "Pending", "Pending"], 0]);
});

test("a batch holds at least one item, and no more than fits", async () => {
  using bench = new Bench();
  await bench.readyCard();
  expect([bench.store.outbox.next("event", 99, 1).length, bench.store.outbox.next("event", 2, 1e6).length]).toEqual([
    1, 2,
  ]);
});

test("older news of a card never replaces newer", async () => {
  using bench = new Bench();
  const card = await bench.readyCard();
  bench.hear(card, { version: 5, status: "BLOCKED_ADMIN" });
  bench.hear(card, { version: 4 });
  expect(bench.store.cards.knowledge(bench.decoded(card).header.cardId).blockedAs).toBe("BLOCKED_ADMIN");
});

test("two shifts on one day, with nothing synced, each hold their own sales once", async () => {
  using bench = new Bench();
  const { shifts } = bench.store;
  const act = { time: 1, operatorId: 3 };
  shifts.open("aa".repeat(8), 5000, act);
  const card = await bench.readyCard();
  await bench.run(card, topUp(bench.engine, 2000, 100, "cash"), topUp(bench.engine, 700, 0, "bank_card"), refund(1420));
  await bench.run(card, purchase(bench.engine, [beer(500, 2)]), purchase(bench.engine, [beer(19_999)]));
  shifts.moveCash(shifts.current(), { ...act, amount: -3000, reason: "To the safe" });
  const first = shifts.close(shifts.current(), 12_500, act);
  await bench.run(card, purchase(bench.engine, [beer(500)]));

  expect(first).toMatchObject({
    purchases: { count: 1, amount: 1000 },
    cashTopUps: { count: 2, amount: 12_000 },
    bankCardTopUps: { count: 1, amount: 700 },
    cashRefunds: { count: 1, amount: 1420 },
    fees: 100,
    products: [{ name: "Beer", quantity: 2, gross: 1000 }],
    shift: { closing: { expectedCash: 12_580, countedCash: 12_500, transactions: 5 } },
  });
  expect(shifts.report(first.shift)).toEqual(first);
  expect(shifts.report(shifts.current())).toMatchObject({
    purchases: { count: 1, amount: 500 },
    shift: { number: 2, openingFloat: 0 },
  });
});

test("a shift's net and VAT add up to gross at 19% with sales of 1 and of 2", async () => {
  using bench = new Bench();
  const card = await bench.readyCard();
  const prices = Array.from({ length: 20 }, (_, index) => 1 + (index % 2));
  await bench.run(card, ...prices.map((price) => purchase(bench.engine, [{ ...beer(price), vatRate: 19 }])));
  const { shifts } = bench.store;
  expect(shifts.report(shifts.current()).vat).toEqual([{ vatRate: 19, gross: 30, net: 25, vat: 5 }]);
});
