import { say } from "./options.ts";
import { untilSignal } from "./signals.ts";

const PROGRESS_MS = 1000;

/** Progress on standard error, a line for each new step and then one a second, and a signal that Ctrl-C aborts. */
export async function runLongJob<Result>(
  work: (job: { progress(doing: string): void; signal: AbortSignal }) => Promise<Result>,
): Promise<Result> {
  const stopping = new AbortController();
  void untilSignal().then(() => stopping.abort());
  let last = { step: "", atMs: 0 };
  function progress(doing: string): void {
    const now = { step: doing.replace(/\d+/g, ""), atMs: performance.now() };
    if (now.step === last.step && now.atMs - last.atMs < PROGRESS_MS) return;
    last = now;
    say(doing);
  }
  try {
    return await work({ progress, signal: stopping.signal });
  } catch (error) {
    throw stopping.signal.aborted ? new Error("Interrupted. Nothing was written.") : error;
  }
}
