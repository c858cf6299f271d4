import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { topUp } from "../tasks/money.ts";
import { purchase } from "../tasks/purchase.ts";
import { Bench, beer } from "../test-bench.ts";

const COMMIT_PAGE = 8;
let till;
let other;
let card;

beforeEach(async () => {
  till = new Bench(7);
  other = new Bench(8);
  card = await other.readyCard();
  await other.run(card, purchase(other.engine, [beer(0)]));
});
afterEach(() => {
  for (const bench of [till, other]) bench[Symbol.dispose]();
});

const sale = (price = 5500) => till.job(purchase(till.engine, [beer(price)]));
const row = (number = 1) => till.store.journal.get(number)?.row;
const balance = () => till.decoded(card).slot.balance;
const pull = (atWrite, tear) => ({ kind: "pull", atWrite, tear });
const queued = (lane) => till.store.outbox.next(lane, 999, 1e9).map(({ payload }) => payload);
const replicated = () => queued("record").flatMap((record) => record.transaction ?? []);

function online(answers) {
  const calls = [];
  const call = (name) => async (request) => {
    calls.push({ name, request, status: row()?.status });
    return answers[name]?.(request) ?? null;
  };
  till.newEngine({ available: true, cardInfo: call("cardInfo"), reserve: call("reserve") });
  return calls;
}
const answer = (news, refusal = null) => ({ epoch: "00".repeat(8), info: till.info(card, news), refusal });

describe("a purchase in one tap", () => {
  test("is recorded with every column, charged, and queued with its event", async () => {
    expect(await till.tap(sale(), card)).toMatchObject({ kind: "done", card: { balance: 4500 } });
    expect(till.connection.prepare(`select * from "Transaction"`).all()).toMatchObject([
      {
        assignmentId: 7,
        terminalTransactionNumber: 1,
        rfidUid: card.uid,
        transactionTime: till.nowMs / 1000,
        transactionType: "Purchase",
        operatorId: 3,
        positionId: 2,
        status: "Committed",
        syncStatus: "Pending",
        tagTransactionNumber: 5,
      },
    ]);
    expect(till.connection.prepare("select * from TransactionItem").all()).toMatchObject([
      {
        assignmentId: 7,
        terminalTransactionNumber: 1,
        itemNumber: 1,
        productId: 1,
        productName: "Beer",
        quantity: 1,
        unitPrice: 5500,
        vatRate: 8.1,
      },
    ]);
    expect(replicated()).toMatchObject([{ status: "Committed", amount: 5500, event: till.decoded(card).newest }]);
  });

  test("uploads the events that it read from the card as well as its own", async () => {
    await till.tap(sale(), card);
    const origins = queued("event").map(({ counter, origin, slot }) => [counter, origin.assignmentId, slot?.balance]);
    expect(origins.toSorted()).toEqual([
      [1, 8, undefined],
      [2, 8, undefined],
      [3, 8, undefined],
      [4, 8, 10_000],
      [5, 7, 4500],
    ]);
  });

  test("costs at most 9 pages and 15 APDUs wherever the ring stands", async () => {
    await till.tap(sale(1), card);
    for (let turn = 0; turn < 46; turn++) {
      await till.tap(sale(1), card);
      expect(till.reader.counters.pageWrites).toBeLessThanOrEqual(9);
      expect(till.reader.counters.apdus).toBeLessThanOrEqual(15);
    }
  });

  test("has its exact event on disk, with full durability, before the first page is sent", async () => {
    let atFirstPage;
    till.reader.beforeApdu = (apdu) => {
      if (apdu[1] === 0xd6) atFirstPage ??= { ...row(), open: till.connection.inTransaction };
    };
    await till.tap(sale(), card);
    expect(atFirstPage).toMatchObject({
      status: "TerminalConfirmStarted",
      open: false,
      step: { event: till.decoded(card).newest },
    });
    expect(["journal_mode", "synchronous"].map((name) => till.connection.pragma(name, { simple: true }))).toEqual([
      "wal",
      2,
    ]);
  });

  test("with too little on the card is aborted with its tap details, and starting over is a new transaction", async () => {
    expect(await till.tap(sale(10_001), card)).toMatchObject({ refusal: "insufficient_balance", shortfall: 1 });
    expect(till.reader.counters).toMatchObject({ pageWrites: 0, passwordAttempts: 0 });
    await till.tap(sale(), card);
    expect(replicated()).toMatchObject([
      {
        transactionNumber: 1,
        status: "Aborted",
        event: null,
        abortReason: "insufficient_balance",
        taps: [{ uid: card.uid, counter: 4 }],
      },
      { transactionNumber: 2, status: "Committed" },
    ]);
  });

  test.each([
    ["a write reports an error though it was stored", { kind: "write_error", atWrite: COMMIT_PAGE }],
    ["the card is reset and forgets its password", { kind: "reset", atApdu: 8, silent: true }],
    ["a reply is short, with a success status", { kind: "garble", atApdu: 1, shape: "short" }],
  ])("is charged once, in the same tap, when %s", async (_, fault) => {
    expect((await till.tap(sale(), card, fault)).kind).toBe("done");
    expect([balance(), replicated().length]).toEqual([4500, 1]);
  });
});

