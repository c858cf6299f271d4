import { PcscReader } from "@taptill/nfc";
import { fileLog, parseBackendUrl, startTerminal } from "@taptill/terminal";
import { type Command, InvalidArgumentError } from "commander";
import { dataOption, defaultDataDir, jsonOption, print, wholeNumber } from "./options.ts";
import { untilSignal } from "./signals.ts";
import { openWindow } from "./window.ts";

interface Options {
  readonly data?: string;
  readonly port?: number;
  readonly backend?: string;
  readonly window: boolean;
  readonly json?: boolean;
}

function backendAddress(text: string): string {
  const url = parseBackendUrl(text);
  if (url === null) throw new InvalidArgumentError("It must be an http or https address.");
  return url;
}

async function runTerminal(options: Options): Promise<void> {
  const signalled = untilSignal();
  const dataDir = options.data ?? defaultDataDir("terminal");
  const log = fileLog(dataDir);
  try {
    const running = await startTerminal({
      dataDir,
      reader: new PcscReader(),
      log,
      port: options.port,
      backendUrl: options.backend,
    });
    try {
      const window = options.window ? await openWindow([running.url]) : null;
      if (options.json) print(JSON.stringify({ url: running.url }));
      else print(window ? "The terminal is running in its window." : `The terminal is running. Open ${running.url}`);
      await Promise.race([signalled, window?.closed ?? signalled]);
      window?.close();
    } finally {
      await running.stop();
    }
  } finally {
    await log.close();
  }
}

export function addTerminalCommand(program: Command): void {
  program
    .command("terminal")
    .description("run a till, station or gate on this computer's PC/SC reader")
    .addOption(dataOption("the terminal's data folder (default: .taptill/terminal)"))
    .option("--port <port>", "the loopback port of the screen (default: any free one)", wholeNumber(0, 65535))
    .option("--backend <url>", "the new address of the backend that this terminal is enrolled with", backendAddress)
    .option("--no-window", "only print the address for a browser")
    .addOption(jsonOption())
    .action(runTerminal);
}
