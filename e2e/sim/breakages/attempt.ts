import type { Violation } from "../auditor/verdict.ts";
import { Worker } from "../workers.ts";
import { BREAKAGES } from "./list.ts";

const TRANSACTIONS = 400;
const SEEDS_TRIED = 40;

/** Runs the broken product until the auditor finds the harm that the breakage does. A mere error does not count. */
export async function tryBreakage(name: string, stop?: AbortSignal): Promise<(Violation & { seed: number }) | null> {
  await using worker = new Worker({ breakage: name, stop });
  for (let seed = 1; seed <= SEEDS_TRIED; seed++) {
    const { violations } = await worker.run({
      seed,
      transactions: TRANSACTIONS,
      restore: BREAKAGES[name]?.needsRestore,
    });
    const found = violations.find(
      ({ rule, message }) => rule !== "no_internal_error" && BREAKAGES[name]?.harm.test(message),
    );
    if (found) return { seed, ...found };
  }
  return null;
}
