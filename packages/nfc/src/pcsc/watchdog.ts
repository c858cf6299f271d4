import { Worker } from "node:worker_threads";
import { HEARTBEAT_MS } from "./messages.ts";

/** Longer than any deadline of the supervisor's, which acts first while it lives. */
const STUCK_MS = 30_000;

// Source text, because a bundled product has no file to start a thread from. It counts ticks, so sleep does not trip it.
const WATCH = `
const { beats, parent, tickMs, stuckTicks } = require("node:worker_threads").workerData;
function orphaned() {
  if (process.ppid !== parent) return true;
  try { process.kill(parent, 0); } catch (error) { return error.code === "ESRCH"; }
  return false;
}
setInterval(() => {
  if (Atomics.add(beats, 0, 1) > stuckTicks || orphaned()) process.kill(process.pid, "SIGKILL");
}, tickMs);
`;

/** A second thread, which ends the process when its parent dies, even while the addon holds the main one. */
export async function startWatchdog(): Promise<() => void> {
  const beats = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { beats, parent: process.ppid, tickMs: HEARTBEAT_MS, stuckTicks: STUCK_MS / HEARTBEAT_MS };
  const worker = new Worker(WATCH, { eval: true, execArgv: [], workerData });
  // Without the thread the reader still works, and the supervisor still kills it.
  await new Promise((resolve) => worker.once("online", resolve).once("error", resolve));
  return () => void Atomics.store(beats, 0, 0);
}
