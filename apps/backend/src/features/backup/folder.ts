import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import type { BackupFile } from "../../platform/backups.ts";

const NEWEST_KEPT = 8;
const HOURS_KEPT = 24;
const DAYS_KEPT = 30;
/** A younger draft may be another process's, and still growing. */
const ABANDONED_MS = 3_600_000;

/** In UTC, and with no colon, which Windows allows in no file's name. */
export function stampOf(time: number): string {
  return new Date(time * 1000).toISOString().replace(/:|\.000/g, "");
}

/** Tells this installation's backups from those of another that uses the same folder. It does not give the secret away. */
export function tagOf(secret: string): string {
  return createHash("sha256").update(`backup file ${secret}`).digest("hex").slice(0, 8);
}

/**
 * The scheduled backups that are no longer needed. Hours and days count only where they have a backup, so after a
 * month's pause the last event's backups are still there. `files` are newest first.
 */
export function surplusOf<File extends { readonly time: number }>(files: readonly File[]): File[] {
  const lastOfEach = (seconds: number, count: number): File[] =>
    [...Map.groupBy(files, ({ time }) => Math.floor(time / seconds)).values()]
      .slice(0, count)
      .flatMap((group) => group.slice(0, 1));
  const kept = new Set([
    ...files.slice(0, NEWEST_KEPT),
    ...lastOfEach(3600, HOURS_KEPT),
    ...lastOfEach(86_400, DAYS_KEPT),
  ]);
  return files.filter((file) => !kept.has(file));
}

/** One installation's backups in a folder. It never touches another file. */
export class BackupFolder {
  readonly path: string;
  readonly #tag: string;

  constructor(path: string, tag: string) {
    this.path = path;
    this.#tag = tag;
  }

  /** A free name, such as `taptill-2026-07-01T120000Z-5f3a09c1.backup`. One with a suffix is never pruned. */
  newName(time: number, suffix = ""): string {
    const name = `taptill-${stampOf(time)}-${this.#tag}${suffix}.backup`;
    return existsSync(join(this.path, name)) ? this.newName(time + 1, suffix) : name;
  }

  /** The scheduled ones, newest first. */
  async list(): Promise<BackupFile[]> {
    const pattern = new RegExp(`^taptill-([\\d-]{10}T\\d\\d)(\\d\\d)(\\d\\d)Z-${this.#tag}\\.backup$`);
    const files: BackupFile[] = [];
    for (const name of (await readdir(this.path)).sort().reverse()) {
      const time = Date.parse(name.replace(pattern, "$1:$2:$3Z")) / 1000;
      if (pattern.test(name) && time >= 0) files.push({ name, time, bytes: (await stat(join(this.path, name))).size });
    }
    return files;
  }

  remove(name: string): Promise<void> {
    return rm(join(this.path, name), { force: true });
  }

  /** Removes what a killed process or a pulled stick has left half written. */
  async removeDrafts(): Promise<void> {
    for (const name of await readdir(this.path)) {
      if (!name.includes(`Z-${this.#tag}`) || !name.endsWith(".partial")) continue;
      if (Date.now() - (await stat(join(this.path, name))).mtimeMs > ABANDONED_MS) await this.remove(name);
    }
  }
}