describe("a purchase in two taps", () => {
  test("starts checkout with the card away, and commits when the same UID and counter come back", async () => {
    const job = sale();
    expect(await job.prepare(till.decoded(card))).toBeNull();
    expect(row().status).toBe("TerminalConfirmStarted");
    expect(replicated()).toEqual([]);
    expect((await till.tap(job, card)).kind).toBe("done");
    expect(balance()).toBe(4500);
  });

  test("is aborted when the card has been used in between", async () => {
    const job = sale();
    await job.prepare(till.decoded(card));
    await other.run(card, purchase(other.engine, [beer(100)]));
    expect(await till.tap(job, card)).toMatchObject({ refusal: "card_changed" });
    expect([balance(), row().status]).toEqual([9900, "Aborted"]);
  });

  test("is aborted when the operator cancels before the second tap", async () => {
    const job = sale();
    await job.prepare(till.decoded(card));
    expect(job.cancel()).toMatchObject({ kind: "cancelled", sales: [{ status: "Aborted" }] });
  });

  test("is aborted when a block arrives in between, and the card is told", async () => {
    const job = sale();
    await job.prepare(till.decoded(card));
    till.hear(card, { status: "BLOCKED_FRAUD" });
    expect(await till.tap(job, card)).toMatchObject({ refusal: "card_blocked" });
    expect(till.decoded(card).slot).toMatchObject({ balance: 10_000, status: "BLOCKED_FRAUD" });
  });

  test("holds a delivery back until its own event has its counter", async () => {
    const job = sale();
    await job.prepare(till.decoded(card));
    till.hear(card, { deliveries: [{ number: 1, amount: 300 }] });
    expect(await till.tap(job, card)).toMatchObject({ kind: "done", card: { balance: 4800, delivered: 300 } });
  });
});

describe("the online reserve", () => {
  test("is asked while the transaction is Open, with the card's verified state", async () => {
    const calls = online({ reserve: () => answer({}) });
    expect((await till.tap(sale(), card)).kind).toBe("done");
    expect(calls).toMatchObject([
      {
        name: "reserve",
        status: "Open",
        request: { transactionNumber: 1, amount: 5500, card: { slot: { counter: 4, balance: 10_000 } } },
      },
    ]);
  });

  test("aborts the transaction when it refuses", async () => {
    online({ reserve: () => answer({}, "insufficient_balance") });
    expect(await till.tap(sale(), card)).toMatchObject({ refusal: "insufficient_balance" });
    expect([row().status, balance()]).toEqual(["Aborted", 10_000]);
  });

  test("gives way to the offline path on any general error", async () => {
    online({});
    expect((await till.tap(sale(), card)).kind).toBe("done");
  });

  test("is followed by a new transaction when the backend has money for a card that was short", async () => {
    online({ cardInfo: () => answer({ deliveries: [{ number: 1, amount: 2000 }] }) });
    const outcome = await till.tap(sale(11_000), card);
    expect(outcome).toMatchObject({
      kind: "done",
      card: { balance: 1000 },
      sales: [{ status: "Aborted" }, { status: "Committed" }],
    });
  });

  test("shows up a rolled-back card that the snapshot knew nothing of", async () => {
    const old = card.getImage();
    await other.run(card, purchase(other.engine, [beer(100)]));
    const news = answer({}, "card_outdated");
    card.setImage(old);
    online({ reserve: () => news });
    expect(await till.tap(sale(), card)).toMatchObject({ refusal: "card_needs_service" });
    expect(till.reader.counters.pageWrites).toBe(0);
    expect(queued("record").at(-1)).toMatchObject({
      kind: "tamper",
      reason: "rolled_back",
      found: { counter: 4 },
      known: { counter: 5 },
    });
  });
});

