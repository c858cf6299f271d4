import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";

interface Value {
  /** For a flag: it must be given a value. For an argument: it must be given. */
  readonly required: boolean;
  readonly variadic: boolean;
  readonly argChoices?: readonly string[];
  readonly defaultValue?: unknown;
}

interface Flag extends Value {
  readonly long: string;
  readonly short?: string;
  /** It may be given a value. */
  readonly optional: boolean;
  readonly mandatory: boolean;
}

export interface CommandTree {
  readonly _name: string;
  readonly _aliases: readonly string[];
  readonly commands: readonly CommandTree[];
  readonly options: readonly Flag[];
  readonly registeredArguments: readonly Value[];
}

/** The commands of the `taptill` in a source tree, as its parser holds them. */
export async function commandsOf(root: string): Promise<CommandTree> {
  const args = [join(import.meta.dirname, "describe-commands.ts"), join(root, "apps", "cli", "src", "main.ts")];
  return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
}

function valueBreaks(released: Value, today: Value): string[] {
  const refused = released.argChoices?.filter((choice) => !today.argChoices?.includes(choice)) ?? ["every value"];
  const sameDefault = released.defaultValue === undefined || released.defaultValue === today.defaultValue;
  return [
    ...(today.argChoices ? refused.map((choice) => `no longer takes ${choice}`) : []),
    ...(released.variadic && !today.variadic ? ["no longer takes several values"] : []),
    ...(sameDefault ? [] : [`no longer defaults to ${released.defaultValue}`]),
  ];
}

function flagBreaks(released: Flag | undefined, today: Flag | undefined): string[] {
  if (today === undefined) return ["is gone"];
  const demanded = today.mandatory && !released?.mandatory && today.defaultValue === undefined ? ["must be given"] : [];
  if (released === undefined) return demanded;
  const takesValue = ({ required, optional }: Flag): boolean => required || optional;
  return [
    ...demanded,
    ...(released.short && released.short !== today.short ? [`is no longer ${released.short}`] : []),
    ...(today.required && !released.required ? ["needs a value"] : []),
    ...(takesValue(released) && !takesValue(today) ? ["takes no value"] : []),
    ...valueBreaks(released, today),
  ];
}

function argumentBreaks(released: Value | undefined, today: Value | undefined): string[] {
  if (today === undefined) return ["is gone"];
  return [
    ...(today.required && !released?.required ? ["must be given"] : []),
    ...(released ? valueBreaks(released, today) : []),
  ];
}

/** What in today's commands would break a command line that was written for the release. */
export function commandBreaks(released: CommandTree, today: CommandTree | undefined, at = released._name): string[] {
  if (today === undefined) return [`${at} is gone`];
  const flagOf = ({ options }: CommandTree, name: string): Flag | undefined =>
    options.find(({ long }) => long === name);
  const flags = [...new Set([...released.options, ...today.options].map(({ long }) => long))];
  const [was, is] = [released.registeredArguments, today.registeredArguments];
  return [
    ...flags.flatMap((name) =>
      flagBreaks(flagOf(released, name), flagOf(today, name)).map((line) => `${at} ${name} ${line}`),
    ),
    ...(was.length > is.length ? was : is).flatMap((_, index) =>
      argumentBreaks(was[index], is[index]).map((line) => `${at}: argument ${index + 1} ${line}`),
    ),
    ...released.commands.flatMap((command) => {
      const successor = today.commands.find(({ _name, _aliases }) => [_name, ..._aliases].includes(command._name));
      return commandBreaks(command, successor, `${at} ${command._name}`);
    }),
  ];
}
