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
  | { readonly kind: "fromReader"; readonly reader: number; readonly message: unknown }
  | { readonly kind: "readerExited"; readonly reader: number };

export type FromService =
  | { readonly kind: "ready"; readonly url: string }
  | { readonly kind: "failed"; readonly reason: string }
  | { readonly kind: "spawnReader"; readonly reader: number; readonly entry: string }
  | { readonly kind: "toReader"; readonly reader: number; readonly message: object }
  | { readonly kind: "killReader"; readonly reader: number };
