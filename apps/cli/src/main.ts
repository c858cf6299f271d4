import { Command, CommanderError } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { addBackendCommand } from "./backend.ts";
import { addBackupCommands } from "./backup.ts";
import { addCardCommand } from "./card.ts";
import { addDemoCommand } from "./demo/command.ts";
import { addDoctorCommand } from "./doctor.ts";
import { say } from "./options.ts";
import { addOutboxCommand } from "./outbox.ts";
import { addProductsCommand } from "./products.ts";
import { addTerminalCommand } from "./terminal.ts";

const FAILED = 1;
const BAD_USAGE = 2;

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

for (const add of [
  addDemoCommand,
  addBackendCommand,
  addBackupCommands,
  addTerminalCommand,
  addOutboxCommand,
  addCardCommand,
  addProductsCommand,
  addDoctorCommand,
]) {
  add(program);
}

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
  else {
    say(`taptill: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = FAILED;
  }
}
