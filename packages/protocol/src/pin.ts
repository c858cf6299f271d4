import { scrypt, timingSafeEqual } from "node:crypto";

export const PIN_PATTERN = /^\d{4,8}$/;

const COST = 2 ** 14;
const HASH_BYTES = 32;

function stretch(pin: string, salt: Uint8Array): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(pin, salt, HASH_BYTES, { N: COST }, (error, hash) => (error ? reject(error) : resolve(hash)));
  });
}

/** The backend hashes an operator's PIN, and terminals check it offline. `salt` is 16 random bytes. */
export async function hashPin(pin: string, salt: Uint8Array): Promise<string> {
  return `scrypt1$${Buffer.from(salt).toString("hex")}$${(await stretch(pin, salt)).toString("hex")}`;
}

export async function verifyPin(pin: string, pinHash: string): Promise<boolean> {
  const [, salt, hash] = /^scrypt1\$([0-9a-f]{32})\$([0-9a-f]{64})$/.exec(pinHash) ?? [];
  if (salt === undefined || hash === undefined) return false;
  return timingSafeEqual(await stretch(pin, Buffer.from(salt, "hex")), Buffer.from(hash, "hex"));
}
