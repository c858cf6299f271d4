import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{apps,packages,e2e,scripts}/**/*.test.{ts,tsx}"],
    exclude: ["**/node_modules/**", "**/dist/**"],
    globalSetup: ["apps/backend/src/testing/global-setup.ts"],
    // Vitest leaves one core free by default, which on two cores doubles the run.
    maxWorkers: "100%",
    // Generous on purpose: these only end a hung test, and no test judges speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
