import { type SpawnOptions, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { open, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";

/** Windows ends a program with one of these when a library is missing, for another processor, or too old. */
const LIBRARY_FAULTS = [0xc0000135, 0xc000007b, 0xc0000139];

export function describeExit(program: string, ending: number | string, output: string): string {
  if (typeof ending === "number" && LIBRARY_FAULTS.includes(ending >>> 0)) {
    return (
      `${program} needs the Microsoft Visual C++ runtime, which is missing or out of date. ` +
      "Install it from https://aka.ms/vs/17/release/vc_redist.x64.exe, and start Taptill again."
    );
  }
  return `${program} ended with ${ending}. ${output}`.trim();
}

/**
 * Runs a program to its end, and gives what it printed. The output goes through a file, never a pipe: on Windows the
 * server inherits all that `pg_ctl` has open, so a pipe would stay open for as long as the server runs.
 */
export async function runProgram(
  command: string,
  args: readonly string[],
  options: SpawnOptions = {},
): Promise<string> {
  const path = join(tmpdir(), `taptill-${randomBytes(8).toString("hex")}.out`);
  // With no room for the file, the database must still start.
  const file = await open(path, "ax", 0o600).catch(() => null);
  try {
    const sink = file?.fd ?? "ignore";
    const child = spawn(command, args, { ...options, stdio: ["ignore", sink, sink], windowsHide: true });
    const [code, signal] = await once(child, "exit");
    const output = await readFile(path, "utf8").catch(() => "");
    if (code !== 0) throw new Error(describeExit(basename(command), code ?? signal, output));
    return output;
  } finally {
    await file?.close();
    await rm(path, { force: true }).catch(() => {});
  }
}
