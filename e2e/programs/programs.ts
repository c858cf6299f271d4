import { join } from "node:path";

export const CHECKOUT = join(import.meta.dirname, "..", "..");

/** The programs that tests start again and again. */
export const SOURCES = {
  taptill: join(CHECKOUT, "apps/cli/src/main.ts"),
  "test-backend": join(CHECKOUT, "e2e/backend/main.ts"),
  "test-terminal": join(CHECKOUT, "e2e/kill/terminal-process.ts"),
};

/**
 * The file to give Node. `npm test` bundles the programs as the npm package is bundled, and names the folder, because
 * most of a start from source goes into finding and loading modules. Anywhere else the source runs.
 */
export function programFile(name: keyof typeof SOURCES): string {
  const folder = process.env.TAPTILL_TEST_PROGRAMS;
  return folder ? join(folder, `${name}.js`) : SOURCES[name];
}
