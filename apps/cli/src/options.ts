import { resolve } from "node:path";
import { InvalidArgumentError, Option } from "commander";

export function wholeNumber(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= lowest && Number(text) <= highest) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${lowest} to ${highest}.`);
  };
}

export function folderPath(path: string): string {
  if (path === "") throw new InvalidArgumentError("It must name a folder.");
  return resolve(path);
}

export function dataOption(description: string): Option {
  return new Option("--data <dir>", description).argParser(folderPath);
}

export function jsonOption(): Option {
  return new Option("--json", "print the result as one line of JSON");
}

/** Where a command keeps its data when it is given no folder. */
export function defaultDataDir(name: string): string {
  return resolve(".taptill", name);
}

export function print(lines: string | readonly string[]): void {
  process.stdout.write(`${typeof lines === "string" ? lines : lines.join("\n")}\n`);
}

/** Progress and advice go to standard error, so that standard output holds the result alone. */
export function say(line: string): void {
  process.stderr.write(`${line}\n`);
}
