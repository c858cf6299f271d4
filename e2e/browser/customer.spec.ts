import { CustomerPage } from "./pages/customer-page.ts";
import type { Demo } from "./rig/demo.ts";
import { expect, test } from "./rig/fixtures.ts";

test.use({ ownDemo: "CHF", viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true });

/** The link of the QR code that the station shows. */
async function linkOf(demo: Demo, { uid }): Promise<string> {
  const station = demo.service("station");
  await station.tray({ action: "tap", uid });
  const { card } = (await station.frame()).view;
  await station.command("forgetCard", {});
  return card.link;
}

async function buy(demo: Demo, { uid }, amount: number): Promise<void> {
  const till = demo.service("pos");
  await till.command("addFreeAmount", { amount, vatRate: 8.1, name: "<i>Fondue</i>" });
  await till.command("pay", {});
  await till.tray({ action: "tap", uid });
  expect((await till.frame()).view.basket.lines).toEqual([]);
}

/** Taps at the station until the terminals have heard of what is waiting. */
async function expectOnCard(demo: Demo, { uid }, balance: number): Promise<void> {
  await expect(async () => {
    await linkOf(demo, { uid });
    expect((await demo.findCard((card) => card.uid === uid)).balance).toBe(balance);
  }).toPass();
}

test("a guest tops up online, is topped up automatically, and gets exactly what is left back", async ({
  page,
  demo,
}) => {
  const card = await demo.issueCard(1000);
  const customer = new CustomerPage(page);
  const link = await linkOf(demo, card);
  await customer.open(link);
  await customer.expectBalance("10.00");

  await test.step("an unfinished, a cancelled and a declined payment load nothing", async () => {
    await customer.fillTopUp("9999");
    await expect(customer.dialog.locator("[type=submit]")).toBeDisabled();
    await customer.button("50.00").click();
    await customer.goToCheckout();
    expect(page.url()).not.toContain(link.slice(-32));
    await customer.answerCheckout("Back");
    await customer.notice("is not finished").getByRole("button", { name: "Cancel" }).click();
    await expect(customer.notice("was cancelled")).toBeVisible();
    await customer.fillTopUp("50");
    await customer.goToCheckout();
    await customer.answerCheckout("Decline the payment");
    await expect(customer.notice("was declined")).toBeVisible();
    await customer.expectBalance("10.00");
    expect(page.url()).toBe(link);
  });

  await test.step("a payment waits for the card, and reaches it at a tap", async () => {
    await customer.topUp("20", { below: "5" });
    await customer.expectBalance("30.00");
    await expect(customer.notice(/20\.00 is waiting to reach the card/)).toBeVisible();
    await expectOnCard(demo, card, 3000);
    await expect(customer.notice("is waiting")).toBeHidden();
  });

  await test.step("a purchase below the threshold brings one auto top-up", async () => {
    await buy(demo, card, 2880);
    await expectOnCard(demo, card, 2120);
    await buy(demo, card, 700);
    await customer.open(link);
    await customer.expectBalance("14.20");
    await expect(customer.history.filter({ hasText: "Auto top-up" })).toHaveCount(1);
    await expect(customer.history.filter({ hasText: "28.80" })).toContainText("<i>Fondue</i>");
    await customer.button("Switch off").click();
    await expect(customer.button("Switch off")).toBeHidden();
  });

  await test.step("14.20 goes back to the payment method, and exactly 0 remains", async () => {
    await customer.refund({ keepCard: true });
    await expect(customer.refunds).toContainText([/To Sandbox 4242.*14\.20.*Waiting for a tap/]);
    await expectOnCard(demo, card, 0);
    await expect(customer.refunds).toContainText([/14\.20Paid/]);
    await customer.expectBalance(/^CHF\s0\.00$/);
    expect(await (await demo.admin("/balances")).json()).toMatchObject({ customer: 0, merchant: 3580, topup: -4080 });
  });
});

test("a card from an offline station gets its page, is reported lost, and is refunded by hand", async ({
  page,
  demo,
  consoleErrors,
}) => {
  const station = demo.service("station");
  const customer = new CustomerPage(page);
  await station.tray({ action: "network", connected: false });
  const card = await demo.issueCard(2500);
  const link = await linkOf(demo, card);
  await customer.open(link);
  await expect(page.getByRole("heading", { name: "Your card is not here yet" })).toBeVisible();
  await station.tray({ action: "network", connected: true });
  await customer.expectBalance("25.00");

  for (const wrong of [link.replace(/#.*/, `#${card.uid}`), link.slice(0, -32) + "0".repeat(32)]) {
    await customer.open(wrong);
    await expect(page.getByRole("heading", { name: "This link opens no card" })).toBeVisible();
  }
  // The browser itself logs a refused request.
  expect(consoleErrors.splice(0)).toEqual([expect.stringContaining("401")]);

  await customer.open(link);
  await customer.button("Report the card lost").click();
  await customer.button("Block the card").click();
  await expect(customer.notice("Reported lost")).toBeVisible();
  await expect(customer.button("Top up")).toBeHidden();
  await customer.refund({ payee: "Guest, 555 0100" });
  await expect(customer.refunds).toContainText([/25\.00With the organiser/]);
  expect(await (await demo.admin("/refunds?status=payable")).json()).toMatchObject([
    { amount: 2500, payee: "Guest, 555 0100", ground: "blocked_and_synced" },
  ]);
});