describe("a write that is cut short", () => {
  test("can be cancelled until the commit page has been sent, even in the middle of a tap", async () => {
    const job = sale();
    till.reader.beforeApdu = () => till.reader.counters.pageWrites === 3 && job.requestCancel();
    expect((await till.tap(job, card)).kind).toBe("cancelled");
    expect(till.decoded(card)).toMatchObject({ torn: false, slot: { balance: 10_000 }, newest: { type: "admin" } });
  });

  test("is paid all the same when the cancel comes with the commit page", async () => {
    const job = sale();
    till.reader.beforeApdu = () => till.reader.counters.pageWrites === COMMIT_PAGE - 1 && job.requestCancel();
    expect((await till.tap(job, card)).kind).toBe("done");
  });

  test("before the commit page is aborted on cancel, with what was written", async () => {
    const job = sale();
    await till.tap(job, card, pull(COMMIT_PAGE - 1, "new"));
    expect(job.prompt).toMatchObject({ need: "tap_again", unsure: false });
    expect(job.cancel().kind).toBe("cancelled");
    expect(replicated()).toMatchObject([
      { status: "Aborted", taps: [{ outcome: "read" }, { outcome: "card_gone", pagesWritten: 6 }] },
    ]);
  });

  test("at the commit page cannot be cancelled without the card, and is unknown if that never comes back", async () => {
    const job = sale();
    await till.tap(job, card, pull(COMMIT_PAGE, "old"));
    expect([job.cancel(), job.prompt.unsure]).toEqual([null, true]);
    expect(job.abandon("cancelled").kind).toBe("unknown");
    expect(replicated()).toMatchObject([{ status: "TerminalConfirmUnknown", event: { counter: 5 } }]);
  });

  test.each([
    ["new", "done", 4500],
    ["erased", "cancelled", 10_000],
    ["weak_old", "cancelled", 10_000],
  ])("at the commit page (%s) and then cancelled is decided by the card", async (tear, kind, expected) => {
    const job = sale();
    await till.tap(job, card, pull(COMMIT_PAGE, tear));
    job.cancel();
    expect((await till.tap(job, card)).kind).toBe(kind);
    expect([balance(), till.decoded(card).torn, card.weakPages]).toEqual([expected, false, []]);
  });

  test("is the same transaction however often it is retried", async () => {
    const job = sale();
    for (let turn = 0; turn < 30; turn++) expect(await till.tap(job, card, pull(1 + (turn % 7), "random"))).toBeNull();
    expect((await till.tap(job, card)).kind).toBe("done");
    expect([balance(), till.store.journal.lastNumber()]).toEqual([4500, 1]);
  });

  test.each([3, COMMIT_PAGE])("at page %i writes nothing once the card has paid at another till", async (page) => {
    const job = sale();
    await till.tap(job, card, pull(page, "erased"));
    await other.run(card, purchase(other.engine, [beer(100)]));
    expect(await till.tap(job, card)).toMatchObject({ refusal: "card_changed", sales: [{ status: "Aborted" }] });
    expect([till.reader.counters.pageWrites, balance()]).toEqual([0, 9900]);
  });

  test("is committed when its event turns up deep in the chain", async () => {
    const job = sale();
    await till.tap(job, card, pull(COMMIT_PAGE, "new"));
    await other.run(card, ...Array.from({ length: 12 }, () => purchase(other.engine, [beer(1)])));
    expect((await till.tap(job, card)).kind).toBe("done");
    expect([till.reader.counters.pageWrites, balance()]).toEqual([0, 4488]);
  });

  test("is unknown when its event has left the ring", async () => {
    const job = sale();
    await till.tap(job, card, pull(COMMIT_PAGE, "new"));
    await other.run(card, ...Array.from({ length: 25 }, () => purchase(other.engine, [beer(1)])));
    expect((await till.tap(job, card)).kind).toBe("unknown");
  });

  test.each([{ kind: "pull", atApdu: 2 }, pull(3, "erased"), pull(COMMIT_PAGE, "new")])(
    "never charges a different card: %j",
    async (fault) => {
      const job = sale();
      const stranger = await other.readyCard();
      const image = stranger.getImage();
      await till.tap(job, card, fault);
      expect([await till.tap(job, stranger), job.prompt.need]).toEqual([null, "same_card"]);
      expect(stranger.getImage()).toEqual(image);
      expect((await till.tap(job, card)).kind).toBe("done");
    },
  );
});

