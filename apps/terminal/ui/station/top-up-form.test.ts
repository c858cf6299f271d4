import { createLocale } from "@taptill/ui-kit";
import { beforeEach, expect, test, vi } from "vitest";
import { quoteOf } from "./quote.ts";
import { followStation, useTopUpForm } from "./top-up-form.ts";

vi.hoisted(() => vi.stubGlobal("sessionStorage", { getItem: () => null, setItem() {} }));

const assignment = { position: { role: "station" }, cardTypes: [{ id: 3 }] };
const IDLE = { assignment, activity: { kind: "idle" }, activityNumber: 0, questions: [] };
const UNKNOWN = { assignmentId: 1, transactionNumber: 7, type: "TopUp", status: "TerminalConfirmUnknown" };
const FILLED = { paid: "50", received: "100", cardTypeId: 3 };
const CLEARED = { paid: "", received: "", cardTypeId: null };

function topUpEnded(kind, status) {
  const activity = { kind: "result", job: "topUp", outcome: { kind, sales: [{ status }] } };
  return { ...IDLE, activity, activityNumber: 1 };
}

function formAfter(view, before) {
  followStation(view, before);
  return useTopUpForm.getState();
}

beforeEach(() => useTopUpForm.setState(FILLED));

test("the form stays after a refusal, and is cleared once by a top-up that went through", () => {
  const done = topUpEnded("done", "Committed");
  expect(formAfter(topUpEnded("refused", "Aborted"), IDLE)).toMatchObject(FILLED);
  expect(formAfter({ ...done }, done)).toMatchObject(FILLED);
  expect(formAfter(done, IDLE)).toMatchObject(CLEARED);
});

test("a top-up that a crash has left unknown clears the form, so that it is not loaded again", () => {
  expect(formAfter({ ...IDLE, questions: [UNKNOWN] }, IDLE)).toMatchObject(CLEARED);
});

test("a question that was put off leaves the next guest's form alone", () => {
  const putOff = { ...IDLE, questions: [UNKNOWN] };
  expect(formAfter({ ...putOff }, putOff)).toMatchObject(FILLED);
});

test("a card type of the edition before is dropped, since the screen has no way to", () => {
  const moved = { ...IDLE, assignment: { ...assignment, cardTypes: [] } };
  expect(formAfter(moved, null).cardTypeId).toBeNull();
});

test("a top-up that no card could hold is refused before the guest pays", () => {
  const locale = createLocale({ language: "en", currency: { code: "CHF", decimals: 2 }, timeZone: "UTC" });
  const policy = { singleTxLimit: 50_000, balanceLimit: 20_000, topUpFees: { cash: { fixed: 500, basisPoints: 0 } } };
  const quote = (paid) =>
    quoteOf({ job: "topUp", method: "cash", paid, received: "" }, { policy, edition: { closed: false } }, locale);
  expect(quote("205").ready).toBe(true);
  expect(quote("205.01")).toMatchObject({ ready: false, problem: expect.stringContaining("200.00") });
});
