import { createReadStream, createWriteStream } from "node:fs";
import { stat, truncate } from "node:fs/promises";
import { pipeline } from "node:stream/promises";

export const MAX_LOG_BYTES = 10 * 1024 * 1024;

/** Moves the end of an overgrown log to `.1`. The server keeps the file open for appending, so it is emptied in place. */
export async function trimLog(path: string): Promise<void> {
  const { size } = await stat(path);
  if (size <= MAX_LOG_BYTES) return;
  const newest = createReadStream(path, { start: size - MAX_LOG_BYTES, end: size - 1 });
  // With the disk full, emptying it matters more than keeping it.
  await pipeline(newest, createWriteStream(`${path}.1`, { mode: 0o600 })).finally(() => truncate(path));
}
