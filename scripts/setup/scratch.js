import { chmodSync, mkdtempSync, readFileSync, rmSync, statfsSync } from "node:fs";
import { join } from "node:path";

const MEMORY = "/dev/shm";
/** The tests write up to a gigabyte at a time: databases, browser profiles and an installed package. */
const NEEDED_BYTES = 4 * 2 ** 30;

/** @returns {boolean} */
function memoryWillDo() {
  if (process.platform !== "linux" || process.env.TMPDIR) return false;
  try {
    const { bavail, bsize } = statfsSync(MEMORY);
    const mount =
      readFileSync("/proc/mounts", "utf8")
        .match(/ \/dev\/shm .*/g)
        ?.at(-1) ?? "noexec";
    // Some tests run programs from their temporary folder.
    return bavail * bsize >= NEEDED_BYTES && !mount.includes("noexec");
  } catch {
    return false;
  }
}

/**
 * Gives the tests a temporary folder in memory, where there is room and TMPDIR names no other. They make and drop
 * hundreds of databases, and none can tell a flushed file from a cached one. The folder goes when this process ends.
 * @returns {NodeJS.ProcessEnv} What to add to their environment.
 */
export function scratchInMemory() {
  if (!memoryWillDo()) return {};
  const folder = mkdtempSync(join(MEMORY, "taptill-"));
  // As /tmp is, since PostgreSQL may run as another user.
  chmodSync(folder, 0o1777);
  process.once("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return { TMPDIR: folder };
}
