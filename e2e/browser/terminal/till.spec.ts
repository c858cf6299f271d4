import { randomUUID } from "node:crypto";
import { expect, test } from "../rig/fixtures.ts";
import { PHONE, wear } from "../tour/look.ts";

test.beforeEach(({ till }) => till.open());

test("one item takes two touches and a tap, and the result never holds up the next sale", async ({ demo, till }) => {
  const card = await demo.issueCard(2000);
  await till.add("Beer");
  await till.button("Pay").dblclick();
  await till.expectStage("brand", "Tap the card");
  await till.tray.tap(card, "Leave on reader");
  await till.expectStage("good", "Paid");
  await expect(till.fact("New balance")).toHaveText("CHF 13.50");
  await expect(till.page.getByRole("alert")).toHaveCount(0);

  await till.checkOut("Water");
  await till.expectStage("warn", "Lift the card, then tap it");
  await expect(till.tray.balances(card).first()).toHaveText("13.50");
  await till.tray.press("Lift card");
  await till.tray.tap(card);
  await expect(till.fact("New balance")).toHaveText("CHF 10.00");
  await till.releaseCountdowns();
  await expect(till.basket).toContainText("Last order1 × Water");
});

test("on a phone, twenty fast presses count twenty, and the order and a tip reach the result and the receipt", async ({
  demo,
  till,
  page,
}) => {
  const card = await demo.issueCard(10_000);
  await wear(till, { size: PHONE, theme: "light", language: "en", tray: false });
  await till.add("Water");
  // All before the first answer, as on a slow computer.
  await till.button("One more Water").evaluate((plus) => {
    for (let press = 0; press < 20; press++) plus.click();
  });
  await expect(till.fact("Total")).toHaveText("CHF 73.50");
  await till.press("Tip", "75.00", "Pay");
  await till.expectStage("brand", "Tap the card");
  await till.service.tray({ action: "tap", uid: card.uid });
  await till.expectStage("good", "Paid");
  await expect(page.getByRole("region", { name: "Last order" }).getByText("Water")).toBeInViewport();
  await till.press("Receipt");
  await expect(till.front).toContainText(
    /Sample Bar Ltd.*21 × Water 73\.50Tip 1\.50Total CHF\s75\.00VAT 2\.6% on 71\.64 1\.86Card/,
  );

  await till.press("Close", "Shift");
  await expect(till.fact("Tips")).toHaveText("CHF 1.50");
  await expect(till.front).not.toContainText(/cash/i);
  await till.press("Close shift", "Close shift");
  await expect(till.button("Open shift")).toBeVisible();
});

test("a basket is built by category, search, quantity, free amount and deposit, by keyboard too", async ({ till }) => {
  const { keyboard } = till.page;
  await till.press("Merch");
  await expect(till.tiles).toHaveText([/Hoodie|T-shirt/, /Hoodie|T-shirt/]);
  await keyboard.type("racl");
  await expect(till.tiles).toHaveText([/Raclette/]);
  await keyboard.press("Enter");
  await till.press("All", "One more Raclette");
  await expect(till.fact("Total")).toHaveText("CHF 28.00");

  await keyboard.press("F4");
  await expect(till.field("Amount")).toBeFocused();
  await keyboard.type("2,505,");
  await expect(till.button("Add to basket")).toBeDisabled();
  await till.field("Amount").fill("2,5");
  await till.field("What for").fill("<b>Tip</b>");
  await keyboard.press("Enter");
  await expect(till.basket).toContainText("<b>Tip</b>");
  await expect(till.button("One more Raclette")).toBeFocused();
  await till.press(/^Deposit back/, "One less Raclette");
  await expect(till.fact("Total")).toHaveText("CHF 14.50");

  await keyboard.press("F2");
  await till.expectStage("brand", "Tap the card");
  await keyboard.press("Escape");
  await till.expectStage("neutral", "Cancelled");
  await keyboard.press("Escape");
  await till.press("Empty the basket");
  await expect(till.button("Pay")).toBeDisabled();
});

