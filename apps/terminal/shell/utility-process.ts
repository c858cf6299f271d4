import type { SpawnReader } from "@taptill/nfc";
import { utilityProcess } from "electron";

/** Those of `taptill terminal`. Electron hands V8 only what is inside `--js-flags`. */
const HEAP_FLAGS = "--js-flags=--max-semi-space-size=2 --heap-growing-percent=50";

const STDERR_KEPT = 2000;

/** `child_process.fork` needs the RunAsNode fuse, which is off. */
export const spawnUtility: SpawnReader = (entry, events) => {
  const child = utilityProcess.fork(entry, [], {
    serviceName: "Taptill",
    execArgv: [HEAP_FLAGS],
    stdio: ["ignore", "ignore", "pipe"],
  });
  // A crash in an addon, or before the log is open, leaves its cause nowhere else.
  let stderr = "";
  child.stderr?.on("data", (text) => {
    stderr = (stderr + text).slice(-STDERR_KEPT);
  });
  let killed = false;
  // Not `child.kill()`: that asks politely, and a reader that is stuck in its addon does not listen.
  const kill = (): void => {
    killed = true;
    try {
      if (child.pid !== undefined) process.kill(child.pid, "SIGKILL");
    } catch {
      // It has just ended by itself.
    }
  };
  // There is no pid until the process has started.
  child.on("spawn", () => killed && kill());
  child.on("message", (message) => events.message(message));
  // An `exit` follows, but an `error` that nobody hears would throw here.
  child.on("error", () => {});
  child.on("exit", (code) => events.exit(killed ? undefined : `Exit code ${code}. ${stderr}`.trim()));
  // Electron drops a message to a process that has gone.
  return { send: (message) => child.postMessage(message), kill };
};
