import { acr122 } from "./acr122.ts";
import type { Dialect } from "./dialect.ts";
import { passThrough } from "./pass-through.ts";
import { transparentSession } from "./transparent-session.ts";

/** The standard first, so that a reader which follows it never sees another vendor's commands. */
export const PROBE_ORDER: readonly Dialect[] = [transparentSession, acr122, passThrough];

export function dialectByName(readerName: string): Dialect | null {
  if (/ACR122(?!\d)/i.test(readerName)) return acr122;
  if (/AC[RM]1252/i.test(readerName)) return passThrough;
  if (/AC[RM]1552/i.test(readerName)) return transparentSession;
  return null;
}

export function isSamName(readerName: string): boolean {
  return /\bSAM\b/i.test(readerName);
}
