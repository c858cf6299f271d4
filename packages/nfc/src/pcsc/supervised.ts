import { fromHex } from "../bytes.ts";
import { LinkError } from "../link.ts";
import { describe } from "./addon.ts";
import { type Command, HEARTBEAT_MS, type Report } from "./messages.ts";
import type { ReaderProcess, SpawnReader } from "./spawn.ts";

export interface Deadlines {
  /** From the spawn to the first heartbeat. */
  readonly startMs: number;
  /** Between heartbeats. A spin in the addon's constructor ends here. */
  readonly silenceMs: number;
  readonly apduMs: number;
}

export interface Ending {
  readonly cause: Extract<Report, { kind: "spent" }>["cause"] | "crashed" | "hung" | "stopped";
  readonly detail: string;
  readonly upForMs: number | null;
}

/** `passed` APDUs were answered `90 00`, and the step after them ended in `last`. */
export interface Result {
  readonly passed: number;
  readonly last: Uint8Array | LinkError;
}

interface Pending {
  waitedMs: number;
  resolve(result: Result): void;
}

interface Observer {
  report(report: Report): void;
  ended(ending: Ending): void;
}

/** One life of the reader process. Deadlines count ticks, so a parent that was busy or asleep does not blame the child. */
export class Supervised {
  /** Settles once the process is really gone. */
  readonly exited: Promise<void>;
  readonly #deadlines: Deadlines;
  readonly #observer: Observer;
  readonly #pending = new Map<number, Pending>();
  readonly #ticker: NodeJS.Timeout;
  #process: ReaderProcess | null = null;
  #requests = 0;
  #heard = false;
  #silentMs = 0;
  #upForMs: number | null = null;
  #ended = false;

  constructor(entry: string, spawn: SpawnReader, deadlines: Deadlines, observer: Observer) {
    this.#deadlines = deadlines;
    this.#observer = observer;
    this.#ticker = setInterval(() => this.#tick(), HEARTBEAT_MS);
    this.exited = new Promise((resolve) => {
      const gone = (detail: string): void => {
        resolve();
        queueMicrotask(() => this.end("crashed", detail));
      };
      try {
        this.#process = spawn(entry, {
          message: (message) => this.#hear(message as Report),
          exit: () => gone("The reader process ended"),
        });
      } catch (error) {
        gone(`The reader process did not start: ${describe(error)}`);
      }
    });
  }

  async request(command: Command): Promise<Uint8Array> {
    const { last } = await this.run(command);
    if (last instanceof LinkError) throw last;
    return last;
  }

  async run(command: Command): Promise<Result> {
    if (this.#ended) return { passed: 0, last: new LinkError("reader_failed", "The reader process was replaced") };
    return new Promise((resolve) => {
      const id = ++this.#requests;
      this.#pending.set(id, { waitedMs: 0, resolve });
      this.#process?.send({ ...command, id });
    });
  }

  end(cause: Ending["cause"], detail: string): void {
    if (this.#ended) return;
    this.#ended = true;
    clearInterval(this.#ticker);
    this.#process?.kill();
    for (const pending of this.#pending.values())
      pending.resolve({ passed: 0, last: new LinkError("reader_failed", detail) });
    this.#pending.clear();
    this.#observer.ended({ cause, detail, upForMs: this.#upForMs });
  }

  #hear(report: Report): void {
    if (this.#ended) return;
    this.#heard = true;
    this.#silentMs = 0;
    if (report.kind === "up") this.#upForMs ??= 0;
    if (report.kind === "spent") this.end(report.cause, report.detail);
    else if (report.kind === "reply" || report.kind === "failed") this.#settle(report);
    else this.#observer.report(report);
  }

  #settle(report: Extract<Report, { id: number }>): void {
    const pending = this.#pending.get(report.id);
    this.#pending.delete(report.id);
    const last = report.kind === "reply" ? fromHex(report.data) : new LinkError(report.fault, report.detail);
    pending?.resolve({ passed: report.passed, last });
  }

  #tick(): void {
    const { startMs, silenceMs, apduMs } = this.#deadlines;
    if (this.#upForMs !== null) this.#upForMs += HEARTBEAT_MS;
    this.#silentMs += HEARTBEAT_MS;
    if (this.#silentMs > (this.#heard ? silenceMs : startMs)) this.end("hung", "The reader process stopped answering");
    for (const pending of this.#pending.values()) {
      pending.waitedMs += HEARTBEAT_MS;
      if (pending.waitedMs > apduMs) this.end("hung", "The reader did not answer a command in time");
    }
  }
}
