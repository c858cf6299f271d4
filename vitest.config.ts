import { defineConfig } from "vitest/config";

const ALL = "{apps,packages,e2e,scripts}/**/*.test.{ts,tsx}";
/** From the launcher. Vitest's own `--exclude` does not reach these projects. */
const LEFT_OUT: string[] = JSON.parse(process.env.TAPTILL_LEFT_OUT ?? "[]");
const NEVER = ["**/node_modules/**", "**/dist/**", ...LEFT_OUT];

/** These load JSX or CSS, or replace a module, which only Vite's module runner can do. */
const THROUGH_VITE = [
  "apps/*/ui/**/*.test.{ts,tsx}",
  "packages/ui-kit/**/*.test.{ts,tsx}",
  "apps/terminal/shell/**/*.test.ts",
  "e2e/desktop/heap.test.ts",
];

/** These change nothing global, so one process runs many of them, and loads and warms up the product once. */
const SHARING = [
  "{apps/backend/src,packages/{card-format,protocol,tx-engine},e2e/{backend,cli,compat,formats,terminal}}/**/*.test.ts",
];

/** Node runs the files itself, as it does the product. The module runner puts a getter before every imported name. */
const NATIVE = { viteModuleRunner: false, nodeLoader: false };

// Generous on purpose: these only end a hung test, and no test judges speed.
const PATIENCE = { testTimeout: 120_000, hookTimeout: 120_000 };

// Vitest leaves one core free by default, which on two cores doubles the run. A project does not inherit this setting.
const ALL_CORES = { maxWorkers: "100%" };

export default defineConfig({
  test: {
    globalSetup: ["apps/backend/testing/global-setup.ts"],
    // They start in the order of their names, which leaves the short files for the end.
    projects: [
      { name: "isolated", include: [ALL], exclude: [...NEVER, ...SHARING, ...THROUGH_VITE], experimental: NATIVE },
      { name: "shared", include: SHARING, exclude: NEVER, experimental: NATIVE, isolate: false },
      { name: "vite", include: THROUGH_VITE, exclude: NEVER },
    ].map((project) => ({ extends: false, test: { ...PATIENCE, ...ALL_CORES, ...project } })),
  },
});
