import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { say } from "./processes.js";

const RENEW_MS = 2000;
/** A claim this old is dead, even if its process id has since gone to another program. */
const STALE_MS = 60_000;

/**
 * @param {string} folder
 * @param {string} pid
 * @returns {boolean}
 */
function isLive(folder, pid) {
  const claim = statSync(join(folder, pid), { throwIfNoEntry: false });
  if (!claim || Date.now() - claim.mtimeMs > STALE_MS) return false;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === "EPERM";
  }
}

/**
 * Keeps other launchers out while `work` runs. Each writes its claim and then looks for others, so two can never both
 * find none, and a dead one's claim needs no removal that could race.
 * @template T
 * @param {string} home
 * @param {() => Promise<T>} work
 * @returns {Promise<T>}
 */
export async function withLock(home, work) {
  const folder = join(home, "locks");
  const own = String(process.pid);
  const claim = () => writeFileSync(join(folder, own), own);
  const release = () => rmSync(join(folder, own), { force: true });
  mkdirSync(folder, { recursive: true });
  for (let round = 0; ; round++) {
    claim();
    if (!readdirSync(folder).some((pid) => pid !== own && isLive(folder, pid))) break;
    release();
    if (round === 3) say("waiting for another launcher to finish setting up");
    await sleep(100 + Math.random() * 200);
  }
  const renewal = setInterval(claim, RENEW_MS);
  process.once("exit", release);
  try {
    return await work();
  } finally {
    clearInterval(renewal);
    process.off("exit", release);
    release();
  }
}
