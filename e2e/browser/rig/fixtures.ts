import { test as base, expect } from "@playwright/test";
import { GatePage } from "../pages/gate-page.ts";
import { StationPage } from "../pages/station-page.ts";
import { TillPage } from "../pages/till-page.ts";
import { Demo } from "./demo.ts";
import { instrument } from "./instruments.ts";

interface Fixtures {
  /** Null shares one CHF demo among the tests. A currency starts a demo for this test alone, with empty books. */
  ownDemo: "CHF" | "IDR" | null;
  demo: Demo;
  till: TillPage;
  station: StationPage;
  gate: GatePage;
  /** Whatever is still in here at the end fails the test. */
  consoleErrors: string[];
}

export const test = base.extend<Fixtures, { sharedDemo: () => Promise<Demo> }>({
  ownDemo: [null, { option: true }],
  sharedDemo: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      let started: Promise<Demo> | undefined;
      await use(() => {
        started ??= Demo.start("CHF");
        return started;
      });
      await (await started)?.process.stop();
    },
    { scope: "worker" },
  ],
  demo: async ({ ownDemo, sharedDemo, context }, use) => {
    const demo = await (ownDemo ? Demo.start(ownDemo) : sharedDemo());
    if (!ownDemo) await demo.tidy();
    await use(demo);
    // A page that outlived its service would complain.
    for (const page of context.pages()) await page.goto("about:blank");
    if (ownDemo) await demo.process.stop();
  },
  consoleErrors: [
    async ({ context }, use) => {
      const errors: string[] = [];
      context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      context.on("weberror", (error) => errors.push(error.error().message));
      await instrument(context);
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
  till: ({ page, demo }, use) => use(new TillPage(page, demo.service("pos"))),
  station: ({ page, demo }, use) => use(new StationPage(page, demo.service("station"))),
  gate: ({ page, demo }, use) => use(new GatePage(page, demo.service("gate"))),
});

export { expect };
