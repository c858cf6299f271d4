// The only process that loads the PC/SC addon, which can spin, deadlock or crash. It holds no state worth keeping.
import { setTimeout as sleep } from "node:timers/promises";
import { LinkError } from "../link.ts";
import { type Addon, describe, loadAddon } from "./addon.ts";
import { Connection, faultOf } from "./connection.ts";
import { HEARTBEAT_MS, type Report, type Request } from "./messages.ts";
import { serviceProblem } from "./service.ts";
import { startWatchdog } from "./watchdog.ts";

const SERVICE_POLL_MS = process.platform === "win32" ? 3000 : 500;
/** The addon says nothing when the list of readers is empty. */
const READER_LIST_MS = 500;

/** What Electron gives a `utilityProcess` in place of `process.send`. */
interface ParentPort {
  postMessage(message: Report): void;
  on(event: "message", listener: (event: { data: Request }) => void): void;
}

const { parentPort } = process as { parentPort?: ParentPort };
const connections = new Map<string, Connection>();

function report(message: Report): void {
  if (parentPort) parentPort.postMessage(message);
  else process.send?.(message);
}

/** An orderly exit joins the addon's threads, and can wait on them for ever. */
function die(): void {
  process.kill(process.pid, "SIGKILL");
}

function crash(error: unknown): void {
  console.error(error);
  die();
}

async function serve(request: Request): Promise<void> {
  const { id } = request;
  let passed = 0;
  try {
    const connection = connections.get(request.slot);
    if (!connection) throw new LinkError("reader_failed", "The reader is gone");
    const reply = await connection.run(request, () => passed++);
    report({ kind: "reply", id, passed, data: reply.toString("hex") });
  } catch (error) {
    report({ kind: "failed", id, passed, fault: faultOf(error), detail: describe(error) });
  }
}

function watchReaders({ NFC }: Addon): void {
  const nfc = new NFC();
  nfc.on("error", (error) => report({ kind: "spent", cause: "no_service", detail: describe(error) }));
  nfc.on("reader", (device) => {
    const { name } = device.reader;
    // The addon never watches a name again once its watch has failed, and closing a reader can deadlock.
    device.on("error", (error) => report({ kind: "spent", cause: "reader_left", detail: describe(error) }));
    device.on("end", () => report({ kind: "spent", cause: "reader_left", detail: `${name} was unplugged` }));
    const connection = new Connection(device.reader, (message) => {
      report(message);
      if (message.kind === "slot") report({ kind: "up" });
    });
    connections.set(name, connection);
  });
  setTimeout(() => report({ kind: "up" }), READER_LIST_MS);
}

async function main(): Promise<void> {
  if (parentPort) parentPort.on("message", (event) => void serve(event.data));
  else process.on("message", (request: Request) => void serve(request)).on("disconnect", die);
  // In Electron's utility process, a rejection that nobody handles is only a warning.
  process.on("uncaughtException", crash).on("unhandledRejection", crash);

  const alive = await startWatchdog();
  let addon: Addon;
  try {
    // Loading is safe with no service; only `new NFC()` spins.
    addon = loadAddon();
  } catch (error) {
    return report({ kind: "spent", cause: "no_driver", detail: describe(error) });
  }
  report({ kind: "heartbeat" });
  setInterval(() => {
    alive();
    report({ kind: "heartbeat" });
  }, HEARTBEAT_MS);

  for (let problem = await serviceProblem(); problem !== null; problem = await serviceProblem()) {
    report({ kind: "waiting", ...problem });
    await sleep(SERVICE_POLL_MS);
  }
  try {
    watchReaders(addon);
  } catch (error) {
    report({ kind: "spent", cause: "no_service", detail: describe(error) });
  }
}

void main();
