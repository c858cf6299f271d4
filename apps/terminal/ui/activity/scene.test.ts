import { createLocale } from "@taptill/ui-kit";
import { expect, test } from "vitest";
import { REFUSALS } from "./refusals.ts";
import { sceneOf } from "./scene.ts";

const locale = createLocale({ language: "en", currency: { code: "CHF", decimals: 2 }, timeZone: "UTC" });

function dutyAfterOpenLoop(kind, topUpStatus) {
  const sales = [{ type: "TopUp", status: topUpStatus, items: [{ kind: "topup", unitPrice: 400 }] }];
  const outcome = { kind, refusal: "card_changed", shortfall: null, card: null, sales };
  return sceneOf({ kind: "result", job: "pay", amount: 1400, openLoopAmount: 400, outcome }, "pos", locale).duty;
}

test("a bank-card payment is to be voided only when its top-up surely did not reach the card", () => {
  expect(dutyAfterOpenLoop("refused", "Aborted")).toMatch(/^Void CHF\s4\.00/);
  expect(dutyAfterOpenLoop("cancelled", "Committed")).toMatch(/CHF\s4\.00 is on the card\. Keep/);
  expect(dutyAfterOpenLoop("unknown", "TerminalConfirmUnknown")).toBeUndefined();
});

test("a basket that gives deposits back is not called a payment", () => {
  const prompt = (amount) => sceneOf({ kind: "waiting", job: "pay", amount, prompt: { need: "tap" } }, "pos", locale);
  expect([prompt(400).kicker, prompt(-400).kicker]).toEqual(["Payment", "Deposit back"]);
});

test("a blank card gets advice that fits what the station was doing", () => {
  const outcome = { kind: "refused", refusal: "not_issued", shortfall: null, card: null, sales: [] };
  const advice = (job) => sceneOf({ kind: "result", job, openLoopAmount: null, outcome }, "station", locale).advice;
  expect(advice("look")).toMatch(/^To issue it.*“Issue card”/);
  expect(advice("topUp")).toMatch(/choose “New card”/);
  expect(advice("refund")).toMatch(/guest's own card/);
});

test("no refusal accuses the guest", () => {
  expect(JSON.stringify(REFUSALS)).not.toMatch(/tamper|fraud|forge|manipul|betrug|fälsch|palsu|curang/i);
});
