import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { programFile } from "../../programs/programs.ts";

export const CHECKOUT = join(import.meta.dirname, "../../..");

const MOVABLE_CLOCK = new URL("./movable-clock.ts", import.meta.url).href;

export interface TaptillProcess<Ready> {
  /** The line of JSON that the command printed when it was ready. */
  readonly ready: Ready;
  /** Moves its clock 25 hours on, past the life of a card session. */
  skipADay(): Promise<void>;
  stop(): Promise<void>;
}

/** Runs a `taptill` command that serves until it is stopped, on a data folder of its own. */
export async function startTaptill<Ready>(command: string, ...options: string[]): Promise<TaptillProcess<Ready>> {
  const dataDir = await mkdtemp(join(tmpdir(), `taptill-${command}-`));
  const argv = [programFile("taptill"), command, "--data", dataDir, ...options, "--no-window", "--json"];
  // A terminal under test must not find this computer's own smart-card service, or a card that lies on its reader.
  const env = { ...process.env, PCSCLITE_CSOCK_NAME: join(dataDir, "no-pcscd") };
  const child = spawn(process.execPath, ["--import", MOVABLE_CLOCK, ...argv], { cwd: CHECKOUT, env });
  const exited = once(child, "exit");
  let complaints = "";
  child.stderr.on("data", (chunk: Buffer) => {
    complaints += chunk.toString();
  });

  async function stop(): Promise<void> {
    child.kill("SIGTERM");
    await exited;
    await rm(dataDir, { recursive: true, force: true });
  }

  async function skipADay(): Promise<void> {
    child.kill("SIGUSR2");
    while (!complaints.endsWith("clock moved\n")) await once(child.stderr, "data");
    complaints = "";
  }

  for await (const line of createInterface({ input: child.stdout })) {
    return { ready: JSON.parse(line) as Ready, skipADay, stop };
  }
  await stop();
  throw new Error(`taptill ${command} ended before it was ready:\n${complaints}`);
}
