import { mkdir, mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { describe, keysOf, verdicts } from "./report.ts";
import { PARTS, type Part, type Results, runParts } from "./run.ts";
import { SIZES } from "./sizes.ts";

const USAGE = `Usage: npm run bench -- [--quick | --smoke] [--json] [--only ${PARTS.join(",")}]`;
/** The seven keys, and the profile that explains the ingest rate. */
const QUICK_PARTS: readonly Part[] = ["tap", "ingest", "profile"];

function readOptions(): { parts: readonly Part[]; size: keyof typeof SIZES; json: boolean } {
  try {
    const flag = { type: "boolean", default: false } as const;
    const { quick, smoke, json, only } = parseArgs({
      options: { quick: flag, smoke: flag, json: flag, only: { type: "string" } },
    }).values;
    const parts = only?.split(",").map((name): Part => {
      const part = PARTS.find((known) => known === name);
      if (part === undefined) throw new Error(`There is no part "${name}"`);
      return part;
    });
    return { parts: parts ?? (quick ? QUICK_PARTS : PARTS), size: quick ? "quick" : smoke ? "smoke" : "full", json };
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
    return process.exit(2);
  }
}

const { parts, size, json } = readOptions();
const say = (text: string): void => console.error(`[${(performance.now() / 1000).toFixed(0).padStart(4)} s] ${text}`);
const print = json ? console.error : console.log;

// The system's temporary folder may be in memory, where a commit costs nothing.
const scratch = join(import.meta.dirname, "../../.taptill");
await mkdir(scratch, { recursive: true });
const folder = await mkdtemp(join(scratch, "bench-"));
for (const name of ["TMPDIR", "TEMP"]) process.env[name] = folder;

const running = new AsyncDisposableStack();
running.defer(() => rm(folder, { recursive: true, force: true, maxRetries: 5 }));
let stopped: Promise<void> | undefined;
function stop(): Promise<void> {
  stopped ??= running.disposeAsync();
  return stopped;
}
// PostgreSQL would outlive this process, with gigabytes in its folder.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => {
    // Calls that are under way fail as their servers stop.
    process.on("unhandledRejection", () => {}).on("uncaughtException", () => {});
    void stop().finally(() => process.exit(130));
  });
}

const results: Results = {};
try {
  for await (const result of runParts({ parts, sizes: SIZES[size], folder, running, say })) {
    Object.assign(results, result);
    for (const line of describe(result)) print(line);
  }
} catch (error) {
  // After an interruption, the error only says that a server has gone.
  if (stopped === undefined) throw error;
} finally {
  await stop();
}
for (const line of verdicts(keysOf(results))) print(line);
if (json) console.log(JSON.stringify(keysOf(results)));
