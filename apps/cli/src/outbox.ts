import { resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { writeNewFile } from "@taptill/backend/new-file";
import { exportFolder } from "@taptill/terminal";
import type { Command } from "commander";
import { runLongJob } from "./long-job.ts";
import { dataOption, defaultDataDir, jsonOption, print } from "./options.ts";

interface Options {
  readonly data?: string;
  readonly all?: boolean;
  readonly json?: boolean;
}

async function runExport(path: string, { data, all = false, json }: Options): Promise<void> {
  const file = resolve(path);
  const pieces = exportFolder(data ?? defaultDataDir("terminal"), { now: Math.floor(Date.now() / 1000), all });
  const made = await runLongJob(({ progress, signal }) =>
    writeNewFile(file, async (output) => {
      let items = 0;
      function* texts(): Generator<string> {
        for (const piece of pieces) {
          items += piece.items;
          if (piece.items > 0) progress(`Exporting: ${items} items so far`);
          yield piece.text;
        }
      }
      await pipeline(texts, output, { signal });
      return { items };
    }),
  );
  if (json) print(JSON.stringify({ file, ...made }));
  else if (made.items === 0) print(`Nothing is waiting in the outbox, so ${file} holds no items.`);
  else print(`Saved ${made.items} items to ${file}. Import it in the back office, under Terminals.`);
}

export function addOutboxCommand(program: Command): void {
  program
    .command("outbox")
    .description("work with what a terminal has yet to upload")
    .command("export")
    .description("save the outbox to a file for the back office; the terminal may be running, or have lost its key")
    .argument("<file>", "the file to make; it must not exist")
    .addOption(dataOption("the terminal's data folder (default: .taptill/terminal)"))
    .option("--all", "also what was uploaded before, for a backend that has been restored")
    .addOption(jsonOption())
    .action(runExport);
}
