import { scrypt, timingSafeEqual } from "node:crypto";
import { type Context, randomHex } from "../../platform/context.ts";

/** One of the settings that OWASP gives for scrypt. It takes 32 MB. */
const COST = { N: 2 ** 15, r: 8, p: 3, maxmem: 64 * 2 ** 20 };

function stretch(password: string, salt: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose an accented letter.
    scrypt(password.normalize("NFKC"), salt, 32, COST, (error, hash) => (error ? reject(error) : resolve(hash)));
  });
}

export async function hashPassword(context: Pick<Context, "random">, password: string): Promise<string> {
  const salt = randomHex(context, 16);
  return `password1$${salt}$${(await stretch(password, salt)).toString("hex")}`;
}

/** With no hash it takes just as long, so that the time does not tell which names exist. */
export async function verifyPassword(password: string, passwordHash: string | null): Promise<boolean> {
  const [, salt = "", hash] = /^password1\$(\w{32})\$(\w{64})$/.exec(passwordHash ?? "") ?? [];
  const stretched = await stretch(password, salt);
  return hash !== undefined && timingSafeEqual(stretched, Buffer.from(hash, "hex"));
}
