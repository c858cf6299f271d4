import { findAccessibilityFaults } from "./inspection/accessibility.ts";
import { startSampleFestival } from "./office/sample-festival.ts";
import { tourOffice } from "./office/tour.ts";
import { OfficePage } from "./pages/office-page.ts";
import { expect, test } from "./rig/fixtures.ts";

const PASSWORD = "a long test password";
const IN_THE_DARK_TOO = ["dashboard", "card", "review-tamper", "closing-dialog"];

// One sample serves all of these. No test rests on what an earlier one has changed.
let sample;
let office;

test.beforeAll(async () => {
  sample = await startSampleFestival();
});
test.afterAll(() => sample.stop());
test.beforeEach(async ({ page }) => {
  office = new OfficePage(page);
  await page.goto(`${sample.url}/#token=${sample.adminToken}`);
  await office.loaded();
});

test("every page passes axe, and fits a tablet in each language", async ({ page }) => {
  expect(page.url()).not.toContain(sample.adminToken);
  await page.setViewportSize({ width: 820, height: 1180 });
  const faults = [];
  await tourOffice(office, sample, async (name) => {
    faults.push(...(await findAccessibilityFaults(page)).map((fault) => `${name}: ${fault}`));
    for (const language of ["id", "de", "fr"]) {
      await office.prefer(language, "dark");
      const spills = await page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
      if (spills) faults.push(`${name} is too wide in ${language}`);
    }
    if (IN_THE_DARK_TOO.includes(name)) faults.push(...(await findAccessibilityFaults(page, ["color-contrast"])));
    await office.prefer("en", "light");
  });
  await page.getByRole("button", { name: "Menu" }).click();
  expect([...faults, ...(await findAccessibilityFaults(page))]).toEqual([]);
});

test("the review queue offers what settles each item", async () => {
  await office.goTo("Review");
  await office.follow("Card may have been tampered with");
  await expect(office.section("Evidence")).toContainText(/This entry.*93\.00.*Known before.*100\.00/);
  await office.act("Block card", { Reason: "Copied" });
  await office.act("Close item", { "What was decided": "Blocked" });

  await office.follow("Card pulled away while paying");
  await expect(office.main.getByRole("button")).toHaveText(["Settle by hand"]);
  await office.act("Settle by hand", { Outcome: "Aborted", Reason: "The guest has left" });
  await expect(office.section("Resolved")).toContainText("Cancelled: The guest has left");

  await office.goTo("Review");
  await office.follow("No answer from the payment gateway");
  await expect(office.section("At the payment gateway")).toContainText("30.00");
  await office.act("Ask the gateway again");
  await office.act("Settle by hand", { Outcome: "Committed", Reason: "Paid, says the gateway's dashboard" });
  await office.main.locator(".fact .code").first().click();
  await expect(office.figure("On its way to the card")).toHaveText("CHF 30.00");

  await office.goTo("Cards");
  await office.fill({ Status: "Blocked" }, office.main);
  await expect(office.row(/./)).toHaveText([/Blocked: tampering/]);
});

