import type { EventEmitter } from "node:events";
import { createRequire } from "node:module";

type Done<T> = (error: Error | null | undefined, value: T) => void;

/** The layer under nfc-pcsc's own reader. It emits `status`, `error` and `end`. */
export interface CardReader extends EventEmitter {
  readonly name: string;
  connected: boolean;
  connect(options: { share_mode: number; protocol?: number }, done: Done<number>): void;
  disconnect(disposition: number, done: Done<void>): void;
  transmit(apdu: Buffer, replyBytes: number, protocol: number, done: Done<Buffer>): void;
  control(command: Buffer, code: number, replyBytes: number, done: Done<Buffer>): void;
  SCARD_CTL_CODE(code: number): number;
  readonly SCARD_SHARE_SHARED: number;
  readonly SCARD_SHARE_DIRECT: number;
  readonly SCARD_LEAVE_CARD: number;
  readonly SCARD_UNPOWER_CARD: number;
  readonly SCARD_STATE_PRESENT: number;
  readonly SCARD_STATE_MUTE: number;
  readonly SCARD_STATE_UNKNOWN: number;
  readonly SCARD_STATE_UNAVAILABLE: number;
}

/** nfc-pcsc ships no types. */
export interface Addon {
  /** Never returns while the smart-card service is down. */
  readonly NFC: new () => EventEmitter<{ reader: [EventEmitter & { readonly reader: CardReader }]; error: [Error] }>;
}

/** Throws where the optional package is absent or not built. Only the reader process may call this. */
export function loadAddon(): Addon {
  return createRequire(import.meta.url)("nfc-pcsc");
}

/** Only the first line: a failed load goes on to list every path that it tried. */
export function describe(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split("\n")[0] ?? "";
}
