import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./e2e/browser/rig/chromium.ts";

export default defineConfig({
  testDir: "e2e/browser",
  testMatch: "**/*.spec.ts",
  globalSetup: "./e2e/browser/rig/build-pages.ts",
  // Node runs these itself, from its compile cache. Only what may hold JSX needs the pass through Babel.
  build: { external: ["apps/backend/src/**", "apps/terminal/service/**", "packages/!(ui-kit)/src/**"] },
  // Each worker runs a whole demo beside its browser, and one of them already fills two cores.
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  // Generous on purpose: these only end a hung test, and no test judges speed.
  timeout: 240_000,
  expect: { timeout: 30_000 },
  use: {
    launchOptions: chromiumOptions(),
    viewport: { width: 1366, height: 768 },
    contextOptions: { reducedMotion: "reduce" },
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
  },
});