test("a card is topped up once though the answer is lost, is charged back, gets vouchers and is replaced", async ({
  page,
  consoleErrors,
}) => {
  const { festival } = sample;
  const [card, next] = [await festival.card(5000), await festival.card(0)];
  await festival.till.send(festival.till.transact(card, "Purchase", 1200));
  await office.open(festival.editionId, `cards/${card.cardId}`);

  await page.route("**/top-ups", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await office.press("Top up");
  await office.submit({ "Amount (CHF)": "10,50", Reason: "<b>Goodwill</b>" });
  await expect(office.dialog.getByRole("alert")).toContainText("The backend does not answer");
  expect(consoleErrors.splice(0)).toEqual([expect.stringContaining("ERR_FAILED")]);
  await office.submit();
  await expect(office.dialog).toBeHidden();
  await expect(office.figure("Account")).toHaveText("CHF 48.50");

  await office.row("Purchase").getByRole("link").click();
  await office.act("Charge back", { "Give back": "Some items", "product 1 · CHF 12.00": "1", Reason: "Spilt" });
  await office.follow(card.cardId);
  await office.act("Edit", { "Card type": "Crew" }, office.section("Type and zones"));
  await expect(office.section("Type and zones")).toContainText("Backstage");
  await office.goTo("Card types, zones");
  await office.press("Give voucher");
  await office.submit({ Name: "Crew meal", "Raclette · Alpine Grill": true });
  await expect(office.dialog).toContainText("Cards that got it1");
  await office.press("Done", office.dialog);

  await office.open(festival.editionId, `cards/${card.cardId}`);
  await office.act("Replace card", { "New card": next.cardId.toUpperCase(), Reason: "Lost" });
  await office.follow(next.cardId);
  await expect(office.figure("Account")).toHaveText("CHF 60.50");
  await expect(office.row("Crew meal")).toContainText("Raclette");
  await office.goTo("Record of actions");
  await expect(office.row("Topped a card up")).toHaveText([/10\.50 · <b>Goodwill<\/b>/]);
});

test("a key rotation waits for a silent terminal, until that is declared lost", async () => {
  await expect(office.section("Needs attention")).toContainText("Coffee Cart till is silent");
  await office.goTo("Terminals");
  await office.act("Rotate key");
  await expect(office.section("Card key")).toContainText(/Key #2 waits.*Coffee Cart till/);
  await sample.festival.syncAll(sample.inReach);
  await office.act("Declare lost", { Reason: "Gone", "It was stolen": true }, office.row("Silent"));
  await expect(office.section("Card key")).toContainText("Key in use#2");
});

test("a merchant chooses a password by link and sees only their own sales, and a revoked token is signed out", async ({
  page,
  consoleErrors,
}) => {
  await office.goTo("Logins");
  const link = await office.obtain("Add login", { Username: "Grill", Role: "Merchant", Merchant: "Alpine Grill" });
  await office.obtain("Add login", { Username: "Boss", Role: "Admin" });
  const token = await office.obtain("Make token", { Name: "Script" });
  await page.goto(`${sample.url}/#token=${token}`);
  await office.goTo("Logins");
  await office.press("Revoke", office.row("Script"));
  await office.submit();
  await expect(office.main).toContainText("Forgotten your password?");

  await page.goto(link);
  await office.submit({ "New password": PASSWORD, "Repeat it": "something else" }, office.main);
  await expect(office.main).toContainText("The two passwords differ");
  expect(await findAccessibilityFaults(page)).toEqual([]);
  await office.submit({ "Repeat it": PASSWORD }, office.main);
  await expect(office.navigation.getByRole("link")).toHaveText(["Dashboard", "Sales", "Settlement", "grillMerchant"]);
  await expect(office.section("By product").getByRole("listitem")).toHaveText([/^Raclette/, /^Bratwurst/]);
  await office.goTo("Settlement");
  await expect(office.main.getByRole("button", { name: "Record payout" })).toHaveCount(0);
  expect(String(await office.download("Export CSV", office.section("VAT")))).toMatch(
    /gross\r\nAlpine Grill,8\.1%,[\d.,]+\r\n$/,
  );

  await office.goTo("grill");
  await office.press("Sign out");
  await office.submit({ Username: "grill", Password: "wrong" }, office.main);
  await expect(office.main.getByRole("alert")).toHaveText("The name or the password is wrong.");
  await office.submit({ Password: PASSWORD }, office.main);
  await expect(office.figure("Still owed")).toBeVisible();
  // Chromium writes each refusal to the console: here those of the revoked token and of the wrong password.
  expect(consoleErrors.splice(0).filter((error) => !error.includes("status of 401"))).toEqual([]);
});

test("a merchant gets legal details, a deposit and a happy hour, and is paid its tips apart", async ({ page }) => {
  const { festival } = sample;
  const { admin, editionId } = festival;
  const { id: merchantId } = await admin.createMerchant({ name: "Cidery" });
  const cup = await admin.createProduct({ merchantId, name: "Cup", price: 200, vatRate: 0, deposit: true });
  await page.reload();
  await office.open(editionId, "merchants");
  const legal = { "Legal name": "Cidery Ltd", Address: "1 Field Lane, Sampletown", "VAT number": "CHE-000.000.000" };
  await office.act("Edit", { ...legal, "Takes tips": true }, office.row("Cidery"));

  await office.open(editionId, `merchants/${merchantId}`);
  await office.press("Add product");
  await office.press("Add a time", office.dialog);
  await office.submit({
    Name: "Cider",
    "Price (CHF)": "7",
    "Comes with deposit": "Cup",
    From: "23:00",
    Until: "23:00",
    Price: "5",
  });
  await expect(office.dialog).toContainText("Times must not overlap");
  expect(await findAccessibilityFaults(page)).toEqual([]);
  await office.submit({ Until: "01:00" });
  await expect(office.row("Cider")).toContainText("23:00–01:00: 5.00");
  expect((await admin.listProducts()).at(-1)).toMatchObject({ depositProductId: cup.id });

  const till = await festival.enrol("pos", { merchantId });
  await till.sync({ settingsFormat: 1 });
  const line = { productId: null, quantity: 1, voucher: null, originalItemNumber: null };
  await till.send(
    till.transact(await festival.card(), "Purchase", [
      { ...line, itemNumber: 1, kind: "product", productName: "Cider", unitPrice: 700, vatRate: 8.1 },
      { ...line, itemNumber: 2, kind: "tip", productName: "Tip", unitPrice: 100, vatRate: 0 },
    ]),
  );
  await page.reload();
  await expect(office.main).toContainText("pos They charge the usual price at every time of day.");
  await office.open(editionId, `settlement/${merchantId}`);
  await expect(office.main).toContainText("Cidery Ltd1 Field Lane, SampletownVAT number: CHE-000.000.000");
  await office.act("Record tips payout", { Reference: "Jar" });
  await expect(office.section("Tips")).toContainText(/Paid outCHF\s1\.00Tips still owedCHF\s0\.00/);
  await expect(office.figure("Still owed")).toHaveText("CHF 7.00");
});
