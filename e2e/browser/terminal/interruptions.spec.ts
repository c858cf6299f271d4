import { expect, test } from "../rig/fixtures.ts";

test.beforeEach(({ till }) => till.open());

test("a torn write asks for the same card and charges it once, and each result has its own sound", async ({
  demo,
  till,
}) => {
  const card = await demo.issueCard(2000);
  const sounds = new Set();
  async function listen() {
    await till.page.waitForFunction(() => window.instruments.notes.length > 0);
    sounds.add((await till.takeNotes()).join());
  }

  await till.checkOut("Raclette");
  await till.tray.tap(card, "Pull mid-write");
  await till.expectStage("warn", "Tap the same card again");
  await listen();
  await expect(till.tray.card(card)).toContainText("Half written");
  await expect(till.tray.balances(card).first()).toHaveText("20.00");
  await till.tray.tap(card);
  await till.expectStage("good", "Paid");
  await listen();

  await till.checkOut("Raclette");
  await till.tray.tap(card);
  await till.expectStage("bad", "Not enough on the card");
  await listen();
  expect(sounds.size).toBe(3);
  await expect(till.tray.balances(card)).toHaveText(["6.00", "6.00"]);
});

test("a card that was charged for goods never handed over gets its money back", async ({ demo, till }) => {
  const card = await demo.issueCard(2000);
  await till.checkOut("Raclette");
  await till.tray.tap(card, "Pull at last page");
  await expect(till.stage).toContainText("Hand over nothing yet");
  await till.press("The card is gone");
  await till.expectStage("doubt", "Do not hand over the goods");
  // The answers appear under the finger that has just pressed, so at first a touch goes through them.
  const touchable = await till.button("The guest has the goods").evaluate((button) => {
    const fresh = button.parentElement.appendChild(button.cloneNode());
    const { pointerEvents } = getComputedStyle(fresh);
    fresh.remove();
    return pointerEvents;
  });
  expect(touchable).toBe("none");
  await expect(till.tray.balances(card).first()).toHaveText("6.00");

  // Put off twice, the question stays in the status bar.
  await till.page.keyboard.press("Escape");
  await till.press("Close");
  await till.status.getByRole("button", { name: "1 unknown" }).click();
  await till.press("I kept the goods");
  await expect(till.status).not.toContainText("unknown");

  await expect(async () => {
    await till.tray.tap(card);
    await expect(till.tray.balances(card)).toHaveText(["20.00", "20.00"], { timeout: 1000 });
  }).toPass();
});

test("a page reloaded or cut off in mid-payment comes back to the true state", async ({
  demo,
  till,
  page,
  consoleErrors,
}) => {
  const card = await demo.issueCard(2000);
  await till.checkOut("Cider");
  await till.expectStage("brand", "Tap the card");
  await page.reload();
  await expect(till.stage).toContainText(/Tap the cardCHF\s7\.00/);
  await till.tray.tap(card, "Pull at last page");
  await page.reload();
  await till.expectStage("warn", "Tap the same card again");
  expect(await till.takeNotes()).toEqual([]);

  await page.route("**/service/frames", (route) => route.abort());
  await page.evaluate(() => window.stop());
  await expect(page.getByRole("heading", { name: "Reconnecting…" })).toBeVisible();
  await expect(till.stage).toBeHidden();
  await till.service.tray({ action: "tap", uid: card.uid });
  await page.unrouteAll({ behavior: "wait" });
  await till.expectStage("good", "Paid");
  await expect(till.tray.balances(card)).toHaveText(["13.00", "13.00"]);
  expect(consoleErrors.splice(0).filter((error) => !error.includes("net::ERR_FAILED"))).toEqual([]);
});

test("uploads that the backend has set aside are named, and can be sent again", async ({ till, page }) => {
  const value = [{ kind: "transaction", assignmentId: 7, transactionNumber: 12, reason: "conflict" }];
  await page.route("**/listSetAside", (route) => route.fulfill({ json: { ok: true, value } }));
  await till.stageView({ sync: { ...(await till.service.frame()).view.sync, setAside: 1 } });
  await till.status.getByText("1 set aside").click();
  await expect(till.front).toContainText("transaction 7-12: conflict");
  for (const [button, command] of [
    ["Send them again", "retrySetAside"],
    ["Sync now", "syncNow"],
  ]) {
    const [response] = await Promise.all([page.waitForResponse(`**/${command}`), till.press(button)]);
    expect(await response.json()).toMatchObject({ ok: true });
  }
});

test("a result left by a crash waits behind the sign-in, and then stays until it is cleared", async ({ station }) => {
  await station.open();
  await station.press("Sign out");
  const outcome = { kind: "done", card: null, sales: [{ type: "TopUp", status: "Committed", amount: 900, items: [] }] };
  await station.stageView({ activity: { kind: "result", job: "topUp", amount: 900, openLoopAmount: null, outcome } });
  await expect(station.front).toContainText("Who is working?");
  await station.enterPin("Volunteer");
  await expect(station.stage).toContainText("just before the restart");
  await expect(station.stage.locator(".countdown")).toHaveCount(0);
});

test("a screen that fails to draw offers a reload, and the basket is still there", async ({
  till,
  page,
  consoleErrors,
}) => {
  await till.add("Cider");
  await till.stageView({ basket: null });
  await page.getByRole("button", { name: "Reload" }).click();
  await expect(till.fact("Total")).toHaveText("CHF 7.00");
  expect(consoleErrors.splice(0)).toEqual([expect.stringContaining("TypeError")]);
});

test("a page without the launch secret shows nothing of the terminal", async ({ till, page, consoleErrors }) => {
  for (const secret of ["", "#wrong"]) {
    await page.goto("about:blank");
    await page.goto(new URL(till.service.url).origin + secret);
    await expect(page.getByRole("heading")).toHaveText("This window has no access");
  }
  await page.goto("about:blank");
  expect(consoleErrors.splice(0).filter((error) => !error.includes("401"))).toEqual([]);
});

test("a command from another origin, or without the launch secret, does nothing", async ({ demo, till, request }) => {
  await till.add("Cider");
  await expect(till.fact("Total")).toHaveText("CHF 7.00");
  const { origin, hash } = new URL(till.service.url);
  const authorization = `Bearer ${hash.slice(1)}`;
  const clear = async (headers) =>
    (await request.post(`${origin}/service/commands/clearBasket`, { headers, data: {} })).status();
  expect(await clear({ authorization, origin: new URL(demo.service("gate").url).origin })).toBe(403);
  expect(await clear({ origin })).toBe(401);
  expect((await till.service.frame()).view.basket.total).toBe(700);
  expect(await clear({ authorization, origin })).toBe(200);
  await expect(till.fact("Total")).toHaveText("CHF 0.00");
});
