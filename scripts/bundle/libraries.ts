import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findPackage } from "../setup/find-package.js";
import { type Package, readPackage } from "../setup/workspace.js";

/** The installed packages from outside the workspace that `owner` needs at run time. */
function librariesOf({ folder, manifest }: Package): Package[] {
  return Object.entries({ ...manifest.dependencies, ...manifest.optionalDependencies })
    .filter(([, range]) => !range.startsWith("workspace:"))
    .flatMap(([name]) => findPackage(folder, name) ?? [])
    .map(readPackage);
}

/** Libraries and all that they need in turn, each once. */
export function withTheirLibraries(libraries: readonly Package[]): Package[] {
  const found = new Map(libraries.map((library) => [library.folder, library]));
  for (const library of found.values()) {
    for (const next of librariesOf(library)) if (!found.has(next.folder)) found.set(next.folder, next);
  }
  return [...found.values()];
}

function holdsMachineCode(library: Package): boolean {
  return withTheirLibraries([library]).some(
    ({ folder, manifest }) => "cpu" in manifest || existsSync(join(folder, "binding.gyp")),
  );
}

/**
 * What stays outside the bundle: optional libraries, which Taptill fetches itself, and those that the root lists for
 * npm to install. npm reads that list before any script of ours has run, so it cannot be written for it, only checked.
 */
export function externalLibraries(root: Package, members: readonly Package[]): Package[] {
  const external = new Map<string, Package>();
  for (const member of members) {
    for (const library of librariesOf(member)) {
      const { name } = library.manifest;
      const range = member.manifest.dependencies?.[name];
      const listed = root.manifest.dependencies?.[name];
      if (range !== undefined && listed === undefined && !holdsMachineCode(library)) continue;
      if (range !== undefined && listed !== range) {
        throw new Error(`${name} is not bundled, so the root package.json must depend on "${name}": "${range}".`);
      }
      external.set(name, library);
    }
  }
  return [...external.values()];
}

/** The licences of what a bundle carries ask to be passed on with it. */
export function notices(members: readonly Package[]): string {
  const texts = withTheirLibraries(members.flatMap(librariesOf)).map(({ folder, manifest }) => {
    const files = readdirSync(folder, { withFileTypes: true }).filter(
      (entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name),
    );
    const text = files.map(({ name }) => readFileSync(join(folder, name), "utf8").trim()).join("\n\n");
    return `${manifest.name} ${manifest.version} (${manifest.license})\n\n${text}\n`;
  });
  return texts.sort().join(`\n${"-".repeat(80)}\n\n`);
}
