// Loaded into the process under test, and into each of its threads, ahead of the product.
import { BroadcastChannel, isMainThread } from "node:worker_threads";

const JUMP_MS = 25 * 3_600_000;

const realNow = Date.now;
const threads = new BroadcastChannel("movable-clock");
let aheadMs = 0;

Date.now = () => realNow() + aheadMs;
threads.onmessage = () => {
  aheadMs += JUMP_MS;
};
threads.unref();

if (isMainThread) {
  process.on("SIGUSR2", () => {
    aheadMs += JUMP_MS;
    threads.postMessage(null);
    process.stderr.write("clock moved\n");
  });
}
