import { existsSync, realpathSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { SetupError } from "./processes.js";

/** Where Debian keeps pcscd and ip. Only root has them on the PATH. */
const ADMIN_FOLDERS = ["/usr/sbin", "/sbin"];

/**
 * @param {string} name
 * @returns {string | undefined}
 */
export function findProgram(name) {
  const folders = [...(process.env.PATH ?? "").split(delimiter), ...ADMIN_FOLDERS];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/**
 * npm's own script, which runs the same way on every system and needs no shell.
 * @returns {string}
 */
export function findNpm() {
  const beside = dirname(process.execPath);
  const onPath = findProgram("npm");
  const script = join("node_modules", "npm", "bin", "npm-cli.js");
  const found = [
    process.env.npm_execpath,
    onPath && realpathSync(onPath),
    onPath && join(dirname(onPath), script),
    join(beside, "..", "lib", script),
    join(beside, script),
  ].find((path) => path && basename(path) === "npm-cli.js" && existsSync(path));
  if (!found) throw new SetupError("Taptill needs npm to set itself up. Install npm, and try again.");
  return found;
}

/**
 * This process's environment, with folders put first on the PATH.
 * @param {readonly string[]} folders
 * @returns {NodeJS.ProcessEnv}
 */
export function withPath(folders) {
  // Windows spells it Path, and a copy of the environment no longer ignores case.
  const name = Object.keys(process.env).find((key) => key.toUpperCase() === "PATH") ?? "PATH";
  return { ...process.env, [name]: [...folders, process.env[name]].join(delimiter) };
}
