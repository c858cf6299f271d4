import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { Checkout } from "./setup/checkout.js";
import { alongside, foreground, say } from "./setup/processes.js";
import { scratchInMemory } from "./setup/scratch.js";
import { hasNamespaces, leaveOut, PCSC, provideTestTools } from "./setup/test-tools.js";
import { sourceFiles } from "./setup/workspace.js";

/** The slowest tests that lie beside the source. Most make a database for each test, or tear every page of a write. */
const SLOW = ["**/features/{backup,logins,payments,recovery}/**", "**/tears.test.ts"];

/** What `--quick` runs, less the slow ones. */
const QUICK = ["apps/", "packages/", "scripts/", "e2e/compat/"];

/** @returns {boolean} */
function hasDisplay() {
  return process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/**
 * @param {string} root
 * @returns {Promise<Checkout>}
 */
async function builtCheckout(root) {
  const checkout = await Checkout.open(root);
  await checkout.install();
  await checkout.build();
  return checkout;
}

/**
 * Vitest and Playwright. Arguments go to Playwright alone if one names a browser test, and else to Vitest alone.
 * @param {string} root
 * @param {readonly string[]} args
 * @returns {Promise<number>}
 */
export async function runTests(root, args) {
  const [missing, checkout] = await Promise.all([provideTestTools(args.length === 0), builtCheckout(root)]);
  const pcscWorks = (await checkout.addon({ retry: true })) && (await hasNamespaces());
  if (!pcscWorks && !missing.includes(PCSC)) {
    say("the PC/SC tests need the reader's addon, and the right to make mount and network namespaces");
    missing.push(PCSC);
  }

  /** @type {(files: readonly string[]) => string[]} */
  const named = (files) => files.map((file) => relative(checkout.root, file).replaceAll("\\", "/"));
  const files = ["apps", "packages", "e2e", "scripts"]
    .flatMap((folder) => sourceFiles(join(checkout.root, folder)))
    .filter((file) => /\.test\.tsx?$|browser[\\/].*\.spec\.ts$/.test(file));
  const ci = !["", "0", "false"].includes(process.env.CI ?? "");
  const leftOut = named(leaveOut(files, missing, ci));
  const specs = named(files).filter((file) => /^e2e\/browser\/.*\.spec\.ts$/.test(file) && !leftOut.includes(file));
  const noBrowser = missing.some((tool) => tool.name === "Chromium");
  const browserOnly = args.some((arg) => /e2e[\\/]browser|\.spec\b/.test(arg));

  /** @type {NodeJS.ProcessEnv} */
  const env = {
    ...scratchInMemory(),
    TAPTILL_LEFT_OUT: JSON.stringify([...leftOut, ...(args.includes("--quick") ? SLOW : [])]),
    // Playwright would keep its compiled tests in the temporary folder, which is new for each run.
    PWTEST_CACHE_DIR: join(checkout.home, "playwright"),
    // The test of the npm package installs it with the Node that the user has, not with ours.
    TAPTILL_SYSTEM_NODE: process.execPath,
  };
  const startsPrograms = args.length === 0 || browserOnly || args.some((arg) => /\be2e\b/.test(arg));
  if (startsPrograms) env.TAPTILL_TEST_PROGRAMS = await checkout.testPrograms();
  /** @type {(name: string, command: string, args: string[]) => import("./setup/processes.js").Command} */
  const suite = (name, command, toolArgs) => {
    const tool = checkout.tool(name, command, toolArgs);
    return { ...tool, env: { ...tool.env, ...env } };
  };

  /** @type {Map<string, Promise<number>>} */
  const runs = new Map();
  if (!browserOnly) {
    const chosen = args.flatMap((arg) => (arg === "--quick" ? QUICK : arg));
    runs.set("Vitest", foreground(suite("vitest", "vitest", ["run", ...chosen])));
  }
  if (browserOnly || (args.length === 0 && !noBrowser)) {
    const chosen = browserOnly || leftOut.length === 0 ? args : specs;
    const playwright = suite("@playwright/test", "playwright", ["test", ...chosen]);
    const vitest = runs.get("Vitest");
    // Side by side, each uses the time in which the other waits.
    if (vitest) say("the browser tests run meanwhile, and their output follows Vitest's");
    runs.set("Playwright", vitest ? alongside(playwright, vitest) : foreground(playwright));
  }
  let code = 0;
  await Promise.all(runs.values());
  for (const [name, run] of runs) {
    const ended = await run;
    code ||= ended;
    if (runs.size > 1) say(`${name} ${ended === 0 ? "passed" : "FAILED"}`);
  }
  if (args.length === 0) {
    // Electron's package fetches its binary only when asked to, and notes it here.
    if (existsSync(join(checkout.root, "node_modules", "electron", "path.txt")) && hasDisplay()) {
      const smokeCode = await foreground(checkout.script("scripts/launch.js", ["smoke"]));
      code ||= smokeCode;
    } else say("not run, for want of Electron's binary or a display: e2e/desktop/smoke.spec.ts (npm run smoke)");
  }
  for (const file of new Set([...leftOut, ...(noBrowser ? specs : [])])) say(`left out, for want of a tool: ${file}`);
  return code;
}
