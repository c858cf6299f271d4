import { expect, test } from "vitest";
import { checkCards } from "./check-cards.ts";
import { checkSales } from "./check-sales.ts";
import { Custody } from "./custody.ts";
import { Verdict } from "./verdict.ts";

const debit = { counter: 3, hash: "h", number: 1, assignmentId: 7, change: -500, witnesses: [], moment: 1 };

/** One guest with one card, which has written that debit. */
function evidenceOf(card, books, rest = {}) {
  const watched = { cardId: "c", uid: "u", guest: 1, undone: [], refusedBy: [], chain: new Map(), ...card };
  return {
    books: { transactions: [], deliveries: [], findings: [], cards: new Map(), ...books },
    watch: { cards: new Map([["c", { events: new Map([["h", debit]]), ...watched }]]), on: () => null },
    ...{ custody: new Custody(), verdict: new Verdict(), sales: [], officeActs: [], tappedAgain: new Set(["c"]) },
    ...rest,
  };
}

const outcome = ({ verdict }) => [...verdict.violations.map(({ rule }) => rule), ...Object.keys(verdict.limits)];

test.each([
  [false, "booked_once"],
  [true, "answer_lost_with_disk"],
])("an unanswered question, with its disk lost: %s, gives %s", (lost, expected) => {
  const custody = new Custody();
  const name = { assignmentId: 7, cardId: "c", amount: 500 };
  const sale = { ...name, transactionNumber: 1, type: "Purchase", shown: "unknown", happened: false, merchant: "m" };
  const postings = new Map(Object.entries({ "customer:c": -500, "merchant:m": 500 }));
  const evidence = evidenceOf(
    { chain: new Map([[3, debit]]), latest: { events: [debit] } },
    { transactions: [{ ...name, id: 1, number: 1, state: "Committed" }], entries: new Map([[1, { postings }]]) },
    { custody, sales: [{ ...sale, guest: 1, record: custody.receipt("till"), answers: [] }] },
  );
  if (lost) custody.diskLost("till", 0);
  checkSales(evidence);
  expect(outcome(evidence)).toEqual([expected]);
});

/** The review queue names the difference rightly, so only its cause is in question. */
function judgeCard(card, balance, account, retiredAt, deliveries = []) {
  const amount = (retiredAt === null ? balance : 0) - account;
  const findings = [{ kind: "card_differs", cardId: "c", evidence: { amount } }];
  const evidence = evidenceOf(
    { ...card, latest: { balance, lastDelivery: 0, events: [] } },
    {
      balances: new Map([["customer:c", account]]),
      cards: new Map([["c", { balance: account, status: "ACTIVE", retiredAt, successorId: null }]]),
      ...{ findings, deliveries },
    },
  );
  checkCards(evidence, { due: new Map([[1, account]]), unbooked: new Map() });
  return new Set(outcome(evidence));
}

test("a wiped card excuses only what was on its way to it, and nothing that was on the chip", () => {
  const onItsWay = [{ cardId: "c", number: 1, booked: 9000 }];
  expect(judgeCard({}, 0, 9000, 1, onItsWay)).toEqual(new Set(["left_on_wiped_card"]));
  expect(judgeCard({}, 0, 9000, 1)).toContain("card_equals_account");
  expect(judgeCard({}, 9000, 9000, 1, onItsWay)).toContain("card_equals_account");
});

test("tampering excuses only the amount of the events that it took off the card", () => {
  const rolledBack = { tampered: true, undone: [debit] };
  expect(judgeCard(rolledBack, 1500, 1000, null)).toEqual(new Set(["tampering_loss"]));
  expect(judgeCard(rolledBack, 1600, 1000, null)).toContain("card_equals_account");
  expect(judgeCard({ tampered: true }, 1500, 1000, null)).toContain("card_equals_account");
});
