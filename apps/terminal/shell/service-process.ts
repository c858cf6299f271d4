// The terminal's service, as the shell runs it in a `utilityProcess`.
import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { PcscReader, type ReaderProcessEvents, type SpawnReader } from "@taptill/nfc";
import type {} from "electron";
import type { DesktopState } from "../contract/desktop.ts";
import { VaultLocked } from "../service/data/vault.ts";
import type { Desktop } from "../service/housekeeping/housekeeping.ts";
import { exportFolder, fileLog, type Log, parseBackendUrl, startTerminal, type Terminal } from "../service/index.ts";
import { type FromService, HEARTBEAT_MS, type ServiceSettings, type ToService } from "./messages.ts";

/** Well over the longest command, an enrolment with a backend that does not answer. */
const STUCK_MS = 60_000;

const readers = new Map<number, ReaderProcessEvents>();
const { promise: stopRequested, resolve: requestStop } = Promise.withResolvers<void>();
let lastReader = 0;
let serviceLog: Log | undefined;
let desktopState: DesktopState | undefined;
let desktopListener: ((state: DesktopState) => void) | undefined;

function tell(message: FromService): void {
  process.parentPort.postMessage(message);
}

const spawn: SpawnReader = (entry, events) => {
  const reader = ++lastReader;
  readers.set(reader, events);
  tell({ kind: "spawnReader", reader, entry });
  return {
    send: (message) => tell({ kind: "toReader", reader, message }),
    kill: () => tell({ kind: "killReader", reader }),
  };
};

const desktop: Desktop = {
  watch(listener) {
    desktopListener = listener;
    if (desktopState) listener(desktopState);
  },
  ask: (wish) => tell({ kind: "wish", wish }),
};

/** A blocked thread sends no heartbeat. A command that never ends holds up all the others, and counts as a crash. */
function beat(terminal: Terminal): void {
  let waitedMs = 0;
  setInterval(() => {
    tell({ kind: "heartbeat" });
    if (waitedMs > STUCK_MS) throw new Error("A command or a tap has not ended in a minute");
    if (waitedMs === 0) void terminal.settled().then(() => (waitedMs = 0));
    waitedMs += HEARTBEAT_MS;
  }, HEARTBEAT_MS);
}

async function serve({ dataDir, secret, port, vaultKey, backendUrl }: ServiceSettings): Promise<void> {
  const log = fileLog(dataDir);
  serviceLog = log;
  // The shell starts another service, whose cleanup settles whatever this one leaves open.
  const crash = (error: unknown): void => {
    log.error({ err: error }, "The service crashed");
    void log.close().then(() => process.exit(1));
  };
  // Unlike Node, a utility process would carry on after a rejection that nobody handles.
  process.on("uncaughtException", crash).on("unhandledRejection", crash);
  try {
    const address = backendUrl === null ? undefined : parseBackendUrl(backendUrl);
    if (address === null) throw new Error("--backend needs an http or https address, with no user name in it.");
    const running = await startTerminal({
      dataDir,
      secret,
      port,
      log,
      desktop,
      vaultKey: vaultKey === null ? undefined : Buffer.from(vaultKey, "hex"),
      backendUrl: address,
      reader: new PcscReader({ spawn }),
    });
    tell({ kind: "ready", url: running.url });
    beat(running.terminal);
    await stopRequested;
    await running.stop();
  } catch (error) {
    log.error({ err: error }, "The service failed");
    throw error;
  } finally {
    await log.close();
  }
}

async function rescue(dataDir: string, file: string): Promise<void> {
  let items = 0;
  function* texts(): Generator<string> {
    for (const piece of exportFolder(dataDir, { now: Math.floor(Date.now() / 1000) })) {
      items += piece.items;
      yield piece.text;
    }
  }
  await pipeline(texts, createWriteStream(file, { flush: true }));
  tell({ kind: "rescued", items });
}

/** The shell ends this process once it has the reason. An exit here could overtake the message. */
function fail(error: unknown): void {
  const reason = error instanceof Error ? error.message : String(error);
  tell({ kind: "failed", reason, locked: error instanceof VaultLocked });
}

function hear(message: ToService): void {
  switch (message.kind) {
    case "start":
      serve(message.settings).then(() => process.exit(0), fail);
      break;
    case "rescue":
      rescue(message.dataDir, message.file).catch(fail);
      break;
    case "stop":
      requestStop();
      break;
    case "desktop":
      desktopState = message.state;
      desktopListener?.(message.state);
      break;
    case "ended":
      serviceLog?.error({ detail: message.detail }, `A ${message.process} process ended`);
      break;
    case "fromReader":
      readers.get(message.reader)?.message(message.message);
      break;
    case "readerExited":
      readers.get(message.reader)?.exit();
      readers.delete(message.reader);
  }
}

process.parentPort.on("message", (event) => hear(event.data));
