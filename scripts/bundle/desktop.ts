import { cpSync, rmSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { dropElevation } from "../setup/addon-source.js";
import { type Package, readPackage } from "../setup/workspace.js";
import { bundleApp, compile, versionsOf, writeManifest } from "./bundle.ts";
import { withTheirLibraries } from "./libraries.ts";

/** Copies, because building an addon for Electron would spoil the checkout's own, which is built for Node. */
function copyLibraries(libraries: readonly Package[], appDir: string): void {
  const copied = new Set<string>();
  for (const { folder, manifest } of withTheirLibraries(libraries)) {
    if (copied.has(manifest.name)) throw new Error(`The desktop app needs two versions of ${manifest.name}.`);
    copied.add(manifest.name);
    cpSync(folder, join(appDir, "node_modules", manifest.name), {
      recursive: true,
      filter: (path) => !["node_modules", "taptill-build.txt"].includes(relative(folder, path).split(sep)[0] ?? ""),
    });
  }
}

/** A Debian package must name one. */
function homepage({ GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository }: NodeJS.ProcessEnv): string {
  return server && repository ? `${server}/${repository}` : "https://taptill.invalid";
}

/** Lays the desktop app out as a project of its own, which both Electron and electron-builder take as it is. */
export async function stageDesktopApp(root: string, appDir: string): Promise<void> {
  const { version, description, license } = readPackage(root).manifest;
  const shell = join(root, "apps", "terminal", "shell");
  rmSync(appDir, { recursive: true, force: true });
  const libraries = await bundleApp(root, "@taptill/terminal", join(appDir, "service"));
  await compile({ main: join(shell, "main.ts") }, appDir, []);
  copyLibraries(libraries, appDir);
  dropElevation(join(appDir, "node_modules", "@pokusew", "pcsclite"));
  cpSync(join(shell, "resources"), join(appDir, "resources"), { recursive: true });
  for (const file of ["electron-builder.yml", "LICENSE"]) cpSync(join(root, file), join(appDir, file));
  writeManifest(appDir, {
    name: "taptill",
    productName: "Taptill",
    desktopName: "taptill.desktop",
    version,
    description,
    license,
    author: "The Taptill contributors",
    homepage: homepage(process.env),
    type: "module",
    main: "main.js",
    imports: {
      "#terminal-service": "./service/terminal-service.js",
      "#terminal-texts": "./service/terminal-texts/de.po",
    },
    dependencies: versionsOf(libraries),
    devDependencies: { electron: readPackage(join(root, "node_modules", "electron")).manifest.version },
    // Tells electron-builder to read node_modules as it lies, and to ask no package manager.
    packageManager: "traversal",
  });
}
