import type { OutboxCursor, OutboxPiece } from "../../contract/commands.ts";
import { exportOutbox } from "../sync/outbox-export.ts";
import { Assignments } from "./assignments.ts";
import { FolderInUse, lockFolder } from "./folder-lock.ts";
import { hasEnrolled, vaultIfAny } from "./vault.ts";

function lockIfFree(dataDir: string): (() => void) | null {
  try {
    return lockFolder(dataDir);
  } catch (error) {
    if (error instanceof FolderInUse) return null;
    throw error;
  }
}

/** The pieces of an outbox file, from a terminal's data folder. The terminal may be running, and its key may be lost. */
export function* exportFolder(dataDir: string, options: { now: number; all?: boolean }): Generator<OutboxPiece> {
  if (!hasEnrolled(dataDir)) throw new Error(`${dataDir} is not a terminal's data folder, or it has not enrolled yet.`);
  const assignments = new Assignments(dataDir, { vault: vaultIfAny(dataDir) });
  try {
    // A terminal that died in a tap has not queued that sale yet. A running one sees to this itself.
    const unlock = lockIfFree(dataDir);
    try {
      if (unlock) for (const store of assignments.all) store.journal.cleanUp();
    } finally {
      unlock?.();
    }
    let cursor: OutboxCursor | null = null;
    do {
      const piece = exportOutbox(assignments.all, cursor, options);
      yield piece;
      cursor = piece.next;
    } while (cursor !== null);
  } finally {
    assignments.close();
  }
}
