// Stands in for nfc-pcsc inside the shipped reader process: one emulated ACR122U that answers at once.
// A line on standard input is the number of the card to put on the reader, or 0 to lift it.
import { EventEmitter } from "node:events";
import { createInterface } from "node:readline";
import { type EmulatedCard, EmulatedReader } from "@taptill/nfc/emulator";

type Done<Value> = (error: Error | null, value?: Value) => void;

export const CARDS = new Map<number, EmulatedCard>();

class VirtualReader extends EventEmitter {
  readonly SCARD_STATE_PRESENT = 0x20;
  readonly #emulator = new EmulatedReader({ random: Math.random, model: "ACR122U" });
  readonly name = this.#emulator.name;

  show(card: EmulatedCard | undefined): void {
    if (card) this.#emulator.place(card);
    else this.#emulator.remove();
    this.emit("status", { state: card ? this.SCARD_STATE_PRESENT : 0, atr: card && Buffer.from(card.atr) });
  }

  connect(_options: object, done: Done<number>): void {
    done(null, 1);
  }

  disconnect(_disposition: number, done: Done<void>): void {
    done(null);
  }

  transmit(apdu: Buffer, _replyBytes: number, _protocol: number, done: Done<Buffer>): void {
    const reply = this.#emulator.link?.transmit(apdu) ?? Promise.reject(new Error("No card (0x80100069)"));
    reply.then((bytes) => done(null, Buffer.from(bytes)), done);
  }

  /** Takes the command that silences the buzzer. */
  control(_command: Buffer, _code: number, _replyBytes: number, done: Done<Buffer>): void {
    done(null, Buffer.of(0x90, 0x00));
  }

  SCARD_CTL_CODE(code: number): number {
    return code;
  }
}

export class NFC extends EventEmitter {
  constructor() {
    super();
    const reader = new VirtualReader();
    setImmediate(() => {
      this.emit("reader", Object.assign(new EventEmitter(), { reader }));
      reader.show(undefined);
      createInterface(process.stdin).on("line", (line) => reader.show(CARDS.get(Number(line))));
    });
  }
}
