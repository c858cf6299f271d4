import { existsSync, mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import type { SpawnReader } from "@taptill/nfc";
import { phrase } from "@taptill/texts";
import { app, type BrowserWindow, dialog } from "electron";
import { SEALED_KEY_FILE, VAULT_KEY_FILE } from "../service/data/vault.ts";
import { programPath } from "./autostart.ts";
import type { FromService, ToService } from "./messages.ts";
import { speakerOf } from "./texts.ts";

const TEXTS = {
  title: phrase("This terminal's key is locked or lost"),
  advice: phrase(
    "No sale is lost. Sign in to the computer as the user who set the terminal up, allow Taptill to use the keychain, and try again. If that does not help, save the unsent sales for the organiser.",
  ),
  saved: phrase("{name} is saved"),
  savedAdvice: phrase(
    "The organiser imports it in the back office, under Terminals. This terminal can then be set up again with a new code. Its old data is kept.",
  ),
  again: phrase("Try again"),
  save: phrase("Save unsent sales…"),
  afresh: phrase("Set up again"),
  quit: phrase("Quit Taptill"),
};

export interface LockedOut {
  readonly window: BrowserWindow;
  readonly dataDir: string;
  /** The service's script, which alone can read the databases. */
  readonly entry: string;
  readonly spawn: SpawnReader;
}

/** Gives the reason if it fails. */
function saveOutbox({ dataDir, entry, spawn }: LockedOut, file: string): Promise<string | null> {
  return new Promise((resolve) => {
    const child = spawn(entry, {
      message(data) {
        const message = data as FromService;
        resolve(message.kind === "failed" ? message.reason : null);
        child.kill();
      },
      exit: (detail) => resolve(detail ?? "The service ended."),
    });
    child.send({ kind: "rescue", dataDir, file } satisfies ToService);
  });
}

/** The databases go first. A power cut then leaves a terminal that has not enrolled, which may take a new key. */
function setAside(dataDir: string, stamp: string): void {
  const folder = join(dataDir, `locked-${stamp}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const name of ["assignments", SEALED_KEY_FILE, VAULT_KEY_FILE]) {
    if (existsSync(join(dataDir, name))) renameSync(join(dataDir, name), join(folder, name));
  }
}

/** Stays until the app quits or starts anew. Setting up again is offered only once the sales are in a file. */
export async function offerWaysOut(options: LockedOut, firstReason: string): Promise<void> {
  const { window, dataDir } = options;
  const say = speakerOf(app.getLocale());
  const stamp = new Date().toISOString().replace(/\D/g, "").slice(0, 14);
  let reason = firstReason;
  let saved: string | null = null;
  for (;;) {
    const choices = saved === null ? (["again", "save", "quit"] as const) : (["again", "afresh", "quit"] as const);
    const { response } = await dialog.showMessageBox(window, {
      type: saved === null ? "warning" : "info",
      message: saved === null ? say(TEXTS.title) : say(TEXTS.saved, { name: saved }),
      detail: saved === null ? `${say(TEXTS.advice)}\n\n${reason}` : say(TEXTS.savedAdvice),
      buttons: choices.map((choice) => say(TEXTS[choice])),
      defaultId: 0,
      cancelId: choices.length - 1,
      noLink: true,
    });
    const choice = choices[response];
    if (choice === "save") {
      const { canceled, filePath } = await dialog.showSaveDialog(window, { defaultPath: `rescued-${stamp}.outbox` });
      if (canceled) continue;
      const failure = await saveOutbox(options, filePath);
      if (failure === null) saved = filePath;
      else reason = failure;
      continue;
    }
    try {
      if (choice === "afresh") setAside(dataDir, stamp);
    } catch (error) {
      [saved, reason] = [null, String(error)];
      continue;
    }
    // Electron asks the key store once in a process, so only a new process can ask again.
    if (choice !== "quit") app.relaunch({ execPath: programPath(), args: process.argv.slice(1) });
    return app.quit();
  }
}
