import type { Role } from "@taptill/protocol";
import { readSigned, sign } from "../digest.ts";

const FORMAT = "tt1";

/** All that a backend needs to take an assignment on again, when a restore has lost its row. */
export interface TokenClaims {
  readonly editionId: number;
  readonly assignmentId: number;
  readonly positionId: number;
  readonly role: Role;
  readonly merchantId: number | null;
  readonly apiOnly: boolean;
  readonly epoch: string;
  /** Stored nowhere, so the token cannot be rebuilt from the database. */
  readonly entropy: string;
}

type Packed = [number, number, number, Role, number | null, boolean, string, string];

export function makeToken(secret: string, claims: TokenClaims): string {
  const { editionId, assignmentId, positionId, role, merchantId, apiOnly, epoch, entropy } = claims;
  const packed: Packed = [editionId, assignmentId, positionId, role, merchantId, apiOnly, epoch, entropy];
  return sign(secret, FORMAT, packed);
}

export function readToken(secret: string, token: string): TokenClaims | null {
  const packed = readSigned<Packed>(secret, FORMAT, token);
  if (packed === null) return null;
  const [editionId, assignmentId, positionId, role, merchantId, apiOnly, epoch, entropy] = packed;
  return { editionId, assignmentId, positionId, role, merchantId, apiOnly, epoch, entropy };
}
