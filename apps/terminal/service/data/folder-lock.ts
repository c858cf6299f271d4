import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { connectToFile } from "@taptill/tx-engine";

export class FolderInUse extends Error {}

/**
 * Makes the folder and keeps other terminals out of it; gives the function that lets go.
 * A SQLite lock is the operating system's own, so it ends with the process, however that dies.
 */
export function lockFolder(dataDir: string): () => void {
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const connection = connectToFile(join(dataDir, "lock"));
  try {
    connection.pragma("busy_timeout = 0");
    connection.pragma("journal_mode = MEMORY");
    connection.exec("begin exclusive");
  } catch (cause) {
    connection.close();
    const busy = cause instanceof Error && "code" in cause && cause.code === "SQLITE_BUSY";
    if (!busy) throw cause;
    throw new FolderInUse(`Another Taptill is using ${dataDir}. Close it, or choose another data folder.`, { cause });
  }
  return () => connection.close();
}
