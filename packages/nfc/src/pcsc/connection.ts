import { setTimeout as sleep } from "node:timers/promises";
import { LinkError, type LinkFault } from "../link.ts";
import { type CardReader, describe } from "./addon.ts";
import { type Command, type Report, SUCCESS } from "./messages.ts";

/** Always ample: "buffer too small" only arrives after the command has run. */
const REPLY_BYTES = 300;
/** libccid takes escape commands under code 1; the Windows driver under 3500. */
const ESCAPE_CODE = process.platform === "win32" ? 3500 : 1;
const SHARING_VIOLATION = /0x8010000b/i;
const SHARING_PAUSE_MS = 25;
/** Two such waits fit in the deadline of one request. The driver then asks again. */
const SHARING_WAIT_MS = 1000;

/** The text is localised on Windows, so only the code is read. */
export function faultOf(error: unknown): LinkFault {
  if (error instanceof LinkError) return error.fault;
  const text = describe(error);
  // No card, unresponsive, unpowered, removed.
  if (/0x801000(0c|66|67|69)/i.test(text)) return "removed";
  // Unknown reader, reader unavailable, no service, service stopped, no readers, access denied.
  if (/0x801000(09|17|1d|1e|2e|6a)/i.test(text)) return "reader_failed";
  return "interrupted";
}

function call<T>(start: (done: (error: Error | null | undefined, value: T) => void) => void): Promise<T> {
  return new Promise((resolve, reject) => start((error, value) => (error ? reject(error) : resolve(value))));
}

/** Virus scanners, browsers and Windows itself look at each new card. A call that is refused for that has done nothing. */
async function whenFree<T>(start: Parameters<typeof call<T>>[0]): Promise<T> {
  const deadline = performance.now() + SHARING_WAIT_MS;
  for (;;) {
    try {
      return await call(start);
    } catch (error) {
      if (!SHARING_VIOLATION.test(describe(error)) || performance.now() > deadline) throw error;
      await sleep(SHARING_PAUSE_MS);
    }
  }
}

/**
 * One PC/SC slot inside the reader process. It takes over from nfc-pcsc's automatic connecting, which swallows its own
 * failures, connects to SAMs, and races with a direct connection.
 */
export class Connection {
  readonly #reader: CardReader;
  readonly #report: (report: Report) => void;
  #reachable = false;
  #arrivals = 0;
  #card: { readonly id: number; readonly events: number } | null = null;
  #open: { readonly card: number; readonly protocol: number } | null = null;
  #last: Promise<unknown> = Promise.resolve();

  constructor(reader: CardReader, report: (report: Report) => void) {
    this.#reader = reader;
    this.#report = report;
    reader.removeAllListeners("status");
    reader.on("status", ({ state, atr }: { state: number; atr?: Buffer }) => this.#onStatus(state, atr));
  }

  /** `passed` hears of each APDU that another follows. */
  run(command: Command, passed: () => void): Promise<Buffer> {
    return this.#inTurn(async () => {
      if (command.kind === "control") return this.#control(Buffer.from(command.command, "hex"));
      if (command.kind === "reconnect") {
        await this.#connect(command.card);
        await this.#disconnect(this.#reader.SCARD_UNPOWER_CARD);
        await this.#connect(command.card);
        return Buffer.alloc(0);
      }
      let reply: Buffer | null = null;
      for (const apdu of command.apdus) {
        if (reply !== null && reply.toString("hex") !== SUCCESS) break;
        if (reply !== null) passed();
        const protocol = await this.#connect(command.card);
        reply = await whenFree((done) => this.#reader.transmit(Buffer.from(apdu, "hex"), REPLY_BYTES, protocol, done));
      }
      return reply ?? Buffer.alloc(0);
    });
  }

  /** The addon runs calls on a thread pool, in no particular order. */
  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#last.then(work, work);
    this.#last = result;
    return result;
  }

  #onStatus(state: number, atr: Buffer | undefined): void {
    const {
      name: slot,
      SCARD_STATE_PRESENT,
      SCARD_STATE_MUTE,
      SCARD_STATE_UNKNOWN,
      SCARD_STATE_UNAVAILABLE,
    } = this.#reader;
    const reachable = (state & (SCARD_STATE_UNKNOWN | SCARD_STATE_UNAVAILABLE)) === 0;
    if (reachable !== this.#reachable) this.#report({ kind: reachable ? "slot" : "slot_lost", slot });
    this.#reachable = reachable;
    const present = reachable && (state & SCARD_STATE_PRESENT) !== 0;
    // Updates can merge. The upper half counts arrivals and removals, and so still shows a quick swap.
    const events = state >>> 16;
    if (this.#card && (!present || events !== this.#card.events)) {
      this.#card = null;
      this.#report({ kind: "removed", slot });
      void this.#inTurn(() => this.#disconnect(this.#reader.SCARD_LEAVE_CARD));
    }
    if (this.#card || !present || state & SCARD_STATE_MUTE || !atr?.length) return;
    this.#card = { id: ++this.#arrivals, events };
    this.#report({ kind: "card", slot, card: this.#card.id, atr: atr.toString("hex") });
  }

  async #connect(card: number): Promise<number> {
    if (this.#card?.id !== card) throw new LinkError("removed", "The card has left the reader");
    if (this.#open?.card === card) return this.#open.protocol;
    await this.#disconnect(this.#reader.SCARD_LEAVE_CARD);
    const protocol = await whenFree<number>((done) => {
      this.#reader.connect({ share_mode: this.#reader.SCARD_SHARE_SHARED }, done);
    });
    this.#open = { card, protocol };
    return protocol;
  }

  async #disconnect(disposition: number): Promise<void> {
    this.#open = null;
    await new Promise((resolve) => this.#reader.disconnect(disposition, resolve));
    // After a failed disconnect the addon thinks that it is still connected, and every later connect does nothing.
    this.#reader.connected = false;
  }

  async #control(command: Buffer): Promise<Buffer> {
    const reader = this.#reader;
    const direct = this.#open === null;
    if (direct) await call((done) => reader.connect({ share_mode: reader.SCARD_SHARE_DIRECT, protocol: 0 }, done));
    try {
      return await call((done) => reader.control(command, reader.SCARD_CTL_CODE(ESCAPE_CODE), REPLY_BYTES, done));
    } finally {
      if (direct) await this.#disconnect(reader.SCARD_LEAVE_CARD);
    }
  }
}
