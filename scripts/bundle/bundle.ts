import { cpSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative, sep } from "node:path";
import { build } from "esbuild";
import { type Package, readPackage, readWorkspace, withDependencies } from "../setup/workspace.js";
import { externalLibraries, notices } from "./libraries.ts";

/** Bundled CommonJS libraries still call `require` for Node's own modules. */
const BANNER = `import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);`;

/** These look for files only to run a transport, and the logs use none. */
const FILES_UNUSED = ["pino", "thread-stream"];

export function writeManifest(folder: string, manifest: object): void {
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}

/** A library that looks for files beside its own would fail only once bundled, and only when that line runs. */
function checkLibraries(output: string): void {
  // esbuild heads each module with a comment that holds its path.
  for (const module of output.split(/^\/\/ /m)) {
    const name = /^\S*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(module)?.[1];
    if (name === undefined || FILES_UNUSED.includes(name) || !/[(,]\s*__dirname\b|\$\{__dirname/.test(module)) continue;
    throw new Error(
      `${name} reads files of its own. List it, or what needs it, in the root package.json's dependencies.`,
    );
  }
}

/** Compiles entry points, by output name, into one flat folder. They share chunks. */
export async function compile(entryPoints: Record<string, string>, outdir: string, external: string[]): Promise<void> {
  const { metafile } = await build({
    entryPoints,
    outdir,
    external: ["electron", ...external],
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node24",
    // Some libraries, and our own errors, go by the names of classes.
    keepNames: true,
    banner: { js: BANNER },
    logLevel: "error",
    metafile: true,
  });
  for (const output of Object.keys(metafile.outputs)) checkLibraries(readFileSync(output, "utf8"));
}

/** An asset brings its whole folder: `./migrations/meta/_journal.json` all of `migrations`, and a page all of its build. */
function copyAsset(members: readonly Package[], name: string, file: string, outDir: string): string {
  const member = members.find(({ folder }) => file.startsWith(realpathSync(folder) + sep));
  if (!member) throw new Error(`#${name} names ${file}, which is in no member of the workspace.`);
  const parts = relative(realpathSync(member.folder), file).split(sep);
  const depth = parts[0] === "dist" || parts[0] === "src" ? 2 : 1;
  const [folder, inside] = [parts.slice(0, depth), parts.slice(depth)];
  const place = inside.length > 0 ? [name] : [name, ...parts.slice(-1)];
  cpSync(join(member.folder, ...folder), join(outDir, ...place), { recursive: true });
  return [".", ...place, ...inside].join("/");
}

/**
 * Bundles an app with the members that it depends on. Whatever they declare under `imports` comes along, and the
 * package.json that is written beside the bundle gives each its new place.
 * @returns The libraries that were left outside.
 */
export async function bundleApp(
  root: string,
  appName: string,
  outDir: string,
  mains: Readonly<Record<string, string>> = {},
): Promise<Package[]> {
  const workspace = readWorkspace(root);
  const app = workspace.find(({ manifest }) => manifest.name === appName);
  if (!app) throw new Error(`The workspace has no ${appName}.`);
  const members = withDependencies(app, workspace);
  const external = externalLibraries(readPackage(root), members);
  rmSync(outDir, { recursive: true, force: true });

  const entries = { ...mains };
  const imports: Record<string, string> = {};
  for (const member of members) {
    for (const key of Object.keys(member.manifest.imports ?? {})) {
      if (key in imports) throw new Error(`Two members of the workspace declare ${key}.`);
      const name = key.slice(1);
      const file = realpathSync(createRequire(join(member.folder, "package.json")).resolve(key));
      if (file.endsWith(".ts")) entries[name] = file;
      imports[key] = file.endsWith(".ts") ? `./${name}.js` : copyAsset(members, name, file, outDir);
    }
  }
  await compile(
    entries,
    outDir,
    external.map(({ manifest }) => manifest.name),
  );
  writeFileSync(join(outDir, "THIRD-PARTY-NOTICES.txt"), notices(members));
  // Last, because it is what marks a bundle as whole.
  writeManifest(outDir, { type: "module", imports, dependencies: versionsOf(external) });
  return external;
}

export function versionsOf(libraries: readonly Package[]): Record<string, string | undefined> {
  return Object.fromEntries(libraries.map(({ manifest }) => [manifest.name, manifest.version]));
}
