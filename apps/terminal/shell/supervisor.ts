import { randomBytes } from "node:crypto";
import type { ReaderProcess as Child, SpawnReader as Spawn } from "@taptill/nfc";
import type { FromService, ServiceSettings, ToService } from "./messages.ts";

const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 10_000;
/** A service that has run this long is restarted at once, whatever came before. */
const STABLE_MS = 30_000;
/** Far longer than a write to a card. Past it, the cleanup at the next start does the work. */
const STOP_DEADLINE_MS = 10_000;

export interface SupervisorOptions {
  readonly entry: string;
  readonly spawn: Spawn;
  /** Asked before each start, so that a key store which was locked is tried again. */
  readonly settings: () => Promise<Omit<ServiceSettings, "secret" | "port">>;
  /** After a restart the address is the same if it can be, and the page then carries on by itself. */
  readonly onReady: (url: string) => void;
  readonly onFailure: (reason: string) => void;
}

/** Keeps one service running until told to stop, and starts the reader processes that it asks for. */
export class Supervisor {
  readonly #options: SupervisorOptions;
  readonly #secret = randomBytes(24).toString("base64url");
  #port = 0;
  #service: Child | null = null;
  #exited: Promise<void> = Promise.resolve();
  #retry: NodeJS.Timeout | undefined;
  #retryMs = FIRST_RETRY_MS;
  #stopping = false;

  constructor(options: SupervisorOptions) {
    this.#options = options;
  }

  async start(): Promise<void> {
    try {
      const settings = await this.#options.settings();
      if (!this.#stopping) this.#launch({ ...settings, secret: this.#secret, port: this.#port });
    } catch (error) {
      this.#fail(error instanceof Error ? error.message : String(error));
      this.#startLater();
    }
  }

  /** Lets the service finish a tap and clean up. */
  async stop(): Promise<void> {
    this.#stopping = true;
    clearTimeout(this.#retry);
    this.#service?.send({ kind: "stop" } satisfies ToService);
    const deadline = setTimeout(() => this.#service?.kill(), STOP_DEADLINE_MS);
    await this.#exited;
    clearTimeout(deadline);
  }

  #launch(settings: ServiceSettings): void {
    const { promise, resolve } = Promise.withResolvers<void>();
    const readers = new Map<number, Child>();
    let stable: NodeJS.Timeout | undefined;
    let state: "starting" | "ready" | "failed" | "gone" = "starting";

    const hear = (message: FromService): void => {
      if (state === "gone") return;
      if (message.kind === "ready") {
        state = "ready";
        stable = setTimeout(() => (this.#retryMs = FIRST_RETRY_MS), STABLE_MS);
        this.#port = Number(new URL(message.url).port);
        if (!this.#stopping) this.#options.onReady(message.url);
      } else if (message.kind === "failed") {
        state = "failed";
        this.#fail(message.reason);
        service.kill();
      } else if (message.kind === "spawnReader") {
        readers.set(message.reader, this.#spawnReader(service, message, readers));
      } else if (message.kind === "toReader") readers.get(message.reader)?.send(message.message);
      else readers.get(message.reader)?.kill();
    };
    const exit = (): void => {
      if (state === "gone") return;
      if (state === "starting") this.#fail("The service ended before it was ready.");
      state = "gone";
      clearTimeout(stable);
      // A reader that outlived its service would keep the card from the next one.
      for (const reader of readers.values()) reader.kill();
      this.#service = null;
      resolve();
      this.#startLater();
    };

    const service = this.#options.spawn(this.#options.entry, { message: (data) => hear(data as FromService), exit });
    this.#service = service;
    this.#exited = promise;
    service.send({ kind: "start", settings } satisfies ToService);
  }

  #spawnReader(service: Child, asked: { reader: number; entry: string }, readers: Map<number, Child>): Child {
    const { reader, entry } = asked;
    return this.#options.spawn(entry, {
      message: (message) => service.send({ kind: "fromReader", reader, message } satisfies ToService),
      exit: () => {
        readers.delete(reader);
        service.send({ kind: "readerExited", reader } satisfies ToService);
      },
    });
  }

  #fail(reason: string): void {
    // Another program may have taken the port.
    this.#port = 0;
    if (!this.#stopping) this.#options.onFailure(reason);
  }

  #startLater(): void {
    if (this.#stopping) return;
    this.#retry = setTimeout(() => void this.start(), this.#retryMs);
    this.#retryMs = Math.min(this.#retryMs * 2, LAST_RETRY_MS);
  }
}
