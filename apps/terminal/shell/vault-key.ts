import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { SafeStorage } from "electron";
import { replaceFile } from "../service/data/files.ts";
import {
  hasEnrolled,
  refuseNewKeyIfEnrolled,
  SEALED_KEY_FILE,
  VAULT_KEY_FILE,
  VaultLocked,
} from "../service/data/vault.ts";

export type KeyStore = Pick<
  SafeStorage,
  "isAsyncEncryptionAvailable" | "encryptStringAsync" | "decryptStringAsync" | "getSelectedStorageBackend"
>;

const KEY_BYTES = 32;
/** On Linux, Chromium's mark for a password that is the same everywhere. It falls back to it when a keyring is locked. */
const FIXED_KEY_MARK = "v10";

/** Null unless the store protects the key, and is seen to give it back. */
async function seal(store: KeyStore, key: string, platform: NodeJS.Platform): Promise<Buffer | null> {
  try {
    // With no keyring, Linux "encrypts" under a password that is the same everywhere.
    if (platform === "linux" && store.getSelectedStorageBackend() === "basic_text") return null;
    if (!(await store.isAsyncEncryptionAvailable())) return null;
    const sealed = await store.encryptStringAsync(key);
    if (platform === "linux" && sealed.toString("latin1").startsWith(FIXED_KEY_MARK)) return null;
    return (await store.decryptStringAsync(sealed)).result === key ? sealed : null;
  } catch {
    return null;
  }
}

/**
 * The key to the terminal's secrets, as hex, guarded by the system's key store. Null leaves it to the service's key
 * file, which only this user can read. A folder keeps the kind of key that it began with.
 */
export async function vaultKey(dataDir: string, store: KeyStore, platform: NodeJS.Platform): Promise<string | null> {
  const path = join(dataDir, SEALED_KEY_FILE);
  if (existsSync(path)) {
    const opened = await store.decryptStringAsync(readFileSync(path)).catch((cause: unknown) => {
      if (!hasEnrolled(dataDir)) return null;
      throw new VaultLocked("The system's key store did not open this terminal's key.", { cause });
    });
    if (opened) {
      const renewed = opened.shouldReEncrypt ? await seal(store, opened.result, platform) : null;
      if (renewed) replaceFile(path, renewed);
      return opened.result;
    }
    // Nothing has been sealed under it yet.
    rmSync(path);
  }
  if (existsSync(join(dataDir, VAULT_KEY_FILE))) return null;
  refuseNewKeyIfEnrolled(dataDir);

  const key = randomBytes(KEY_BYTES).toString("hex");
  const sealed = await seal(store, key, platform);
  if (sealed === null) return null;
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  replaceFile(path, sealed);
  return key;
}
