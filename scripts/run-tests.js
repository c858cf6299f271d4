import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { Checkout } from "./setup/checkout.js";
import { foreground, say } from "./setup/processes.js";
import { hasNamespaces, leaveOut, PCSC, provideTestTools } from "./setup/test-tools.js";
import { sourceFiles } from "./setup/workspace.js";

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
  const [missing, checkout] = await Promise.all([provideTestTools(), builtCheckout(root)]);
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

  const suites = [];
  if (!browserOnly) {
    const excluded = leftOut.map((file) => `--exclude=${file}`);
    const vitest = checkout.tool("vitest", "vitest", ["run", ...excluded, ...args]);
    // The test of the npm package installs it with the Node that the user has, not with ours.
    suites.push({ ...vitest, env: { ...vitest.env, TAPTILL_SYSTEM_NODE: process.execPath } });
  }
  if (browserOnly || (args.length === 0 && !noBrowser)) {
    const chosen = browserOnly || leftOut.length === 0 ? args : specs;
    suites.push(checkout.tool("@playwright/test", "playwright", ["test", ...chosen]));
  }
  // Side by side, each uses the time in which the other waits. Their lines mix, so only CI runs them that way.
  const codes = ci ? await Promise.all(suites.map(foreground)) : [];
  if (!ci) for (const suite of suites) codes.push(await foreground(suite));
  let code = codes.find((each) => each !== 0) ?? 0;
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