describe("after a crash", () => {
  test("a sale that was shown as paid is there", async () => {
    await till.tap(sale(), card);
    till.crash();
    till.store.journal.cleanUp();
    expect(replicated()).toMatchObject([{ status: "Committed" }]);
  });

  test("cleanup aborts what was Open", async () => {
    online({ reserve: () => new Promise(() => {}) });
    void sale().prepare(till.decoded(card));
    till.crash();
    till.store.journal.cleanUp();
    expect(replicated()).toMatchObject([{ status: "Aborted", abortReason: "cleanup" }]);
  });

  test("the next purchase first turns what had started into an unknown outcome, once", async () => {
    await till.tap(sale(), card, pull(COMMIT_PAGE, "new"));
    till.crash();
    await till.tap(sale(1), await other.readyCard());
    till.store.journal.cleanUp();
    expect(replicated().map(({ status }) => status)).toEqual(["TerminalConfirmUnknown", "Committed"]);
  });

  test.each([
    [pull(COMMIT_PAGE, "new"), "Committed", 4500],
    [pull(1, "old"), "Aborted", 10_000],
  ])("the card's next tap settles the unknown outcome, by a seal if need be", async (fault, settledAs, expected) => {
    await till.tap(sale(), card, fault);
    till.crash();
    till.store.journal.cleanUp();
    await till.run(card);
    expect([row().status, row().settledAs, balance()]).toEqual(["TerminalConfirmUnknown", settledAs, expected]);
    expect(queued("event").at(-1).counter).toBe(5);
  });

  test("the operator's answer replicates as a record of its own, and is final", async () => {
    await sale().prepare(till.decoded(card));
    till.crash();
    const { journal } = till.store;
    journal.cleanUp();
    expect(journal.unanswered()).toHaveLength(1);
    const act = { time: 5, operatorId: 3 };
    expect([journal.answer(1, false, act), journal.answer(1, true, act), journal.unanswered()]).toEqual([
      true,
      false,
      [],
    ]);
    expect(queued("record").at(-1)).toMatchObject({
      kind: "handover",
      transactionNumber: 1,
      nonce: row().nonce,
      happened: false,
    });
  });

  test("another terminal seals the card when the snapshot says that an unknown outcome waits on its counter", async () => {
    till.hear(card, { unsettledCounter: 5 });
    await till.run(card);
    expect(till.decoded(card).newest).toMatchObject({ counter: 5, type: "admin", amount: 0 });
  });
});

describe("a disk that takes no writes", () => {
  test("lets no sale start", async () => {
    till.connection.pragma("query_only = on");
    expect(await till.tap(sale(), card)).toMatchObject({ refusal: "storage_failed" });
    expect(till.reader.counters.pageWrites).toBe(0);
  });

  test("does not unsay a sale that the card has taken: it is recorded as committed once the disk is back", async () => {
    till.reader.beforeApdu = (apdu) => apdu[1] === 0xd6 && till.connection.pragma("query_only = on");
    expect((await till.tap(sale(), card)).kind).toBe("done");
    till.reader.beforeApdu = null;
    expect(await till.run(card, topUp(till.engine, 1, 0, "cash"))).toMatchObject({ refusal: "storage_failed" });
    till.connection.pragma("query_only = off");
    till.store.journal.cleanUp();
    expect(replicated()).toMatchObject([{ status: "Committed" }]);
  });
});
