import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { autostart } from "./autostart.ts";

const { setLoginItemSettings } = vi.hoisted(() => ({ setLoginItemSettings: vi.fn() }));
vi.mock("electron", () => ({ app: { getPath: () => config, setLoginItemSettings } }));
const config = mkdtempSync(join(tmpdir(), "taptill-autostart-"));
afterAll(() => rmSync(config, { recursive: true }));

test("on Linux the entry starts the AppImage itself, and a folder's name stays one argument", () => {
  vi.stubEnv("APPIMAGE", "/opt/My Apps/taptill.AppImage");
  const entry = autostart(['--data=/bar "1" $x 100%'], "linux");
  entry.set(true);
  expect(readFileSync(join(config, "autostart", "taptill.desktop"), "utf8")).toContain(
    String.raw`Exec="/opt/My Apps/taptill.AppImage" "--data=/bar \\"1\\" \\$x 100%%"`,
  );
  entry.set(false);
  expect(entry.isOn()).toBe(false);
});

test("Windows gets quoted arguments, and macOS no switch for a terminal that needs any", () => {
  autostart(["--data=D:\\Bar 1"], "win32").set(true);
  expect(setLoginItemSettings).toHaveBeenCalledWith({ openAtLogin: true, args: ['"--data=D:\\Bar 1"'] });
  expect(autostart(["--data=/bar"], "darwin")).toBeNull();
  expect(autostart([], "darwin")).not.toBeNull();
});
