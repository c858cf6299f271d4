import { readFile } from "node:fs/promises";
import type { SlotSummary } from "../driver/switchboard.ts";
import { PcscReader, type PcscReaderOptions } from "../pcsc/pcsc-reader.ts";
import { outputOf } from "../pcsc/service.ts";
import type { ReaderStatus } from "../reader.ts";
import { type Tag, TagError } from "../tag.ts";

/** Cards and SAMs that are already in place are reported a moment after their readers. */
const SETTLE_MS = 700;

export interface Trial {
  readonly state: ReaderStatus["state"];
  readonly problem: string | null;
  readonly slots: readonly SlotSummary[];
}

/** All that the checks look at. */
export interface Computer {
  readonly platform: NodeJS.Platform;
  /** Null when the file cannot be read. */
  read(path: string): Promise<string | null>;
  /** Null when the command is missing or fails. */
  run(command: string, args: readonly string[]): Promise<string | null>;
  tryReaders(): Promise<Trial>;
}

/** Starts the reader process just as a terminal does. A card on an unknown reader is read, to probe that reader. */
async function tryReaders(options: PcscReaderOptions): Promise<Trial> {
  const reader = new PcscReader(options);
  const seen: { state: Trial["state"]; tag: Tag | null } = { state: "starting", tag: null };
  try {
    await new Promise((resolve) => {
      reader.start((event) => {
        if (event.kind === "card") seen.tag = event.tag;
        if (event.kind !== "status" || event.status.state === "starting") return;
        seen.state = event.status.state;
        setTimeout(resolve, seen.state === "ready" ? SETTLE_MS : 0);
      });
    });
    if (seen.tag?.isPageMemory && reader.slots.some((slot) => slot.support === "untried")) {
      await seen.tag.readPages(0, 2).catch((error: unknown) => {
        if (!(error instanceof TagError)) throw error;
      });
    }
    return { state: seen.state, problem: reader.problem, slots: reader.slots };
  } finally {
    await reader.stop();
  }
}

export function thisComputer(options: PcscReaderOptions): Computer {
  return {
    platform: process.platform,
    read: (path) => readFile(path, "utf8").catch(() => null),
    run: outputOf,
    tryReaders: () => tryReaders(options),
  };
}
