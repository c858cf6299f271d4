import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { LaunchOptions } from "@playwright/test";
import { CHROMIUM_NAMES } from "../../../scripts/setup/test-tools.js";

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = CHROMIUM_NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) =>
    existsSync(path),
  );
  const path = process.env.TAPTILL_CHROMIUM || process.env.CHROMIUM || onPath;
  if (path === undefined) throw new Error("No Chromium on PATH. Install it, or set TAPTILL_CHROMIUM to its program.");
  return path;
}

/** The system's own Chromium, which resolves no name and so reaches nothing but loopback. */
export function chromiumOptions(): LaunchOptions {
  return {
    executablePath: findChromium(),
    args: [
      "--disable-background-networking",
      "--disable-gpu",
      // Fewer processes to start, and to pass each frame through.
      "--in-process-gpu",
      "--disable-site-isolation-trials",
      // So that text takes the same room on every computer.
      "--font-render-hinting=none",
      "--disable-lcd-text",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  };
}
