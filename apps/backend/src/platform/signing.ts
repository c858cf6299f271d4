import { createHmac, hash, timingSafeEqual } from "node:crypto";

/** Tells a repeat from other content. Equal values must have their fields in the same order. */
export function digestOf(value: unknown): string {
  return hash("sha256", JSON.stringify(value), "base64url").slice(0, 22);
}

/** How a token or a code is stored. They are long and random, so they need no slow hash. */
export function secretHash(secret: string): string {
  return hash("sha256", secret, "hex");
}

export function mac(key: string, purpose: string, text: string): Buffer {
  return createHmac("sha256", key).update(`${purpose}\n${text}`).digest();
}

/** `format.payload.signature`. The format names the purpose and the version. */
export function sign(key: string, format: string, payload: unknown): string {
  const body = Buffer.from(JSON.stringify(payload)).toString("base64url");
  return `${format}.${body}.${mac(key, format, body).toString("base64url")}`;
}

/** The payload, or null unless `sign` made this very text with this key and format. */
export function readSigned<Payload>(key: string, format: string, text: string): Payload | null {
  const body = text.split(".")[1] ?? "";
  const expected = Buffer.from(`${format}.${body}.${mac(key, format, body).toString("base64url")}`);
  const given = Buffer.from(text);
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return null;
  return JSON.parse(Buffer.from(body, "base64url").toString());
}
