import type { AddressInfo } from "node:net";
import type { Backups } from "./backups.ts";
import type { Database } from "./database.ts";
import type { Gateway } from "./gateway.ts";

/** Milliseconds since 1970, UTC. */
export type Clock = () => number;

/** That many random bytes. */
export type Random = (length: number) => Uint8Array;

/** How this process is reached. */
export interface Listener {
  readonly encrypted: boolean;
  /** The backend's own certificate authority in PEM, when it serves under that. */
  readonly authority: string | null;
  /** Null while it has no socket. */
  boundTo(): AddressInfo | null;
}

/** What every service needs. It holds no state of its own, so any number of processes can share the database. */
export interface Context {
  readonly database: Database;
  readonly clock: Clock;
  readonly random: Random;
  /** The installation's signing secret. */
  readonly secret: string;
  readonly gateway: Gateway | null;
  readonly listener: Listener;
  readonly backups: Backups | null;
}

export function secondsNow({ clock }: Pick<Context, "clock">): number {
  return Math.floor(clock() / 1000);
}

export function randomHex({ random }: Pick<Context, "random">, bytes: number): string {
  return Buffer.from(random(bytes)).toString("hex");
}