test("a first tap shows balance and vouchers, and only that card can pay", async ({ demo, till }) => {
  const [card, other] = [await demo.issueCard(1000), await demo.issueCard(1000)];
  await expect(till.tray.balances(card)).toHaveText(["10.00", "10.00"]);
  await demo.admin(`/cards/${card.cardId}/vouchers`, { name: "Welcome drink", requestId: randomUUID() });
  // A busy computer may miss the deadline of the online look-up, and then has the voucher from its next sync.
  await expect(async () => {
    await till.tray.tap(card);
    await expect(till.basket).toContainText(/CHF\s10\.00.*Welcome drink/, { timeout: 2000 });
  }).toPass();
  await till.checkOut("Beer", "Beer");
  await till.tray.tap(other);
  await till.expectStage("warn", "That was another card");
  await till.tray.tap(card);
  await expect(till.fact("Voucher")).toHaveText("-CHF 6.50");
  await expect(till.fact("New balance")).toHaveText("CHF 3.50");
  await expect(till.tray.balances(other).first()).toHaveText("10.00");

  await till.press(/^Deposit back/, "Credit the card");
  await till.tray.tap(other);
  await till.expectStage("good", "Credited");
  await expect(till.tray.balances(other)).toHaveText(["12.00", "12.00"]);
});

test("every refusal says why and what to do next, and keeps the basket", async ({ demo, till }) => {
  const cases = [
    [await demo.issueCard(0, { checkIn: false }), "Not checked in", "Send the guest to the entrance"],
    [await demo.blankCard(), "This card is blank", "Send the guest to a station"],
    [await demo.findCard(({ kind }) => kind === "phone"), "Not a card of this event", "Ask for the event card"],
  ];
  await till.checkOut("Fries");
  for (const [card, why, next] of cases) {
    await till.tray.tap(card);
    await till.expectStage("bad", why);
    await expect(till.stage).toContainText(next);
    await till.press("Try again");
  }
  await till.press("Cancel", "Back");
  await expect(till.fact("Total")).toHaveText("CHF 7.00");
});

test("a short balance is made up by bank card, and a cancelled one must be voided", async ({ demo, till }) => {
  const card = await demo.issueCard(1000);
  async function approveTheRest() {
    await till.press("Pay");
    await till.tray.tap(card);
    await till.expectStage("bad", "Not enough on the card");
    await expect(till.fact("Missing")).toHaveText("CHF 4.00");
    await till.press(/by bank card/, "The machine approved it");
  }

  await till.add("Raclette");
  await approveTheRest();
  await till.press("Cancel");
  await expect(till.stage).toContainText("Void CHF 4.00 on the bank-card machine");
  await till.press("Back");
  await approveTheRest();
  await till.tray.tap(card);
  await till.expectStage("good", "Paid");
  await expect(till.tray.balances(card)).toHaveText(["0.00", "0.00"]);
});

test("a chargeback needs a supervisor, and gives each item back once", async ({ demo, till }) => {
  const card = await demo.issueCard(3000);
  await till.sell(card, "Beer", "Beer", "Fries");
  await till.press("Done", "Sales", "Charge back", "One less Beer", "One less Fries", /^Give back CHF\s6\.50/);
  await till.enterPin("Supervisor", "1234");
  await expect(till.front.getByRole("alert")).toContainText("Wrong PIN");
  await till.enterPin("Supervisor");
  await till.tray.tap(card);
  await till.expectStage("good", "Charged back");
  await expect(till.fact("New balance")).toHaveText("CHF 16.50");

  const purchase = till.button(/^Purchase \d+-\d+/).first();
  await till.press("Done");
  await purchase.click();
  await till.press("Charge back", /^Give back CHF\s13\.50/);
  await till.enterPin("Supervisor");
  await till.tray.tap(card);
  await till.press("Done");
  await expect(purchase).toHaveAttribute("aria-pressed", "true");
  await expect(till.button("Charge back")).toHaveCount(0);
  await expect(till.tray.balances(card)).toHaveText(["30.00", "30.00"]);
});

test("the customer display follows the sale, and shows none of the operator's advice", async ({ demo, till }) => {
  const card = await demo.issueCard(2000);
  const display = await till.openDisplay();
  await till.checkOut("Cider", "Cider");
  await expect(display.page.getByRole("region", { name: "Your order" })).toContainText(
    /2 × Cider14\.00TotalCHF\s14\.00/,
  );
  await till.tray.tap(await demo.blankCard());
  await display.expectStage("bad", "This card is blank");
  await expect(display.stage).not.toContainText("Send the guest");
  await till.press("Try again");
  await till.tray.tap(card);
  await display.expectStage("good", "Paid");
  await expect(display.stage).toContainText(/New balanceCHF\s6\.00/);
});
