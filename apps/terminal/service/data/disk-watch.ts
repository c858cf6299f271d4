import { isStorageError } from "@taptill/tx-engine";
import type { TerminalView } from "../../contract/view.ts";

const LOW_BYTES = 200 * 1024 * 1024;
/** Room for the journal to record the end of whatever has started. */
const RESERVE_BYTES = 16 * 1024 * 1024;

export class DiskWatch {
  readonly #freeBytes: () => number;
  #free = Number.POSITIVE_INFINITY;
  #writeFailed = false;

  constructor(freeBytes: () => number) {
    this.#freeBytes = freeBytes;
  }

  get state(): TerminalView["storage"] {
    if (this.#writeFailed || this.isFull) return "failed";
    return this.#free < LOW_BYTES ? "low" : "ok";
  }

  get isFull(): boolean {
    return this.#free < RESERVE_BYTES;
  }

  noteFailure(): void {
    this.#writeFailed = true;
  }

  /** After a failure, `write` is tried, and the warning goes once it works. */
  check(write: () => void): void {
    this.#free = this.#freeBytes();
    if (this.#writeFailed) this.attempt(write);
  }

  attempt(write: () => void): void {
    try {
      write();
      this.#writeFailed = false;
    } catch (error) {
      if (!isStorageError(error)) throw error;
      this.#writeFailed = true;
    }
  }
}
