// What every `npm run` calls. This and all that it imports run on Node 20, with nothing installed.
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { runTests } from "./run-tests.js";
import { Checkout } from "./setup/checkout.js";
import { heapEnv, heapFlags } from "./setup/heap.js";
import { foreground, launch, SetupError } from "./setup/processes.js";

/** @typedef {(checkout: Checkout, args: readonly string[], typedIn: string) => Promise<number>} Task */

const root = dirname(dirname(fileURLToPath(import.meta.url)));

/**
 * @param {Checkout} checkout
 * @param {"package" | "desktop" | "installers"} target
 * @param {readonly string[]} [args]
 * @returns {Promise<number>}
 */
async function bundle(checkout, target, args = []) {
  await checkout.build();
  return foreground(checkout.script("scripts/bundle/main.ts", [target, ...args]));
}

/** @type {Record<string, Task>} */
const TASKS = {
  async start(checkout, args, typedIn) {
    await checkout.build();
    await checkout.addon({ retry: false });
    const command = checkout.script("apps/cli/src/main.ts", args.length > 0 ? args : ["demo"], typedIn);
    return foreground({
      ...command,
      args: [...heapFlags(args[0]), ...command.args],
      env: heapEnv(args[0], command.env),
    });
  },
  kills: (checkout, args, typedIn) => foreground(checkout.script("e2e/kill/main.ts", args, typedIn)),
  sim: (checkout, args, typedIn) => foreground(checkout.script("e2e/sim/main.ts", args, typedIn)),
  async bench(checkout, args, typedIn) {
    await checkout.build();
    return foreground(checkout.script("e2e/bench/main.ts", args, typedIn));
  },
  async lint(checkout, args) {
    const style = await foreground(checkout.tool("@biomejs/biome", "biome", ["check", "--error-on-warnings", ...args]));
    const imports = await foreground(checkout.script("scripts/imports/main.ts"));
    const texts = await foreground(checkout.script("scripts/texts/main.ts", args));
    return style || imports || texts;
  },
  texts: (checkout) => foreground(checkout.script("scripts/texts/main.ts", ["--write"])),
  typecheck: (checkout, args) => foreground(checkout.tool("typescript", "tsc", args)),
  build: (checkout) => bundle(checkout, "package"),
  prepare: (checkout) => bundle(checkout, "package"),
  async smoke(checkout, args) {
    const code = await bundle(checkout, "desktop");
    return (
      code || foreground(checkout.tool("@playwright/test", "playwright", ["test", "--config=e2e/desktop", ...args]))
    );
  },
  installers: (checkout, args) => bundle(checkout, "installers", args),
  async desktop(checkout, args, typedIn) {
    const app = join(root, "release", "app");
    const code = await bundle(checkout, "desktop");
    // Electron's own launcher fetches its binary the first time.
    return code || foreground({ ...checkout.tool("electron", "electron", [app, ...args]), cwd: typedIn });
  },
  async screenshots(checkout, args) {
    await checkout.build();
    return foreground(checkout.script("e2e/screenshots/main.ts", args));
  },
};

await launch(async (typedIn) => {
  const [name = "", ...args] = process.argv.slice(2);
  // `prepare` is for `npm pack` and `npm install`. pnpm runs it too, in the middle of our own install.
  if (name === "prepare" && process.env.npm_config_user_agent?.startsWith("pnpm")) return 0;
  if (name === "pnpm") {
    // With no install first: this is how a lockfile that no longer fits is mended.
    const { pnpm, env } = await Checkout.open(root);
    return foreground({ program: pnpm, args, cwd: typedIn, env });
  }
  // It installs for itself, while apt fetches the tools.
  if (name === "test") return runTests(root, args);
  const task = Object.hasOwn(TASKS, name) ? TASKS[name] : undefined;
  if (!task) throw new SetupError(`There is no task "${name}". There are: test, ${Object.keys(TASKS).join(", ")}.`);
  const checkout = await Checkout.open(root);
  await checkout.install();
  return task(checkout, args, typedIn);
});
