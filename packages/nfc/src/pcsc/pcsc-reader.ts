import { createRequire } from "node:module";
import { fromHex, toHex } from "../bytes.ts";
import { thisComputer } from "../doctor/computer.ts";
import { examine } from "../doctor/examine.ts";
import type { Finding } from "../doctor/finding.ts";
import type { DriverTag } from "../driver/driver-tag.ts";
import { type SlotSummary, Switchboard } from "../driver/switchboard.ts";
import type { Reader, ReaderEvent } from "../reader.ts";
import type { Report } from "./messages.ts";
import { RemoteLink } from "./remote-link.ts";
import { forkReader, type SpawnReader } from "./spawn.ts";
import { type Deadlines, type Ending, Supervised } from "./supervised.ts";

const DEADLINES: Deadlines = { startMs: 20_000, silenceMs: 3000, apduMs: 3000 };
const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 30_000;
/** A process that served this long did not fail at its start, so the back-off begins anew. */
const STABLE_MS = 5000;
const EXIT_WAIT_MS = 2000;

export interface PcscReaderOptions {
  /** `child_process.fork` by default. */
  readonly spawn?: SpawnReader;
  readonly deadlines?: Partial<Deadlines>;
}

/** Every PC/SC reader on this computer, through a process that is replaced whenever it fails. */
export class PcscReader implements Reader {
  readonly #spawn: SpawnReader;
  readonly #deadlines: Deadlines;
  #switchboard: Switchboard | null = null;
  #child: Supervised | null = null;
  #retry: NodeJS.Timeout | undefined;
  #retryMs = FIRST_RETRY_MS;
  #problem: string | null = null;

  constructor(options: PcscReaderOptions = {}) {
    this.#spawn = options.spawn ?? forkReader;
    this.#deadlines = { ...DEADLINES, ...options.deadlines };
  }

  /** The cause of the present outage, for a log or a technician. */
  get problem(): string | null {
    return this.#problem;
  }

  get slots(): readonly SlotSummary[] {
    return this.#switchboard?.slots ?? [];
  }

  async diagnose(): Promise<Finding[]> {
    const state = this.#switchboard?.state ?? "starting";
    if (state === "starting") {
      return [{ check: "readers", ok: false, detail: "The reader's process is starting.", advice: this.problem }];
    }
    return examine(thisComputer(async () => ({ state, problem: this.problem, slots: this.slots })));
  }

  start(listener: (event: ReaderEvent) => void): void {
    if (this.#switchboard) throw new Error("The reader is started already");
    const switchboard = new Switchboard(listener);
    this.#switchboard = switchboard;
    this.#retryMs = FIRST_RETRY_MS;
    this.#launch(switchboard);
    switchboard.down("starting");
  }

  async stop(): Promise<void> {
    const child = this.#child;
    this.#switchboard = null;
    this.#child = null;
    clearTimeout(this.#retry);
    if (!child) return;
    child.end("stopped", "The reader was stopped");
    // A process that is stuck in a USB driver can outlast its kill.
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, EXIT_WAIT_MS);
      void child.exited.then(resolve).then(() => clearTimeout(timer));
    });
  }

  #launch(switchboard: Switchboard): void {
    const entry = createRequire(import.meta.url).resolve("#reader-process");
    const child: Supervised = new Supervised(entry, this.#spawn, this.#deadlines, {
      report: (report) => this.#onReport(switchboard, child, report),
      ended: (ending) => this.#onEnded(switchboard, ending),
    });
    this.#child = child;
  }

  #onReport(switchboard: Switchboard, child: Supervised, report: Report): void {
    if (report.kind === "waiting") {
      this.#problem = report.detail;
      if (report.idle) switchboard.up();
      else switchboard.down("no_service", report.detail);
    } else if (report.kind === "up") {
      this.#problem = null;
      switchboard.up();
    } else if (report.kind === "slot") {
      const { slot } = report;
      switchboard.slotAdded(slot, (command) => child.request({ kind: "control", slot, command: toHex(command) }));
    } else if (report.kind === "card") announceCard(switchboard, child, report);
    else if (report.kind === "removed") switchboard.cardLeft(report.slot);
    else if (report.kind === "slot_lost") switchboard.slotRemoved(report.slot);
  }

  #onEnded(switchboard: Switchboard, { cause, detail, upForMs }: Ending): void {
    if (cause === "stopped") return;
    this.#problem = detail;
    if (upForMs !== null && upForMs >= STABLE_MS) this.#retryMs = FIRST_RETRY_MS;
    // A start that hangs may have spun a core all the while, and an addon is not built in a moment.
    const costly = cause === "no_driver" || (cause === "hung" && upForMs === null);
    const waitMs = costly ? Math.max(this.#retryMs, LAST_RETRY_MS / 2) : this.#retryMs;
    this.#retryMs = Math.min(waitMs * 2, upForMs === null ? LAST_RETRY_MS : STABLE_MS);
    this.#retry = setTimeout(() => this.#launch(switchboard), waitMs);
    if (cause === "no_driver" || cause === "no_service") switchboard.down(cause, detail);
    else switchboard.down(upForMs === null ? "no_service" : "starting", detail);
  }
}

function announceCard(
  switchboard: Switchboard,
  child: Supervised,
  { slot, card, atr }: Extract<Report, { kind: "card" }>,
): void {
  const link = new RemoteLink(child, slot, card, () => void tag?.rest());
  const tag: DriverTag | null = switchboard.cardArrived(slot, fromHex(atr), link);
}
