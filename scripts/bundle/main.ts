import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { withLock } from "../setup/lock.js";
import { bundleApp } from "./bundle.ts";
import { stageDesktopApp } from "./desktop.ts";

const root = join(import.meta.dirname, "..", "..");
const appDir = join(root, "release", "app");
const [target, ...args] = process.argv.slice(2);

function electronBuilder(command: string, rest: readonly string[]): number {
  const script = join(root, "node_modules", "electron-builder", command);
  // A `nodedir` from npm's settings would build the addon against Node's headers in place of Electron's.
  const env: NodeJS.ProcessEnv = { ...process.env, npm_config_nodedir: undefined };
  // GCC 12 and older cannot parse the deprecation marks in Electron's V8 headers.
  if (process.platform === "linux") env.CXXFLAGS = `${env.CXXFLAGS ?? ""} -UV8_DEPRECATION_WARNINGS`.trim();
  return spawnSync(process.execPath, [script, ...rest], { cwd: appDir, env, stdio: "inherit" }).status ?? 1;
}

await withLock(join(root, ".toolchain"), async () => {
  if (target !== "package") return stageDesktopApp(root, appDir);
  await bundleApp(root, "@taptill/cli", join(root, "dist"), { taptill: join(root, "apps", "cli", "src", "main.ts") });
});

if (target === "installers") process.exitCode = electronBuilder("cli.js", ["--publish", "never", ...args]);
if (target === "desktop" && electronBuilder("install-app-deps.js", []) !== 0) {
  console.error("taptill: the reader's addon did not build for Electron, so real readers will not work");
}
