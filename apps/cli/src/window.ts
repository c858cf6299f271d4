import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const OPEN_DEADLINE_MS = 20_000;
const { resolve } = createRequire(import.meta.url);

interface OpenWindow {
  readonly closed: Promise<void>;
  close(): void;
}

function hasDisplay({ DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION }: NodeJS.ProcessEnv): boolean {
  if (process.platform === "darwin" || process.platform === "win32") return !SSH_CONNECTION;
  return Boolean(DISPLAY || WAYLAND_DISPLAY);
}

/** Never by loading the `electron` package, which would start a download when its binary is absent. */
function findElectron({ ELECTRON_OVERRIDE_DIST_PATH: override }: NodeJS.ProcessEnv): string | null {
  try {
    const home = dirname(resolve("electron/package.json"));
    const record = join(home, "path.txt");
    const name = existsSync(record) ? readFileSync(record, "utf8") : "electron";
    const binary = join(override ?? join(home, "dist"), name);
    return existsSync(binary) ? binary : null;
  } catch {
    return null;
  }
}

/**
 * Shows the first address in the desktop app's locked-down window, which may then go to the others' origins alone.
 * Null when there is no display or no Electron, or when Electron does not start, as it will not for root.
 */
export async function openWindow(urls: readonly string[], env = process.env): Promise<OpenWindow | null> {
  const electron = urls.length > 0 && hasDisplay(env) ? findElectron(env) : null;
  if (electron === null) return null;

  const profile = mkdtempSync(join(tmpdir(), "taptill-window-"));
  const child = spawn(electron, [resolve("#demo-window")], {
    // An editor's terminal may set ELECTRON_RUN_AS_NODE, and there would be no window.
    env: { ...env, ELECTRON_RUN_AS_NODE: undefined, TAPTILL_WINDOW: JSON.stringify({ pages: urls, profile }) },
    stdio: ["ignore", "pipe", "ignore"],
  });
  const closed = new Promise((ended) => child.once("exit", ended).on("error", ended))
    .then(() => rm(profile, { recursive: true, force: true, maxRetries: 3 }))
    .catch(() => {});
  const shown = new Promise<true>((heard) => {
    let said = "";
    child.stdout.on("data", (text) => {
      said = said.slice(-100) + text;
      if (said.includes("taptill window shown")) heard(true);
    });
  });

  const deadline = setTimeout(() => child.kill("SIGKILL"), OPEN_DEADLINE_MS);
  const opened = await Promise.race([shown, closed]);
  clearTimeout(deadline);
  return opened ? { closed, close: () => void child.kill() } : null;
}
