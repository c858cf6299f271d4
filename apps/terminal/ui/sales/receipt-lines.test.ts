import { createLocale } from "@taptill/ui-kit";
import { expect, test } from "vitest";
import { receiptLineSchema } from "../../contract/commands.ts";
import { receiptLines } from "./receipt-lines.ts";

const locale = createLocale({ language: "en", currency: { code: "IDR", decimals: 0 }, timeZone: "Asia/Jakarta" });
const LONGEST_NAME = "n".repeat(120);
const assignment = {
  edition: { name: LONGEST_NAME },
  position: { name: LONGEST_NAME, merchant: null },
  operators: [{ id: 1, name: LONGEST_NAME }],
};

function receiptFor(prices, changes = {}) {
  const items = prices.map((unitPrice) => ({
    kind: "product",
    productName: LONGEST_NAME,
    quantity: 1,
    unitPrice,
    vatRate: 19,
  }));
  const amount = prices.reduce((sum, price) => sum + price);
  const sale = { assignmentId: 1, transactionNumber: 1, type: "Purchase", status: "Committed", time: 0, operatorId: 1 };
  const card = { cardId: "000100000001", balanceAfter: 0, link: "https://example.org/card#secret" };
  return receiptLines({ ...sale, ...card, items, amount, ...changes }, assignment, locale);
}

test.each([
  [[1], "1", "0"],
  [[2], "2", "0"],
  [[1, 2, 2], "4", "1"],
  [[119_000], "100,000", "19,000"],
])("with no decimals, net and 19% VAT on %j add up to the total", (prices, net, vat) => {
  expect(receiptFor(prices)).toContainEqual({ kind: "row", left: `VAT 19% on ${net}`, right: vat, bold: false });
});

test("the longest names still make lines that the printer takes", () => {
  for (const line of receiptFor([268_435_455])) expect(receiptLineSchema.parse(line)).toEqual(line);
});

test("a sale that did not commit cannot pass for a paid one", () => {
  const unknown = { status: "TerminalConfirmUnknown" };
  expect(receiptFor([5], unknown)).toContainEqual({ kind: "title", text: "OUTCOME UNKNOWN" });
  expect(receiptFor([5], { ...unknown, settledAs: "Aborted" })).toContainEqual({
    kind: "title",
    text: "NOT COMPLETED",
  });
  expect(receiptFor([5], { ...unknown, settledAs: "Committed", handedOver: false })).toContainEqual({
    kind: "title",
    text: "NOT COMPLETED",
  });
  expect(receiptFor([5], unknown).map(({ kind }) => kind)).not.toContain("qr");
});
