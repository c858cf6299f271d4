import { resolve } from "node:path";
import type { Place } from "@taptill/backend/backup";
import type { Command } from "commander";
import { runLongJob } from "./long-job.ts";
import { dataOption, defaultDataDir, jsonOption, print, say } from "./options.ts";

interface Options {
  readonly data?: string;
  readonly json?: boolean;
}

/** The backend lets DATABASE_URL win. Here a guess could save or fill the wrong database, so both is an error. */
function placeOf({ data }: Options, command: Command): Place {
  const databaseUrl = process.env.DATABASE_URL;
  if (databaseUrl && data) command.error("error: both --data and DATABASE_URL name a database. Give only one");
  return databaseUrl ? { databaseUrl } : { dataDir: data ?? defaultDataDir("backend") };
}

function nameOf(place: Place): string {
  return "dataDir" in place ? place.dataDir : "DATABASE_URL";
}

async function runBackup(path: string, options: Options, command: Command): Promise<void> {
  const place = placeOf(options, command);
  const file = resolve(path);
  const { saveBackup } = await import("@taptill/backend/backup");
  const made = await runLongJob((job) => saveBackup(place, file, job));
  if (options.json) return print(JSON.stringify({ file, ...made }));
  print(`Backed up ${nameOf(place)} to ${file}: ${made.rows} rows, ${made.bytes} bytes.`);
  say("The file holds the secrets behind the card keys. Guard it as you would the keys.");
}

async function runRestore(path: string, options: Options, command: Command): Promise<void> {
  const place = placeOf(options, command);
  const file = resolve(path);
  const { restore } = await import("@taptill/backend/backup");
  const restored = await runLongJob((job) => restore(place, file, job));
  if (restored.leftOut.length > 0) say(`Left out, as they are not Taptill's tables: ${restored.leftOut.join(", ")}`);
  if (options.json) return print(JSON.stringify({ file, ...restored }));
  print(`Restored the backup of ${restored.createdAt} into ${nameOf(place)}: ${restored.rows} rows.`);
  say("Start the backend. Terminals send what came after the backup; do again what the back office did since.");
}

export function addBackupCommands(program: Command): void {
  program
    .command("backup")
    .description("save the backend's database, embedded or on DATABASE_URL, to a file; safe while it runs")
    .argument("<file>", "the file to make; it must not exist")
    .addOption(dataOption("the backend's data folder (default: .taptill/backend)"))
    .addOption(jsonOption())
    .action(runBackup);
  program
    .command("restore")
    .description("load a backup into a new data folder, or into an empty database on DATABASE_URL")
    .argument("<file>", "a file made by taptill backup, of this version or an older one")
    .addOption(dataOption("the data folder to fill (default: .taptill/backend)"))
    .addOption(jsonOption())
    .action(runRestore);
}
