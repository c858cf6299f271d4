import { closeSync, fsyncSync, openSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** Moves a finished file into place, so that a power cut leaves either all of it or none. */
export function publishFile(temporaryPath: string, path: string): void {
  renameSync(temporaryPath, path);
  // Windows cannot open a folder, and needs no flush for a rename.
  if (process.platform === "win32") return;
  const folder = openSync(dirname(path), "r");
  try {
    fsyncSync(folder);
  } finally {
    closeSync(folder);
  }
}

/** Readable by its owner alone. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  writeFileSync(`${path}.new`, content, { mode: 0o600, flush: true });
  publishFile(`${path}.new`, path);
}
