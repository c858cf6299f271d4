import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { foreground, say } from "./setup/processes.js";
import { hasNamespaces, leaveOut, PCSC, provideTestTools } from "./setup/test-tools.js";
import { sourceFiles } from "./setup/workspace.js";

/** @returns {boolean} */
function hasDisplay() {
  return process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/**
 * Vitest, then Playwright. Arguments go to Playwright alone if one names a browser test, and else to Vitest alone.
 * @param {import("./setup/checkout.js").Checkout} checkout
 * @param {readonly string[]} args
 * @returns {Promise<number>}
 */
export async function runTests(checkout, args) {
  const missing = await provideTestTools();
  await checkout.build();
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
  const leftOut = named(leaveOut(files, missing, !["", "0", "false"].includes(process.env.CI ?? "")));
  const specs = named(files).filter((file) => /^e2e\/browser\/.*\.spec\.ts$/.test(file) && !leftOut.includes(file));
  const noBrowser = missing.some((tool) => tool.name === "Chromium");
  const browserOnly = args.some((arg) => /e2e[\\/]browser|\.spec\b/.test(arg));

  // The test of the npm package installs it with the Node that the user has, not with ours.
  const env = { ...checkout.env, TAPTILL_SYSTEM_NODE: process.execPath };
  let code = 0;
  if (!browserOnly) {
    const excluded = leftOut.map((file) => `--exclude=${file}`);
    code = await foreground({ ...checkout.tool("vitest", "vitest", ["run", ...excluded, ...args]), env });
  }
  if (browserOnly || (args.length === 0 && !noBrowser)) {
    const chosen = browserOnly || leftOut.length === 0 ? args : specs;
    const browserCode = await foreground(checkout.tool("@playwright/test", "playwright", ["test", ...chosen]));
    code ||= browserCode;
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
