import type { LinkFault } from "../link.ts";

// Plain data with bytes as hex, so that any channel between processes carries it unchanged.

/** `card` numbers one stay of one card on one reader. */
export type Command =
  /** Each APDU is sent only if the one before it was answered `90 00`. */
  | { readonly kind: "transmit"; readonly slot: string; readonly card: number; readonly apdus: readonly string[] }
  | { readonly kind: "reconnect"; readonly slot: string; readonly card: number }
  | { readonly kind: "control"; readonly slot: string; readonly command: string };

export type Request = Command & { readonly id: number };

export type Report =
  | { readonly kind: "heartbeat" }
  /** The process waits for the service, and says `up` when it comes. An `idle` one only waits for a reader. */
  | { readonly kind: "waiting"; readonly detail: string; readonly idle?: boolean }
  | { readonly kind: "up" }
  /** The addon cannot start over inside one process, so the process asks to be replaced. */
  | { readonly kind: "spent"; readonly cause: "no_driver" | "no_service" | "reader_left"; readonly detail: string }
  | { readonly kind: "slot"; readonly slot: string }
  /** The service still lists the reader, but cannot reach it. `slot` follows when it can. */
  | { readonly kind: "slot_lost"; readonly slot: string }
  | { readonly kind: "card"; readonly slot: string; readonly card: number; readonly atr: string }
  | { readonly kind: "removed"; readonly slot: string }
  /** How the request's last step ended. `passed` APDUs before it were answered `90 00`. */
  | ({ readonly id: number; readonly passed: number } & (
      | { readonly kind: "reply"; readonly data: string }
      | { readonly kind: "failed"; readonly fault: LinkFault; readonly detail: string }
    ));

export const SUCCESS = "9000";

export const HEARTBEAT_MS = 250;
