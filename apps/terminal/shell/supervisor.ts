import { randomBytes } from "node:crypto";
import type { ReaderProcess as Child, SpawnReader as Spawn } from "@taptill/nfc";
import type { DesktopState, DesktopWish } from "../contract/desktop.ts";
import { VaultLocked } from "../service/data/vault.ts";
import { type FromService, HEARTBEAT_MS, type ServiceSettings, type ToService } from "./messages.ts";

const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 10_000;
/** A service that has run this long is restarted at once, whatever came before. */
const STABLE_MS = 30_000;
/** Far longer than a write to a card. Past it, the cleanup at the next start does the work. */
const STOP_DEADLINE_MS = 10_000;
/** A start may have to migrate a database on a slow disk. */
const START_DEADLINE_MS = 120_000;
const SILENCE_MS = 15_000;

export interface SupervisorOptions {
  readonly entry: string;
  readonly spawn: Spawn;
  /** Asked before each start. */
  readonly settings: () => Promise<Omit<ServiceSettings, "secret" | "port">>;
  /** After a restart the address is the same if it can be, and the page then carries on by itself. */
  readonly onReady: (url: string) => void;
  readonly onFailure: (reason: string) => void;
  /** The terminal's key cannot be had. Nothing is started again, because Electron asks its key store only once. */
  readonly onLocked: (reason: string) => void;
  readonly onWish: (wish: DesktopWish) => void;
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
  #desktop: DesktopState | null = null;
  /** How the last service ended, for the next one's log. */
  #ending: string | undefined;

  constructor(options: SupervisorOptions) {
    this.#options = options;
  }

  async start(): Promise<void> {
    try {
      const settings = await this.#options.settings();
      if (!this.#stopping) this.#launch({ ...settings, secret: this.#secret, port: this.#port });
    } catch (error) {
      this.#fail(error instanceof Error ? error.message : String(error), error instanceof VaultLocked);
      this.#startLater();
    }
  }

  showDesktop(state: DesktopState): void {
    this.#desktop = state;
    this.#service?.send({ kind: "desktop", state } satisfies ToService);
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
    // Ticks are counted, so that a computer which was asleep does not blame the service.
    let silentMs = 0;
    let hung: string | undefined;
    const pulse = setInterval(() => {
      silentMs += HEARTBEAT_MS;
      if (silentMs <= (state === "starting" ? START_DEADLINE_MS : SILENCE_MS)) return;
      hung = `It was silent for ${silentMs / 1000} s.`;
      service.kill();
    }, HEARTBEAT_MS);

    const hear = (message: FromService): void => {
      if (state === "gone") return;
      if (message.kind === "heartbeat" || message.kind === "ready") silentMs = 0;
      if (message.kind === "ready") {
        state = "ready";
        stable = setTimeout(() => (this.#retryMs = FIRST_RETRY_MS), STABLE_MS);
        this.#port = Number(new URL(message.url).port);
        if (!this.#stopping) this.#options.onReady(message.url);
      } else if (message.kind === "failed") {
        state = "failed";
        this.#fail(message.reason, message.locked);
        service.kill();
      } else if (message.kind === "spawnReader") {
        readers.set(message.reader, this.#spawnReader(service, message, readers));
      } else if (message.kind === "toReader") readers.get(message.reader)?.send(message.message);
      else if (message.kind === "killReader") readers.get(message.reader)?.kill();
      else if (message.kind === "wish") this.#options.onWish(message.wish);
    };
    const exit = (detail = hung): void => {
      if (state === "gone") return;
      if (state === "starting") this.#fail(`The service ended before it was ready. ${detail ?? ""}`.trim());
      state = "gone";
      this.#ending = detail;
      clearTimeout(stable);
      clearInterval(pulse);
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
    if (this.#ending) service.send({ kind: "ended", process: "service", detail: this.#ending } satisfies ToService);
    if (this.#desktop) this.showDesktop(this.#desktop);
  }

  #spawnReader(service: Child, asked: { reader: number; entry: string }, readers: Map<number, Child>): Child {
    const { reader, entry } = asked;
    return this.#options.spawn(entry, {
      message: (message) => service.send({ kind: "fromReader", reader, message } satisfies ToService),
      exit: (detail) => {
        readers.delete(reader);
        if (detail) service.send({ kind: "ended", process: "reader", detail } satisfies ToService);
        service.send({ kind: "readerExited", reader } satisfies ToService);
      },
    });
  }

  #fail(reason: string, locked = false): void {
    // Another program may have taken the port.
    this.#port = 0;
    if (this.#stopping) return;
    this.#stopping = locked;
    (locked ? this.#options.onLocked : this.#options.onFailure)(reason);
  }

  #startLater(): void {
    if (this.#stopping) return;
    this.#retry = setTimeout(() => void this.start(), this.#retryMs);
    this.#retryMs = Math.min(this.#retryMs * 2, LAST_RETRY_MS);
  }
}
