import type { DesktopState, DesktopWish } from "../contract/desktop.ts";

export const HEARTBEAT_MS = 1000;

export interface ServiceSettings {
  readonly dataDir: string;
  readonly secret: string;
  /** 0 for any free one. */
  readonly port: number;
  /** Hex. Null when the key is a file in the data folder. */
  readonly vaultKey: string | null;
  readonly backendUrl: string | null;
}

/** Only Electron's main process may start a process, so the shell starts the reader and passes its messages along. */
export type ToService =
  | { readonly kind: "start"; readonly settings: ServiceSettings }
  | { readonly kind: "stop" }
  /** In place of `start`: save the outbox of a folder whose key is lost. */
  | { readonly kind: "rescue"; readonly dataDir: string; readonly file: string }
  | { readonly kind: "desktop"; readonly state: DesktopState }
  /** For the log, which only the service writes. */
  | { readonly kind: "ended"; readonly process: "service" | "reader"; readonly detail: string }
  | { readonly kind: "fromReader"; readonly reader: number; readonly message: unknown }
  | { readonly kind: "readerExited"; readonly reader: number };

export type FromService =
  | { readonly kind: "ready"; readonly url: string }
  | { readonly kind: "heartbeat" }
  /** `locked`: the folder's key is not the one that it was sealed with. */
  | { readonly kind: "failed"; readonly reason: string; readonly locked?: boolean }
  | { readonly kind: "rescued"; readonly items: number }
  | { readonly kind: "wish"; readonly wish: DesktopWish }
  | { readonly kind: "spawnReader"; readonly reader: number; readonly entry: string }
  | { readonly kind: "toReader"; readonly reader: number; readonly message: object }
  | { readonly kind: "killReader"; readonly reader: number };
