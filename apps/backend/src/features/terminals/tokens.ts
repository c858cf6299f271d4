import type { Role } from "@taptill/protocol";
import { readSigned, sign } from "../../platform/signing.ts";

const FORMAT = "tt1";

/** All that a backend needs to take an assignment on again, when a restore has lost its row. */
export interface TokenClaims {
  readonly editionId: number;
  readonly assignmentId: number;
  readonly positionId: number;
  readonly role: Role;
  readonly merchantId: number | null;
  readonly apiOnly: boolean;
  readonly renewedFrom: number | null;
  readonly epoch: string;
  /** Stored nowhere, so the token cannot be rebuilt from the database. */
  readonly entropy: string;
}

const PACKED = [
  "editionId",
  "assignmentId",
  "positionId",
  "role",
  "merchantId",
  "apiOnly",
  "renewedFrom",
  "epoch",
  "entropy",
] as const satisfies (keyof TokenClaims)[];

export function makeToken(secret: string, claims: TokenClaims): string {
  const packed = PACKED.map((claim) => claims[claim]);
  return sign(secret, FORMAT, packed);
}

export function readToken(secret: string, token: string): TokenClaims | null {
  const packed = readSigned<unknown[]>(secret, FORMAT, token);
  if (packed === null) return null;
  return Object.fromEntries(PACKED.map((claim, index) => [claim, packed[index]])) as unknown as TokenClaims;
}
