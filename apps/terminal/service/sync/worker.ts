import { randomBytes } from "node:crypto";
import { parentPort, workerData } from "node:worker_threads";
import { httpTransport } from "../backend/transport.ts";
import { Assignments } from "../data/assignments.ts";
import { createVault } from "../data/vault.ts";
import { pauseMs } from "./back-off.ts";
import { Synchroniser } from "./synchroniser.ts";
import type { SyncWorkerData, Wake } from "./worker-handle.ts";

const { dataDir, vaultKey, idleMs } = workerData as SyncWorkerData;
const assignments = new Assignments(dataDir, { vault: createVault(vaultKey) });
const synchroniser = new Synchroniser(assignments, { transport: httpTransport, nowMs: Date.now, randomBytes });

let failures = 0;
let woken = false;
let endPause: (() => void) | null = null;

parentPort?.on("message", (wake: Wake) => {
  // A sale must not cut a back-off short, or a busy bar would hammer a backend that is trying to come up.
  if (wake === "changed") parentPort?.postMessage(synchroniser.count());
  if (wake === "changed" && failures > 0) return;
  woken = true;
  endPause?.();
});

parentPort?.postMessage(synchroniser.count());
for (;;) {
  woken = false;
  const report = await synchroniser.step();
  parentPort?.postMessage(report);
  failures = report.state === "online" || report.state === null ? 0 : failures + 1;
  if (woken || (report.again && failures === 0)) continue;
  await new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, pauseMs(failures, idleMs, Math.random));
    endPause = () => {
      clearTimeout(timer);
      resolve();
    };
  });
}
