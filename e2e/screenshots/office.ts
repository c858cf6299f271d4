import { join } from "node:path";
import type { Browser } from "@playwright/test";
import { startSampleFestival } from "../browser/office/sample-festival.ts";
import { tourOffice } from "../browser/office/tour.ts";
import { OfficePage } from "../browser/pages/office-page.ts";

const IN_THE_GUIDE = new Set([
  "dashboard",
  "products-dialog",
  "terminals",
  "review-tamper",
  "card",
  "statement",
  "closing",
]);

const LAPTOP = { width: 1366, height: 768 };
const TABLET = { width: 820, height: 1180 };

/** The back office's pictures for the guide, or with `all` every page, also in French, and on a dark German tablet. */
export async function shootOffice(browser: Browser, folder: string, all: boolean): Promise<void> {
  const sample = await startSampleFestival();
  try {
    const page = await browser.newPage({ viewport: LAPTOP, reducedMotion: "reduce" });
    const office = new OfficePage(page);
    await tourOffice(office, sample, async (name) => {
      if (!all && !IN_THE_GUIDE.has(name)) return;
      await page.mouse.move(0, 0);
      await page.screenshot({ path: join(folder, `office-${name}.png`) });
      if (!all) return;
      await page.setViewportSize(TABLET);
      await office.prefer("de", "dark");
      await page.screenshot({ path: join(folder, `office-${name}.tablet.png`) });
      await page.setViewportSize(LAPTOP);
      await office.prefer("fr", "light");
      await page.screenshot({ path: join(folder, `office-${name}.fr.png`) });
      await office.prefer("en", "light");
    });
    await page.close();
  } finally {
    await sample.stop();
  }
}
