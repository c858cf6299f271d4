import { createHmac, hash } from "node:crypto";

// How a terminal learns a backend's own certificate authority before it has any reason to trust the line.
//
// The backend shows its authority with one proof for each open code. The terminal looks for the proof that its code
// gives, and has sent nothing so far. Whoever sits in between can pass the true authority on, which does not open the
// connection that follows, and can make no proof for another. Anyone can fetch the proofs and guess at them offline, so
// such a code has 80 bits, and each proof has its own salt, which makes one guess good for one code only.

/** In signs of 5 bits. A short code is only ever guessed at online. */
export const CODE_LENGTHS = { short: 12, bound: 16 } as const;

/** The name that terminals ask of a backend with its own authority, at any address. No DNS has names under `.invalid`. */
export const BACKEND_NAME = "backend.taptill.invalid";

/** However it was typed. */
export function plainCode(code: string): string {
  return code.toUpperCase().replace(/[\s-]/g, "").replaceAll("O", "0").replace(/[IL]/g, "1");
}

/** A bound code is sent only under an authority that it has proved. One with a sign too few is still kept back. */
export function isBoundCode(code: string): boolean {
  return plainCode(code).length > CODE_LENGTHS.short;
}

/** A code or a token as the backend stores it, which is the key of its proofs. */
export function proofKey(plainSecret: string): string {
  return hash("sha256", plainSecret, "hex");
}

export function authorityProof(key: string, salt: string, authority: string): string {
  return createHmac("sha256", key).update(`taptill authority 1\n${salt}\n${authority}`).digest("hex").slice(0, 32);
}
