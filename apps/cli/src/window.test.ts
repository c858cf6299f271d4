import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { openWindow } from "./window.ts";

const URLS = ["http://127.0.0.1:4000/#first-secret", "http://127.0.0.1:5000/#second-secret"];
let folder: string;
let env: NodeJS.ProcessEnv;

/** Puts a script where Electron's binary would be. */
function standIn(script: string): void {
  writeFileSync(join(folder, "electron"), `#!/bin/sh\ncd "${folder}"\n${script}\n`, { mode: 0o755 });
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "taptill-electron-"));
  env = { PATH: process.env.PATH, DISPLAY: ":9", ELECTRON_OVERRIDE_DIST_PATH: folder };
});
afterEach(() => rmSync(folder, { recursive: true }));

describe.runIf(process.platform === "linux")("the demo's window", () => {
  test("is null with no Electron, with no display, and when Electron dies as it starts", async () => {
    expect(await openWindow(URLS, env)).toBeNull();
    standIn("touch ran; exit 1");
    expect(await openWindow(URLS, { ...env, DISPLAY: undefined })).toBeNull();
    expect(existsSync(join(folder, "ran"))).toBe(false);
    expect(await openWindow(URLS, env)).toBeNull();
    expect(existsSync(join(folder, "ran"))).toBe(true);
  });

  test("gets its secrets off the command line, and leaves no profile behind", async () => {
    standIn(`echo "$@" > args; echo "$TAPTILL_WINDOW" > given; echo "taptill window shown"; exec sleep 100`);
    const window = await openWindow(URLS, env);
    const { pages, profile } = JSON.parse(readFileSync(join(folder, "given"), "utf8"));
    expect(pages).toEqual(URLS);
    expect(readFileSync(join(folder, "args"), "utf8")).toMatch(/^[^#]*demo-window\.ts\n$/);
    expect(existsSync(profile)).toBe(true);

    window?.close();
    await window?.closed;
    expect(existsSync(profile)).toBe(false);
  });
});
