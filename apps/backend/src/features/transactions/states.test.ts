import { STATES } from "@taptill/contract/office";
import { beforeEach, describe, expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";
import { begin, move } from "../../books/transactions/lifecycle.ts";
import { RESERVE_TIMEOUT_SECONDS } from "../../books/transactions/settle.ts";
import { Database } from "../../platform/database.ts";
import { closeBooks } from "../../store/close-books.ts";
import { readEdition } from "../../store/editions.ts";
import { loadById, openBooks } from "../../store/load.ts";

const rig = backendForFile();
let f;
let card;
let before;
let sale;

beforeEach(async () => {
  f = await rig().festival();
  card = await f.card();
  before = card.copy();
  sale = f.till.transact(card, "Purchase", 1500);
});

const replicateAs = (status) => f.till.replicate({ ...sale, transaction: { ...sale.transaction, status } });

/** Each thing that can happen to the sale, through the API. */
const HAPPENS = {
  reserve: () => f.till.reserve(before, sale),
  async timeout() {
    rig().now += RESERVE_TIMEOUT_SECONDS;
    await rig().backend.runJobs();
  },
  event: () => f.gate.upload(sale.event),
  otherEvent: () => f.gate.upload(f.gate.write(before.copy(), { kind: "seal" })),
  committed: () => replicateAs("Committed"),
  aborted: () => replicateAs("Aborted"),
  unknown: () => replicateAs("TerminalConfirmUnknown"),
  lost: () => f.admin.declareLost({ assignmentId: f.till.id, reason: "Fell in the lake" }),
};

async function play(history) {
  let last;
  for (const step of history.split(" ")) last = await HAPPENS[step]();
  return last;
}

const stateOfSale = async () => (await f.states(card))[1];

test.each([
  ["reserve", "ReservePending"],
  ["event", "Reserve"],
  ["reserve event", "Reserve"],
  ["reserve timeout event", "Reserve"],
  ["reserve timeout", "ReserveExpired"],
  ["event timeout", "Reserve"],
  ["committed", "Committed"],
  ["reserve committed", "Committed"],
  ["reserve timeout committed", "Committed"],
  ["event committed", "Committed"],
  ["committed event", "Committed"],
  ["aborted", "Aborted"],
  ["reserve aborted", "Aborted"],
  ["reserve timeout aborted", "Aborted"],
  ["unknown", "TerminalConfirmUnknown"],
  ["reserve unknown timeout", "TerminalConfirmUnknown"],
  ["reserve timeout unknown", "TerminalConfirmUnknown"],
  ["unknown event", "Committed"],
  ["event unknown", "Committed"],
  ["event lost", "Committed"],
  ["lost event", "Committed"],
  ["unknown otherEvent", "Aborted"],
  ["otherEvent unknown", "Aborted"],
])("after %s a sale is %s, and only a committed one is booked", async (history, state) => {
  await play(history);
  expect(await stateOfSale()).toBe(state);
  expect(await f.account(card)).toBe(state === "Committed" ? 8500 : 10_000);
  expect(await f.admin.listInvalidTransitions()).toEqual([]);
});

test.each([
  ["event aborted", "Reserve", "Aborted"],
  ["committed aborted", "Committed", "Aborted"],
  ["committed unknown", "Committed", "TerminalConfirmUnknown"],
  ["aborted committed", "Aborted", "Committed"],
  ["aborted unknown", "Aborted", "TerminalConfirmUnknown"],
  ["unknown committed", "TerminalConfirmUnknown", "Committed"],
  ["unknown aborted", "TerminalConfirmUnknown", "Aborted"],
  ["event lost aborted", "Committed", "Aborted"],
])("replicating %s is refused, logged and put up for review", async (history, fromState, toState) => {
  expect(await play(history)).toMatchObject([{ result: "refused", error: "invalid_transition" }]);
  expect(await stateOfSale()).toBe(fromState);
  expect(await f.admin.listInvalidTransitions()).toMatchObject([{ fromState, toState, trigger: "replication" }]);
  expect(await f.review()).toContain("invalid_transition invalid_transition");
});

test.each(["committed", "aborted", "unknown", "event", "reserve timeout"])(
  "a reserve that arrives after %s is refused and logged, and is no case for review",
  async (history) => {
    await play(history);
    const state = await stateOfSale();
    expect(await HAPPENS.reserve()).toMatchObject({ status: 409, body: { error: "invalid_transition" } });
    expect(await f.admin.listInvalidTransitions()).toMatchObject([{ fromState: state, toState: "ReservePending" }]);
    expect(await f.admin.listReviewItems({ kind: "invalid_transition" })).toEqual([]);
  },
);

test("the event of an aborted sale is logged and not booked, and the card gets its money back", async () => {
  await play("aborted event");
  expect(await f.admin.listInvalidTransitions()).toMatchObject([{ fromState: "Aborted", toState: "Reserve" }]);
  await f.gate.tap(card);
  expect([card.balance, await f.account(card)]).toEqual([10_000, 10_000]);
});

describe("a manager", () => {
  const settle = async (state) => {
    const [, { id }] = await f.admin.listTransactions();
    return f.admin.settleTransaction({ transactionId: id, state, reason: "Asked the bar" });
  };

  test.each([
    ["unknown", "Committed"],
    ["unknown", "Aborted"],
    ["event", "Committed"],
  ])("settles a sale after %s as %s, with the reason on record", async (history, state) => {
    await play(history);
    expect((await settle(state)).state).toBe(state);
    expect([await f.account(card), await f.review()]).toEqual([state === "Committed" ? 8500 : 10_000, []]);
    expect((await f.admin.listAdminActions()).at(-1)).toMatchObject({
      action: "settleTransaction",
      input: { reason: "Asked the bar" },
    });
  });

  test("cannot abort a Reserve", async () => {
    await play("event");
    await expect(settle("Aborted")).rejects.toMatchObject({ status: 409, error: "invalid_transition" });
    expect(await f.admin.listInvalidTransitions()).toMatchObject([{ fromState: "Reserve", trigger: "manager" }]);
  });
});

describe("the table", () => {
  const ALLOWED = {
    online_reserve: "new>ReservePending",
    card_event: "new>Reserve ReservePending>Reserve ReserveExpired>Reserve",
    timeout: "ReservePending>ReserveExpired ExternalPending>ExternalUnknown",
    newer_reserve: "ReservePending>ReserveExpired",
    replication: `new>Committed ReservePending>Committed ReserveExpired>Committed Reserve>Committed
      new>Aborted ReservePending>Aborted ReserveExpired>Aborted
      new>TerminalConfirmUnknown ReservePending>TerminalConfirmUnknown ReserveExpired>TerminalConfirmUnknown`,
    card_holds_event: "TerminalConfirmUnknown>Committed Reserve>Committed",
    terminal_lost: "Reserve>Committed",
    counter_taken: "TerminalConfirmUnknown>Aborted",
    card_retired: "TerminalConfirmUnknown>Committed TerminalConfirmUnknown>Aborted",
    direct_booking: "new>Committed",
    gateway_order: "new>Open",
    gateway_call: "Open>ExternalPending",
    gateway_answer: "ExternalPending>Committed ExternalPending>Aborted",
    late_gateway_answer: "ExternalUnknown>Committed ExternalUnknown>Aborted",
    manager: `TerminalConfirmUnknown>Committed TerminalConfirmUnknown>Aborted Reserve>Committed
      ExternalUnknown>Committed ExternalUnknown>Aborted`,
  };
  const attempts = (from) =>
    STATES.flatMap((to) =>
      Object.entries(ALLOWED).map(([trigger, pairs]) => ({
        from,
        to,
        trigger,
        allowed: pairs.split(/\s+/).includes(`${from}>${to}`),
      })),
    );

  async function inBooks(work) {
    const database = new Database(rig().databaseUrl);
    return database
      .transaction(async (session) => {
        const books = await openBooks({ session, edition: await readEdition(session, f.editionId), now: rig().now }, [
          card.cardId,
        ]);
        const result = await work(books);
        await closeBooks(books);
        return result;
      })
      .finally(() => database.close());
  }
  const order = (books) => begin(books, { type: "TopUp", cardId: card.cardId, amount: 0 }, "Open", "gateway_order");

  test.each(STATES)("from %s, every other pair of states and every other cause is logged and refused", async (from) => {
    const tries = attempts(from);
    const moved = await inBooks((books) =>
      tries.map(({ to, trigger }) => move(books, Object.assign(order(books), { state: from }), to, trigger)),
    );
    expect(moved).toEqual(tries.map(({ allowed }) => allowed));
    expect((await f.admin.listTransactions({ limit: 1000 })).slice(1).map(({ state }) => state)).toEqual(
      tries.map(({ to, allowed }) => (allowed ? to : from)),
    );
    expect(await f.admin.listInvalidTransitions({ limit: 1000 })).toMatchObject(
      tries.filter(({ allowed }) => !allowed).map(({ to, trigger }) => ({ fromState: from, toState: to, trigger })),
    );
  });

  test("no transaction starts in a state that the table does not start with", async () => {
    await inBooks((books) => {
      for (const { to, trigger, allowed } of attempts("new")) {
        const start = expect(() => begin(books, { type: "TopUp", cardId: card.cardId, amount: 0 }, to, trigger));
        (allowed ? start.not : start).toThrow();
      }
    });
  });

  test.each([
    ["Committed", "gateway_answer", 10_700, []],
    ["Aborted", "gateway_answer", 10_000, []],
    ["ExternalUnknown", "timeout", 10_000, ["external_unknown gateway_silent"]],
  ])(
    "an online top-up that ends as %s reaches the card only if it is booked",
    async (state, trigger, balance, review) => {
      const { id } = await inBooks((books) => {
        const topUp = Object.assign(order(books), { amount: 700 });
        move(books, topUp, "ExternalPending", "gateway_call");
        return topUp;
      });
      await inBooks(async (books) => {
        await loadById(books, id);
        move(books, books.transactions.get(id), state, trigger);
      });
      await f.gate.tap(before);
      expect([before.balance, await f.account(card), await f.review()]).toEqual([balance, balance, review]);
    },
  );
});
