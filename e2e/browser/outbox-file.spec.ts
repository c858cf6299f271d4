import { readFile } from "node:fs/promises";
import { outboxHeader, outboxTrailer } from "@taptill/protocol";
import { rescueKeyOf, signRescuedPart } from "@taptill/protocol/outbox-part";
import { findAccessibilityFaults } from "./inspection/accessibility.ts";
import { findLayoutFaults } from "./inspection/layout.ts";
import { OfficePage } from "./pages/office-page.ts";
import { expect, test } from "./rig/fixtures.ts";

test.use({ ownDemo: "CHF" });

test("an offline till saves its outbox, and the back office books it once and refuses an altered copy", async ({
  demo,
  till,
  context,
  consoleErrors,
}, testInfo) => {
  const { backendUrl, adminToken, editionId, apiClients } = demo.process.ready;
  async function inspect(page, name, speak) {
    for (const language of ["de", "id", "en"]) {
      await speak(language);
      await page.locator(`html[lang=${language}]`).waitFor();
      await page.screenshot({ path: testInfo.outputPath(`${name}-${language}.png`) });
      if (name === "till") expect(await page.evaluate(findLayoutFaults)).toEqual([]);
    }
    expect(await findAccessibilityFaults(page)).toEqual([]);
  }
  const card = await demo.issueCard(5000);
  await till.open();
  const inBooks = till.tray.balances(card).last();
  await expect(inBooks).toContainText("50.00");
  await till.service.tray({ action: "network", connected: false });
  await till.sell(card, "Beer");
  await till.service.command("dismiss", {});
  await till.status.locator(".status-chips").click();
  const [download] = await Promise.all([till.page.waitForEvent("download"), till.press("Save to a file")]);
  const name = download.suggestedFilename();
  await expect(till.front).toContainText(`Look for ${name} in this browser's downloads`);
  await inspect(till.page, "till", (language) => till.service.command("setPreferences", { language }));
  const file = await readFile(await download.path(), "utf8");

  const office = new OfficePage(await context.newPage());
  await office.page.goto(`${backendUrl}/#token=${adminToken}`);
  await office.loaded();
  await office.open(editionId, "terminals");
  await office.press("Import outbox file");
  const choose = (text) => office.chooseFile(name, Buffer.from(text));
  const transactions = office.row("Transactions", office.dialog).locator("td");
  await choose(file.slice(0, -20));
  await expect(office.dialog).toContainText("The file is not complete. Copy it again.");
  await choose(file.replaceAll('"amount":650', '"amount":1'));
  await expect(office.dialog).toContainText("Parts of the file that were not imported: 2 of 2.");
  await office.page.screenshot({ path: testInfo.outputPath("altered.png") });
  expect(consoleErrors.splice(0)).toEqual(Array(2).fill(expect.stringContaining("422")));

  await choose(file);
  await expect(office.dialog).toContainText("Everything in the file is in the books.");
  await expect(transactions).toHaveText(["Transactions", "1", "0", "0"]);
  await inspect(office.page, "office", (language) => office.prefer(language, "light"));
  await choose(file);
  await expect(transactions).toHaveText(["Transactions", "0", "1", "0"]);
  await expect(inBooks).toContainText("43.50");

  const [{ terminalId, token }] = apiClients;
  const part = signRescuedPart({ editionId, assignmentId: terminalId, lane: "record", items: [] }, rescueKeyOf(token));
  await choose(outboxHeader(0) + part + outboxTrailer(1));
  await expect(office.dialog).toContainText("This file was saved without the terminal's key.");
  await office.page.screenshot({ path: testInfo.outputPath("rescued.png") });
  expect(consoleErrors.splice(0)).toEqual([expect.stringContaining("422")]);
  await office.press("I trust this file: import it", office.dialog);
  await expect(office.dialog).toContainText("Everything in the file is in the books.");
});
