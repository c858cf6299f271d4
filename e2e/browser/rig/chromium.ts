import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { LaunchOptions } from "@playwright/test";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
  const path = process.env.CHROMIUM || onPath;
  if (path === undefined) throw new Error("No Chromium on PATH. Install it, or set CHROMIUM to its program.");
  return path;
}

/** The system's own Chromium, which resolves no name and so reaches nothing but loopback. */
export function chromiumOptions(): LaunchOptions {
  return {
    executablePath: findChromium(),
    args: [
      "--disable-background-networking",
      "--disable-gpu",
      // So that text takes the same room on every computer.
      "--font-render-hinting=none",
      "--disable-lcd-text",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  };
}
