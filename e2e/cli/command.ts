import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { CommandAnswer, CommandInput, CommandName, Frame, TrayCommand } from "@taptill/terminal";
import { programFile } from "../programs/programs.ts";

export const TAPTILL = programFile("taptill");

export interface Ended {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** A Node program as a child process. */
export class Program {
  readonly ended: Promise<Ended>;
  readonly #child: ChildProcess;
  readonly #firstLine: Promise<unknown[]>;

  constructor(entry: string, args: readonly string[], env: NodeJS.ProcessEnv = process.env) {
    const child = spawn(process.execPath, [entry, ...args], {
      env: { ...env, DATABASE_URL: "" },
      stdio: ["ignore", "pipe", "pipe"],
    });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].on("data", (chunk) => {
        output[stream] += chunk;
      });
    }
    this.#child = child;
    this.#firstLine = once(createInterface(child.stdout), "line");
    this.ended = once(child, "close").then(([code]) => ({ code, ...output }));
  }

  /** Its first line of output, as JSON. */
  async ready<Result>(): Promise<Result> {
    const line = await Promise.race([this.#firstLine, this.ended]);
    if (!Array.isArray(line)) throw new Error(`It ended with ${line.code} before it was ready: ${line.stderr}`);
    return JSON.parse(String(line[0]));
  }

  stop(signal: NodeJS.Signals = "SIGTERM"): Promise<Ended> {
    this.#child.kill(signal);
    return this.ended;
  }
}

export function taptill(args: readonly string[], env?: NodeJS.ProcessEnv): Program {
  return new Program(TAPTILL, args, env);
}

/** Reaches a terminal's service as its page does. */
export class Screen {
  readonly #origin: string;
  readonly #headers: Record<string, string>;

  constructor(url: string) {
    const { origin, hash } = new URL(url);
    this.#origin = origin;
    this.#headers = { authorization: `Bearer ${hash.slice(1)}`, "content-type": "application/json" };
  }

  async do<Name extends CommandName>(name: Name, input: CommandInput<Name>): Promise<void> {
    const answer = (await (await this.#post(`commands/${name}`, input)).json()) as CommandAnswer<Name>;
    if (!answer.ok) throw new Error(`${name}: ${answer.error} ${answer.detail ?? ""}`);
  }

  async tray(command: TrayCommand): Promise<void> {
    await this.#post("tray", command);
  }

  /** The first frame, from now on, that fits. */
  async until(fits: (frame: Frame) => unknown = () => true): Promise<Frame> {
    const response = await fetch(`${this.#origin}/service/frames`, { headers: this.#headers });
    let rest = "";
    for await (const text of (response.body?.pipeThrough(new TextDecoderStream()) ?? []) as AsyncIterable<string>) {
      const lines = (rest + text).split("\n");
      rest = lines.pop() ?? "";
      const frame = lines.map((line): Frame => JSON.parse(line)).find(fits);
      if (frame) return frame;
    }
    throw new Error("The service has gone");
  }

  #post(path: string, body: unknown): Promise<Response> {
    return fetch(`${this.#origin}/service/${path}`, {
      method: "POST",
      headers: this.#headers,
      body: JSON.stringify(body),
    });
  }
}
