import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { VaultLocked, vaultKeyFromFile } from "../service/data/vault.ts";
import { type KeyStore, vaultKey } from "./vault-key.ts";

/** Its first byte names the generation of the store's own key. */
function keyStore(changes: Partial<KeyStore> = {}, generation = 1): KeyStore {
  const flip = (bytes: Uint8Array) => Buffer.from(bytes.map((byte) => byte ^ 0xff));
  return {
    getSelectedStorageBackend: () => "gnome_libsecret",
    isAsyncEncryptionAvailable: async () => true,
    encryptStringAsync: async (text) => Buffer.concat([Buffer.of(generation), flip(Buffer.from(text))]),
    decryptStringAsync: async (sealed) => ({
      result: flip(sealed.subarray(1)).toString(),
      shouldReEncrypt: sealed[0] !== generation,
    }),
    ...changes,
  };
}

const refuse = () => Promise.reject(new Error("Refused"));
let dataDir: string;
const files = () =>
  readdirSync(dataDir)
    .filter((name) => name !== "assignments")
    .map((name) => readFileSync(join(dataDir, name), "latin1"));

function enrol(): void {
  mkdirSync(join(dataDir, "assignments"));
  writeFileSync(join(dataDir, "assignments", "000001.sqlite"), "");
}

beforeEach(() => {
  dataDir = mkdtempSync(join(tmpdir(), "taptill-key-"));
});
afterEach(() => rmSync(dataDir, { recursive: true }));

test("the key is made once, and is on disk only as the key store sealed it", async () => {
  const key = await vaultKey(dataDir, keyStore(), "linux");
  expect(key).toMatch(/^[0-9a-f]{64}$/);
  expect(await vaultKey(dataDir, keyStore(), "linux")).toBe(key);
  expect(files()).toEqual([expect.not.stringContaining(key ?? "")]);
});

test.each<[string, Partial<KeyStore>]>([
  ["is unavailable", { isAsyncEncryptionAvailable: async () => false }],
  ["has no keyring behind it", { getSelectedStorageBackend: () => "basic_text" }],
  [
    "is locked, so that Chromium seals under its fixed key",
    {
      encryptStringAsync: async (text) => Buffer.from(`v10${text}`),
      decryptStringAsync: async (sealed) => ({ result: sealed.toString().slice(3), shouldReEncrypt: false }),
    },
  ],
  ["refuses to seal", { encryptStringAsync: refuse }],
  ["does not give back what it sealed", { decryptStringAsync: async () => ({ result: "", shouldReEncrypt: false }) }],
])("a new terminal whose key store %s keeps its key in a file", async (_name, changes) => {
  expect(await vaultKey(dataDir, keyStore(changes), "linux")).toBeNull();
  expect(files()).toEqual([]);
});

test("a folder that began with a key file keeps it when a key store appears", async () => {
  vaultKeyFromFile(dataDir);
  expect(await vaultKey(dataDir, keyStore(), "win32")).toBeNull();
});

test("a sealed key that will not open is never replaced, not even by a key file beside it", async () => {
  const key = await vaultKey(dataDir, keyStore(), "darwin");
  vaultKeyFromFile(dataDir);
  enrol();
  const before = files();
  await expect(vaultKey(dataDir, keyStore({ decryptStringAsync: refuse }), "darwin")).rejects.toThrow(VaultLocked);
  expect(files()).toEqual(before);
  expect(await vaultKey(dataDir, keyStore(), "darwin")).toBe(key);
});

test("a terminal that never enrolled gets past a key that will not open", async () => {
  await vaultKey(dataDir, keyStore(), "win32");
  expect(await vaultKey(dataDir, keyStore({ decryptStringAsync: refuse }), "win32")).toBeNull();
  expect(files()).toEqual([]);
});

test("the same key is sealed again when the store's own key has changed, unless that fails", async () => {
  const key = await vaultKey(dataDir, keyStore(), "linux");
  expect(await vaultKey(dataDir, keyStore({ encryptStringAsync: refuse }, 2), "linux")).toBe(key);
  expect(files()[0]?.charCodeAt(0)).toBe(1);
  expect(await vaultKey(dataDir, keyStore({}, 2), "linux")).toBe(key);
  expect(files()[0]?.charCodeAt(0)).toBe(2);
});

test("a folder that was copied without its key gets no new one, and opens once the key follows", async () => {
  enrol();
  await expect(vaultKey(dataDir, keyStore(), "linux")).rejects.toThrow(/key is missing/);
  expect(() => vaultKeyFromFile(dataDir)).toThrow(/key is missing/);
  expect(readdirSync(dataDir)).toEqual(["assignments"]);
  writeFileSync(join(dataDir, "vault.key"), Buffer.alloc(32));
  expect(await vaultKey(dataDir, keyStore(), "linux")).toBeNull();
});
