import { mkdir, stat, statfs } from "node:fs/promises";
import { join } from "node:path";
import type { Backups, ScheduleState } from "../../platform/backups.ts";
import { type Clock, secondsNow } from "../../platform/context.ts";
import { driverError } from "../../platform/database.ts";
import { type BackupFolder, surplusOf } from "./folder.ts";

const DEFAULT_EVERY_MINUTES = 15;
const RETRY_SECONDS = 60;
/** On a full drive, older backups give way to the new one, down to this many. */
const FEWEST_KEPT = 3;

export interface ScheduleOptions {
  readonly folder: BackupFolder;
  readonly everyMinutes?: number | undefined;
  /** A folder on the disk that the backups are to outlive. */
  readonly home: string;
  readonly clock: Clock;
  readonly save: (path: string, signal?: AbortSignal) => Promise<unknown>;
}

function isFull(error: unknown): boolean {
  const { code, cause } = driverError(error);
  return code === "ENOSPC" || code === "EDQUOT" || (cause !== undefined && isFull(cause));
}

/** Keeps a folder filled with recent backups. It has no timer: its caller says when to look. */
export class BackupSchedule implements Backups {
  readonly #options: ScheduleOptions;
  #state: ScheduleState;
  #lastTry: number | null = null;
  #failed = false;
  #mayCreate = true;
  #wasOnOwnDrive = false;

  constructor(options: ScheduleOptions) {
    this.#options = options;
    const { folder, everyMinutes = DEFAULT_EVERY_MINUTES } = options;
    const unseen = { running: false, problem: null, sameDisk: false, freeBytes: null, files: [] };
    this.#state = { folder: folder.path, everyMinutes, ...unseen };
  }

  get state(): ScheduleState {
    return this.#state;
  }

  request(): void {
    this.#lastTry = null;
    this.#mayCreate = true;
    this.#update({ running: true });
  }

  /** Looks at the folder, and backs up if that is due. What goes wrong shows in `state`. One call at a time. */
  async attend(signal?: AbortSignal): Promise<void> {
    try {
      await this.#look();
    } catch (error) {
      // Once it is back, a backup is due at once.
      this.#lastTry = null;
      const problem = { kind: "gone", detail: driverError(error).message } as const;
      return this.#update({ running: false, problem, freeBytes: null, files: [] });
    }
    const now = secondsNow(this.#options);
    const waitSeconds = this.#failed ? RETRY_SECONDS : this.#state.everyMinutes * 60;
    // A clock that was set back must not put the next backup off.
    if (this.#lastTry !== null && now >= this.#lastTry && now < this.#lastTry + waitSeconds) return;
    this.#lastTry = now;
    this.#failed = true;
    this.#update({ running: true });
    const problem = await this.#backUp(now, signal).catch((error) => ({
      kind: isFull(error) ? ("full" as const) : ("failed" as const),
      detail: driverError(error).message,
    }));
    await this.#look().catch(() => {});
    this.#update({ running: this.#lastTry === null, ...(!signal?.aborted && { problem }) });
  }

  async #look(): Promise<void> {
    const { folder, home } = this.#options;
    // Made again unasked, the folder of a stick that was pulled could end up on this computer's own disk.
    if (this.#mayCreate) await mkdir(folder.path, { recursive: true, mode: 0o700 });
    this.#mayCreate = false;
    const sameDisk = (await stat(folder.path)).dev === (await stat(home)).dev;
    if (sameDisk && this.#wasOnOwnDrive) throw new Error(`The drive of ${folder.path} is no longer mounted.`);
    this.#wasOnOwnDrive = !sameDisk;
    const space = await statfs(folder.path).catch(() => null);
    this.#update({ sameDisk, freeBytes: space && space.bavail * space.bsize, files: await folder.list() });
  }

  async #backUp(now: number, signal?: AbortSignal): Promise<ScheduleState["problem"]> {
    const { folder, save } = this.#options;
    await folder.removeDrafts();
    const name = folder.newName(now);
    const expendable = this.#state.files.slice(FEWEST_KEPT);
    let problem: ScheduleState["problem"] = null;
    for (;;) {
      try {
        await save(join(folder.path, name), signal);
        break;
      } catch (error) {
        const oldest = expendable.pop();
        if (!isFull(error) || oldest === undefined) throw error;
        await folder.remove(oldest.name);
        problem = { kind: "full", detail: "Older backups were removed to make room." };
      }
    }
    this.#failed = false;
    // Only after a good backup, and never that one, whatever the clock has done.
    for (const file of surplusOf(await folder.list())) if (file.name !== name) await folder.remove(file.name);
    return problem;
  }

  #update(change: Partial<ScheduleState>): void {
    this.#state = { ...this.#state, ...change };
  }
}
