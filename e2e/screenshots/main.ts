// Regenerates docs/images. With `--all DIR` it puts every screen there instead, in both sizes and themes, in German and French.
import { mkdir, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { chromium, type Page } from "@playwright/test";
import { TillPage } from "../browser/pages/till-page.ts";
import { chromiumOptions } from "../browser/rig/chromium.ts";
import { Demo } from "../browser/rig/demo.ts";
import { instrument } from "../browser/rig/instruments.ts";
import { CHECKOUT } from "../browser/rig/taptill-process.ts";
import { LARGE, type Look, SMALL, wear } from "../browser/tour/look.ts";
import { type Stop, TOURS } from "../browser/tour/tour.ts";
import { shootCustomerPage } from "./customer.ts";
import { shootOffice } from "./office.ts";

const IMAGES = join(CHECKOUT, "docs/images");

const IN_THE_GUIDES = new Set([
  "till-basket",
  "till-paid",
  "till-tap-again",
  "till-refused",
  "till-unknown",
  "station-new-card",
  "station-issued",
  "station-card",
  "gate-ready",
  "gate-welcome",
  "gate-refused",
  "gate-forced-check-out",
]);

const PLAIN: Look = { size: SMALL, theme: "light", language: "en", tray: false };

const FOR_REVIEW: readonly Look[] = [
  PLAIN,
  { size: SMALL, theme: "dark", language: "de", tray: false },
  { size: SMALL, theme: "light", language: "de", tray: true },
  { size: SMALL, theme: "light", language: "fr", tray: true },
  { size: LARGE, theme: "light", language: "de", tray: false },
  { size: LARGE, theme: "dark", language: "en", tray: true },
];

async function shoot(page: Page, path: string): Promise<void> {
  await page.mouse.move(0, 0);
  await writeFile(path, await page.screenshot());
}

/** The README's picture: a till with no network, one sale ahead of the books and ringing up the next. */
async function shootDemo(page: Page, demo: Demo): Promise<void> {
  const till = new TillPage(page, demo.service("pos"));
  const card = await demo.issueCard(9500);
  await till.open();
  await wear(till, { ...PLAIN, size: { width: 1366, height: 680 }, tray: true });
  await till.tray.balances(card).nth(1).getByText("95.00").waitFor();
  await till.status.getByText(/^Synced/).waitFor();
  await till.tray.press("Cut the network");
  await till.sell(card, "Hoodie");
  await till.add("Beer", "Beer", "Raclette", "Fries");
  await till.basket.getByText("CHF 34.00").waitFor();
  await till.status.getByText("1 to sync").waitFor();
  await shoot(page, join(IMAGES, "demo.png"));
}

const { all } = parseArgs({ options: { all: { type: "string" } } }).values;
const folder = all === undefined ? IMAGES : resolve(all);

const stop: Stop = async (name, screen) => {
  const looks = all === undefined ? [PLAIN].filter(() => IN_THE_GUIDES.has(name)) : FOR_REVIEW;
  for (const look of looks) {
    await wear(screen, look);
    const variant = all === undefined ? "" : `.${look.size.width}-${look.theme}-${look.language}`;
    await shoot(screen.page, join(folder, `${name}${variant}.png`));
  }
  await wear(screen, { ...PLAIN, tray: true });
};

await mkdir(folder, { recursive: true });
await using browser = await chromium.launch(chromiumOptions());
const demo = await Demo.start("CHF");
try {
  const context = await browser.newContext({ viewport: SMALL, reducedMotion: "reduce" });
  await instrument(context);
  const page = await context.newPage();
  if (all === undefined) await shootDemo(page, demo);
  for (const tour of Object.values(TOURS)) {
    await demo.tidy();
    await tour(page, demo, stop);
  }
} finally {
  await demo.process.stop();
}
await shootOffice(browser, folder, all !== undefined);
await shootCustomerPage(browser, folder);
console.log(`The screenshots are in ${folder}`);
