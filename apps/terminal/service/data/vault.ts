import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Vault } from "@taptill/tx-engine";
import { replaceFile } from "./files.ts";

const KEY_BYTES = 32;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const PREFIX = "v1.";

export const VAULT_KEY_FILE = "vault.key";
/** The desktop shell's, which the system's key store guards. */
export const SEALED_KEY_FILE = "vault.v1.sealed";

/** The vault's key is not at hand, or is not the one that sealed this. */
export class VaultLocked extends Error {}

export function hasEnrolled(dataDir: string): boolean {
  const folder = join(dataDir, "assignments");
  return existsSync(folder) && readdirSync(folder).some((name) => name.endsWith(".sqlite"));
}

/** A new key would lock away the token that an enrolled terminal's unsent sales need. */
export function refuseNewKeyIfEnrolled(dataDir: string): void {
  if (!hasEnrolled(dataDir)) return;
  throw new VaultLocked(
    existsSync(join(dataDir, SEALED_KEY_FILE))
      ? `The key in ${dataDir} is guarded by the desktop app. Open this folder there.`
      : `This terminal's key is missing. Put its ${VAULT_KEY_FILE} or ${SEALED_KEY_FILE} back into ${dataDir}.`,
  );
}

/** The key of a terminal that runs with no desktop shell to guard one. */
export function vaultKeyFromFile(dataDir: string): Uint8Array {
  const path = join(dataDir, VAULT_KEY_FILE);
  if (!existsSync(path)) {
    refuseNewKeyIfEnrolled(dataDir);
    replaceFile(path, randomBytes(KEY_BYTES));
  }
  return readFileSync(path);
}

/** For a look into a folder whatever has become of its key: what the key file does not open stays shut. */
export function vaultIfAny(dataDir: string): Vault {
  const path = join(dataDir, VAULT_KEY_FILE);
  const key = existsSync(path) ? readFileSync(path) : null;
  if (key?.length === KEY_BYTES) return createVault(key);
  const refuse = (): never => {
    throw new VaultLocked(`${dataDir} has no usable ${VAULT_KEY_FILE}.`);
  };
  return { seal: refuse, open: refuse };
}

export function createVault(key: Uint8Array): Vault {
  if (key.length !== KEY_BYTES) throw new Error(`The terminal's vault key has ${key.length} bytes, not ${KEY_BYTES}`);
  return {
    seal(text: string): string {
      const nonce = randomBytes(NONCE_BYTES);
      const cipher = createCipheriv("aes-256-gcm", key, nonce);
      const body = Buffer.concat([cipher.update(text, "utf8"), cipher.final()]);
      return PREFIX + Buffer.concat([nonce, cipher.getAuthTag(), body]).toString("base64");
    },
    open(sealed: string): string {
      const bytes = Buffer.from(sealed.slice(PREFIX.length), "base64");
      try {
        const decipher = createDecipheriv("aes-256-gcm", key, bytes.subarray(0, NONCE_BYTES));
        decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
        return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)), decipher.final()]).toString();
      } catch (cause) {
        throw new VaultLocked(
          "This data folder was sealed with another key. Open it the way it was made: in the same desktop app and " +
            "user account, or with its own vault.key.",
          { cause },
        );
      }
    },
  };
}
