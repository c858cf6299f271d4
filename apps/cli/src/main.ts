import { Command, CommanderError } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { say } from "./options.ts";

const FAILED = 1;
const BAD_USAGE = 2;

/** In the order of the help. Loading them all takes longer than most commands take to run. */
const COMMANDS: readonly { names: readonly string[]; load(): Promise<(program: Command) => void> }[] = [
  { names: ["demo"], load: async () => (await import("./demo/command.ts")).addDemoCommand },
  { names: ["backend"], load: async () => (await import("./backend.ts")).addBackendCommand },
  { names: ["backup", "restore"], load: async () => (await import("./backup.ts")).addBackupCommands },
  { names: ["terminal"], load: async () => (await import("./terminal.ts")).addTerminalCommand },
  { names: ["outbox"], load: async () => (await import("./outbox.ts")).addOutboxCommand },
  { names: ["card"], load: async () => (await import("./card.ts")).addCardCommand },
  { names: ["products"], load: async () => (await import("./products.ts")).addProductsCommand },
  { names: ["doctor"], load: async () => (await import("./doctor.ts")).addDoctorCommand },
];

// A reader such as `head` may leave early. That is no failure, and no reason to stop a till or a backup.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

const program = new Command("taptill")
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError("Add --help to see how it is used.")
  .addHelpText("after", `\nExit codes: 0 done, ${FAILED} failed, ${BAD_USAGE} bad usage.`)
  .exitOverride();

const named = COMMANDS.filter(({ names }) => names.includes(process.argv[2] ?? ""));
for (const { load } of named.length > 0 ? named : COMMANDS) (await load())(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
  else {
    say(`taptill: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = FAILED;
  }
}
