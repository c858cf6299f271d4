import { existsSync, mkdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { app } from "electron";
import { replaceFile } from "../service/data/files.ts";

export interface Autostart {
  isOn(): boolean;
  set(on: boolean): void;
}

/** An AppImage runs from a mount that is gone once it has quit. */
export function programPath(): string {
  return process.env.APPIMAGE ?? process.execPath;
}

/** By the Desktop Entry Specification: the argument is quoted, and then the line is escaped as any value is. */
function execArgument(text: string): string {
  const quoted = text.replace(/["`$\\]/g, "\\$&");
  return `"${quoted.replaceAll("\\", "\\\\").replaceAll("\n", "\\n").replaceAll("%", "%%")}"`;
}

function desktopEntry(args: readonly string[]): Autostart {
  const path = join(app.getPath("appData"), "autostart", "taptill.desktop");
  const command = [programPath(), ...args].map(execArgument).join(" ");
  return {
    isOn: () => existsSync(path),
    set(on) {
      if (!on) return rmSync(path, { force: true });
      mkdirSync(dirname(path), { recursive: true });
      replaceFile(path, `[Desktop Entry]\nType=Application\nName=Taptill\nExec=${command}\n`);
    },
  };
}

function loginItem(args: string[]): Autostart {
  return {
    isOn: () => app.getLoginItemSettings({ args }).openAtLogin,
    set: (openAtLogin) => app.setLoginItemSettings({ openAtLogin, args }),
  };
}

/** Starts the app with `args` at sign-in. Null on macOS when there are any, because its login items take none. */
export function autostart(args: readonly string[], platform: NodeJS.Platform): Autostart | null {
  if (platform === "linux") return desktopEntry(args);
  // Windows reads a backslash before the closing quote as an escape.
  if (platform === "win32") return loginItem(args.map((text) => `"${text.replace(/\\+$/, "$&$&")}"`));
  return args.length === 0 ? loginItem([]) : null;
}
