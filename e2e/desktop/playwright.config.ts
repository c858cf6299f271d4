import { defineConfig } from "@playwright/test";

export default defineConfig({
  testMatch: "*.spec.ts",
  outputDir: "../../test-results/desktop",
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  // The first run fetches Electron's binary.
  timeout: 300_000,
  expect: { timeout: 30_000 },
});
