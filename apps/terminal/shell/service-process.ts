// The terminal's service, as the shell runs it in a `utilityProcess`.
import { PcscReader, type ReaderProcessEvents, type SpawnReader } from "@taptill/nfc";
import type {} from "electron";
import { fileLog, parseBackendUrl, startTerminal } from "../service/index.ts";
import type { FromService, ServiceSettings, ToService } from "./messages.ts";

const readers = new Map<number, ReaderProcessEvents>();
const { promise: stopRequested, resolve: requestStop } = Promise.withResolvers<void>();
let lastReader = 0;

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

async function serve({ dataDir, secret, port, vaultKey, backendUrl }: ServiceSettings): Promise<void> {
  const log = fileLog(dataDir);
  // The shell starts another service, whose cleanup settles whatever this one leaves open.
  process.on("uncaughtException", (error) => {
    log.error({ err: error }, "The service crashed");
    void log.close().then(() => process.exit(1));
  });
  try {
    const address = backendUrl === null ? undefined : parseBackendUrl(backendUrl);
    if (address === null) throw new Error("--backend needs an http or https address, with no user name in it.");
    const running = await startTerminal({
      dataDir,
      secret,
      port,
      log,
      vaultKey: vaultKey === null ? undefined : Buffer.from(vaultKey, "hex"),
      backendUrl: address,
      reader: new PcscReader({ spawn }),
    });
    tell({ kind: "ready", url: running.url });
    await stopRequested;
    await running.stop();
  } catch (error) {
    log.error({ err: error }, "The service failed");
    throw error;
  } finally {
    await log.close();
  }
}

function hear(message: ToService): void {
  if (message.kind === "start") {
    serve(message.settings).then(
      () => process.exit(0),
      // The shell ends this process once it has the reason. An exit here could overtake the message.
      (error: unknown) => tell({ kind: "failed", reason: error instanceof Error ? error.message : String(error) }),
    );
  } else if (message.kind === "stop") requestStop();
  else if (message.kind === "fromReader") readers.get(message.reader)?.message(message.message);
  else {
    readers.get(message.reader)?.exit();
    readers.delete(message.reader);
  }
}

process.parentPort.on("message", (event) => hear(event.data));
