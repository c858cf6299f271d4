// Runs a `taptill` of any version up to the point where it would read its arguments, and prints its commands instead.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const [main = ""] = process.argv.splice(2);
const { Command } = await import(pathToFileURL(createRequire(main).resolve("commander")).href);

/** Commander's own fields, as `CommandTree` has them. */
const FIELDS = [
  ...["_name", "_aliases", "commands", "options", "registeredArguments"],
  ...["long", "short", "required", "optional", "mandatory", "variadic", "argChoices", "defaultValue"],
];

Command.prototype.parseAsync = function (): void {
  process.stdout.write(JSON.stringify(this, FIELDS));
};
await import(pathToFileURL(main).href);
