// What every `npm run` calls. This and all that it imports run on Node 20, with nothing installed.
import { fileURLToPath } from "node:url";
import { runTests } from "./run-tests.js";
import { Checkout } from "./setup/checkout.js";
import { foreground, launch, SetupError } from "./setup/processes.js";

/** @typedef {(checkout: Checkout, args: readonly string[]) => Promise<number>} Task */

const root = fileURLToPath(new URL("..", import.meta.url)).replace(/[\\/]$/, "");
/** npm runs its scripts in the root, but a relative path means the folder that the user typed it in. */
const typedIn = (process.env.npm_lifecycle_script?.includes("launch.js") && process.env.INIT_CWD) || process.cwd();

/**
 * Runs every command, whatever fails.
 * @param {readonly import("./setup/processes.js").Command[]} commands
 * @returns {Promise<number>}
 */
async function runAll(commands) {
  const codes = [];
  for (const command of commands) codes.push(await foreground(command));
  return codes.find((code) => code !== 0) ?? 0;
}

/** @type {Record<string, Task>} */
const TASKS = {
  async start(checkout, args) {
    await checkout.build();
    await checkout.addon({ retry: false });
    return foreground(checkout.script("apps/cli/src/main.ts", args.length > 0 ? args : ["demo"], typedIn));
  },
  test: runTests,
  sim: (checkout, args) => foreground(checkout.script("e2e/sim/main.ts", args, typedIn)),
  async bench(checkout, args) {
    await checkout.build();
    return foreground(checkout.script("e2e/bench/main.ts", args, typedIn));
  },
  lint: (checkout, args) =>
    runAll([checkout.tool("@biomejs/biome", "biome", ["check", "--error-on-warnings", ...args])]),
  typecheck: (checkout, args) => foreground(checkout.tool("typescript", "tsc", args)),
  async build(checkout) {
    await checkout.build();
    return foreground(checkout.script("scripts/bundle/main.ts", ["package"]));
  },
  async screenshots(checkout, args) {
    await checkout.build();
    return foreground(checkout.script("e2e/screenshots/main.ts", args));
  },
};

await launch(async () => {
  const [name = "", ...args] = process.argv.slice(2);
  if (name === "pnpm") {
    // With no install first: this is how a lockfile that no longer fits is mended.
    const { pnpm, env } = await Checkout.open(root);
    return foreground({ program: pnpm, args, cwd: typedIn, env });
  }
  const task = Object.hasOwn(TASKS, name) ? TASKS[name] : undefined;
  if (!task) throw new SetupError(`There is no task "${name}". There are: ${Object.keys(TASKS).join(", ")}.`);
  const checkout = await Checkout.open(root);
  await checkout.install();
  return task(checkout, args);
});
