import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { app } from "electron";
import { replaceFile } from "../service/data/files.ts";
import { SEALED_KEY_FILE } from "../service/data/vault.ts";

/** On Windows it holds the key that `safeStorage` seals with. */
const LOCAL_STATE = "Local State";

/**
 * Puts Chromium's profile inside the data folder, so that the folder holds all that opens it. Electron allows one
 * instance for each profile, so two data folders can then run side by side. Call it before the app is ready.
 */
export function keepProfileIn(dataDir: string): void {
  const profile = join(dataDir, "profile");
  mkdirSync(profile, { recursive: true, mode: 0o700 });
  const [shared, own] = [join(app.getPath("userData"), LOCAL_STATE), join(profile, LOCAL_STATE)];
  // The first release sealed every folder's key under the one shared profile.
  if (existsSync(join(dataDir, SEALED_KEY_FILE)) && existsSync(shared) && !existsSync(own)) {
    replaceFile(own, readFileSync(shared));
  }
  app.setPath("userData", profile);
  app.setPath("sessionData", profile);
}
