import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} [version]
 * @property {string} [description]
 * @property {string} [license]
 * @property {Record<string, string>} [scripts]
 * @property {Record<string, string>} [imports]
 * @property {Record<string, string>} [exports]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [optionalDependencies]
 * @property {Record<string, string>} [devDependencies]
 */

/** @typedef {{ folder: string, manifest: Manifest }} Package */

/**
 * @param {string} folder
 * @returns {Package}
 */
export function readPackage(folder) {
  return { folder, manifest: JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) };
}

/**
 * The apps and the packages.
 * @param {string} root
 * @returns {Package[]}
 */
export function readWorkspace(root) {
  return ["apps", "packages"]
    .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .sort()
    .map(readPackage);
}

/**
 * A member of the workspace, and every other that it depends on.
 * @param {Package} member
 * @param {readonly Package[]} workspace
 * @returns {Package[]}
 */
export function withDependencies(member, workspace) {
  const found = new Set([member]);
  for (const { manifest } of found) {
    for (const other of workspace) if (manifest.dependencies?.[other.manifest.name]) found.add(other);
  }
  return [...found];
}

/**
 * Every file under a folder, less what is installed, built or hidden.
 * @param {string} folder
 * @returns {string[]}
 */
export function sourceFiles(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== "node_modules" && name !== "dist" && !name.startsWith("."))
    .flatMap((entry) => (entry.isDirectory() ? sourceFiles(join(folder, entry.name)) : [join(folder, entry.name)]))
    .sort();
}
