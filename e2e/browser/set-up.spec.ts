import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startBackend } from "@taptill/backend";
import { findAccessibilityFaults } from "./inspection/accessibility.ts";
import { findLayoutFaults } from "./inspection/layout.ts";
import { startReaderTerminal } from "./office/reader-terminal.ts";
import { OfficePage } from "./pages/office-page.ts";
import { TillPage } from "./pages/till-page.ts";
import { expect, test } from "./rig/fixtures.ts";

const PASSWORD = "a long test password";
const STALLS = Array.from({ length: 24 }, (_, n) => `Stall ${String.fromCharCode(65 + n)}`);
const INITIALS = "ZYXWVUTSRQPONMLKJIHGFÉDCB";

/** All of them may work at the main bar, and each at one stall too. */
const CREW = Array.from({ length: 150 }, (_, n) => {
  const name = `${INITIALS[n % 25]}-team ${n + 1}`;
  return `${name};${n % 15 === 0 ? "yes" : "no"};Main bar, ${STALLS[n % 24]}`;
});

test.slow();

const undo = [];
test.afterEach(async ({ context }) => {
  for (const page of context.pages()) await page.goto("about:blank");
  for (const step of undo.splice(0).reverse()) await step();
});

/** Counts what a hand would do: also a click into each field that is typed in, and two for a select or a file. */
async function countClicks(page) {
  const counter = { clicks: 0 };
  await page.exposeFunction("countClicks", (clicks) => {
    counter.clicks += clicks;
  });
  await page.addInitScript(() => {
    addEventListener("pointerdown", () => window.countClicks(1), true);
    addEventListener(
      "input",
      ({ target }) => window.countClicks({ checkbox: 0, file: 3, "select-one": 2 }[target.type] ?? 1),
      true,
    );
  });
  return counter;
}

test("25 merchants, 150 operators and 74 positions with their codes take under 150 clicks", async ({
  page,
  context,
}) => {
  const folder = await mkdtemp(join(tmpdir(), "taptill-set-up-"));
  undo.push(() => rm(folder, { recursive: true, force: true }));
  const backend = await startBackend({ dataDir: join(folder, "backend") });
  undo.push(backend.close);
  const office = new OfficePage(page);
  const counter = await countClicks(page);
  const slips = office.dialog.locator(".slips > div");

  /** Only the slips reach the paper. */
  async function print(count) {
    await expect(slips).toHaveCount(count, { timeout: 120_000 });
    await office.press("Print", office.dialog);
    await page.emulateMedia({ media: "print" });
    await expect(office.dialog).toBeHidden();
    await expect(page.locator(".print-sheet .slips > div:visible")).toHaveCount(count);
    await page.emulateMedia({ media: null });
  }

  await page.goto(backend.setupUrl);
  await office.submit({ Username: "organiser", "New password": PASSWORD, "Repeat it": PASSWORD }, office.main);
  await office.act("New edition", { Name: "Lakeside", Currency: "CHF", "Time zone": "Europe/Zurich" });

  await test.step("merchants, and one price list with no header and no rates for all of them", async () => {
    await office.goTo("Merchants");
    await office.act("Add several", { Merchants: ["Main bar", ...STALLS].join("\n") });
    await office.follow("Main bar");
    await office.press("Import price list");
    await office.chooseFile("drinks.csv", Buffer.from("40;Beer;6\n90;Water;3\n"));
    await expect(office.dialog).toContainText("No header row was found");
    await office.fill({ Name: "B", "Price with VAT": "C", "VAT for rows with none (%)": "8.1" });
    await office.fill({ "Import into other merchants too": true });
    await office.press("Tick all", office.dialog);
    expect(await findAccessibilityFaults(page)).toEqual([]);
    await office.press("Import", office.dialog);
    await expect(page.getByRole("status")).toContainText("New: 50");
  });

  const [address, code] = await test.step("positions and their codes", async () => {
    await office.goTo("Terminals");
    await office.press("Add several");
    await office.press("Tick all", office.dialog);
    await office.submit({ "How many": "2" });
    await expect(office.dialog).toBeHidden();
    await office.act("Add several", { Role: "Station", Name: "Top-up", "How many": "16" });
    await office.act("Add several", { Role: "Gate", Name: "Entrance", "How many": "8" });
    await expect(office.row(/./, office.section("Positions"))).toHaveCount(74);
    await office.press("Sheet of codes");
    await office.submit();
    await print(74);
    const barcodes = await slips.filter({ hasText: "Main bar 1" }).getByRole("img").all();
    const scanned = await Promise.all(barcodes.map((barcode) => barcode.getAttribute("aria-label")));
    await office.press("Done", office.dialog);
    return scanned;
  });

  const pins = await test.step("operators and their PINs", async () => {
    await office.goTo("Operators");
    await office.press("Import operators");
    await office.chooseFile("crew.csv", Buffer.from(["Name;Supervisor;Works at", ...CREW].join("\n")));
    await expect(office.row(/./, office.dialog)).toHaveCount(150);
    await office.press("Import", office.dialog);
    await print(150);
    const [names, digits] = await Promise.all(["strong", "b"].map((tag) => slips.locator(tag).allInnerTexts()));
    await office.press("Done", office.dialog);
    return new Map(names.map((name, index) => [name, digits[index]]));
  });

  test.info().annotations.push({ type: "clicks", description: String(counter.clicks) });
  expect(counter.clicks).toBeGreaterThan(40);
  expect(counter.clicks).toBeLessThan(150);

  await test.step("a long list and a long picker have a search, and next year starts from a copy", async () => {
    await office.fill({ "Search the list": "SUPERVISOR 46" }, office.main);
    await expect(office.row(/./)).toHaveText([/^F-team 46/]);
    await office.goTo("Sales");
    await office.fill({ "Search the list": "stall x" }, office.main);
    await expect(office.main.getByRole("option")).toHaveText(["Stall X"]);
    await office.act("New edition", { Name: "Next", "Copy the set-up of Lakeside": true }, page.locator(".sidebar"));
    await expect(page).toHaveURL(/#\/2\//);
    await office.goTo("Merchants");
    await expect(office.row(/./)).toHaveCount(25);
  });

  await test.step("a terminal takes its slip from a scanner, and one of 150 signs in by touch or by keyboard", async () => {
    const terminal = await startReaderTerminal(join(folder, "till"), backend.url);
    undo.push(terminal.stop);
    const till = new TillPage(await context.newPage(), terminal.service);
    await till.open();
    await till.field("Enrolment code").focus();
    await till.page.keyboard.type(`${address}\n${code}\n`);
    await till.press("Skip for now");
    const names = till.front.getByRole("group", { name: "Operator" }).getByRole("button");
    await expect(names).toHaveCount(150);
    await expect(names.first()).toHaveText("B-team 25");
    expect(await till.page.evaluate(findLayoutFaults)).toEqual([]);
    await till.press("E");
    await expect(names).toHaveCount(6);
    await till.press("É-team 47", ...pins.get("É-team 47"), "Sign in");
    await expect(till.status).toContainText("É-team 47");

    await till.press("Sign out");
    await expect(till.front.getByRole("searchbox")).toBeFocused();
    await till.page.keyboard.type(`z-team 1\n${pins.get("Z-team 1")}\n`);
    await expect(till.status).toContainText("Z-team 1");
    await expect(till.front).toContainText("Beer");
  });
});
