import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { dropElevation } from "./addon-source.js";
import { findPackage } from "./find-package.js";
import { withLock } from "./lock.js";
import { attempt, say } from "./processes.js";
import { findProgram, withPath } from "./programs.js";
import { npmCommand } from "./toolchain.js";

/**
 * Windows and macOS have PC/SC built in, and only a build can tell whether they have a compiler.
 * @returns {boolean}
 */
export function canBuildAddon() {
  if (process.platform !== "linux") return true;
  return existsSync("/usr/include/PCSC/winscard.h") && ["g++", "make", "python3"].every(findProgram);
}

/**
 * @param {string} addon
 * @param {string} node
 * @returns {ReturnType<typeof attempt>}
 */
async function compile(addon, node) {
  const home = dirname(dirname(node));
  const scratch = mkdtempSync(join(tmpdir(), "taptill-node-"));
  try {
    // A `nodedir` from npm's settings names the headers of the system's Node. With none, node-gyp fetches its own.
    const nodedir = existsSync(join(home, "include", "node", "node.h")) ? join(scratch, "node") : undefined;
    // Through a link, because make cannot take a path with a space in it.
    if (nodedir) symlinkSync(home, nodedir, "junction");
    const env = { ...withPath([dirname(node)]), npm_config_nodedir: nodedir, JOBS: "max" };
    return await attempt(npmCommand(node, ["run", "install"], addon, env));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/**
 * Builds the PC/SC addon under nfc-pcsc, if this computer can. A failure costs real readers and nothing else, and is
 * remembered, so that it does not slow every start.
 * @param {{ nfcPcsc: string, node: string, home: string, retry: boolean }} options
 * @returns {Promise<boolean>} Whether the addon is ready.
 */
export async function provideAddon({ nfcPcsc, node, home, retry }) {
  const addon = findPackage(nfcPcsc, "@pokusew/pcsclite");
  if (addon === null) return false;
  const record = join(addon, "taptill-build.txt");
  if (process.platform === "win32" && dropElevation(addon)) {
    for (const stale of [record, join(addon, "build")]) rmSync(stale, { recursive: true, force: true });
  }
  const built = `built for ${node}\n`;
  const failed = `failed for ${node}\n`;
  /** @type {() => boolean | null} */
  const known = () => {
    const text = existsSync(record) ? readFileSync(record, "utf8") : "";
    if (text === built && existsSync(join(addon, "build", "Release", "pcsclite.node"))) return true;
    return text.startsWith(failed) && !retry ? false : null;
  };

  /** @type {() => Promise<boolean>} */
  const build = async () => {
    let result = await attempt({ program: node, args: ["--eval", "require('./')"], cwd: addon });
    if (!result.ok) {
      say("building the card reader's addon");
      result = await compile(addon, node);
    }
    writeFileSync(record, result.ok ? built : failed + result.output);
    if (!result.ok) say(`real readers will not work: the addon did not build. Read ${record}; delete it to try again`);
    return result.ok;
  };
  return known() ?? (canBuildAddon() && withLock(home, async () => known() ?? build()));
}
