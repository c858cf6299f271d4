import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import type { StartOptions } from "@taptill/backend";
import { programFile } from "../programs/programs.ts";

export interface BackendProcess {
  readonly url: string;
  readonly token: string;
  /** Resolves with the exit code, or null when the signal ended it. */
  end(signal: "SIGTERM" | "SIGKILL"): Promise<number | null>;
}

/** Rejects with what the process said, if it ends before it listens. */
export async function spawnBackend(
  options: StartOptions & { clockMs?: number },
  env: NodeJS.ProcessEnv = {},
): Promise<BackendProcess> {
  const main = programFile("test-backend");
  const child = spawn(process.execPath, [main, JSON.stringify(options)], {
    stdio: ["ignore", "pipe", "pipe"],
    env: { ...process.env, ...env },
  });
  const exited = once(child, "exit");
  const complaints = text(child.stderr);
  for await (const line of createInterface(child.stdout)) {
    return {
      ...JSON.parse(line),
      async end(signal): Promise<number | null> {
        child.kill(signal);
        return (await exited)[0];
      },
    };
  }
  throw new Error(await complaints);
}
