import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Order, Report } from "./simulate.ts";

const MEMORY_FOLDER = "/dev/shm";

/** A process of its own for festivals, one after the other. It uses the PostgreSQL that this process shares. */
export class Worker {
  readonly #folder = mkdtempSync(join(existsSync(MEMORY_FOLDER) ? MEMORY_FOLDER : tmpdir(), "taptill-sim-"));
  readonly #child: ChildProcess;
  readonly #exited: Promise<never>;
  readonly #ready: Promise<unknown>;

  constructor({ breakage, stop }: { breakage?: string | undefined; stop?: AbortSignal | undefined } = {}) {
    const args = breakage === undefined ? [this.#folder] : [this.#folder, breakage];
    this.#child = fork(new URL("./worker.ts", import.meta.url), args, {
      execArgv: ["--max-semi-space-size=64"],
      signal: stop,
    });
    this.#exited = once(this.#child, "exit").then(([code, signal]) => {
      throw new Error(`The simulator's process ended with ${signal ?? `status ${code}`}`);
    });
    this.#ready = this.#next();
    this.#ready.catch(() => {});
  }

  async #next(): Promise<unknown> {
    const [message] = await Promise.race([once(this.#child, "message"), this.#exited]);
    return message;
  }

  async run(order: Order): Promise<Report> {
    await this.#ready;
    this.#child.send(order);
    return (await this.#next()) as Report;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#child.kill();
    await this.#exited.catch(() => {});
    rmSync(this.#folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
