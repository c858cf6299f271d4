import { fromHex, toHex } from "../bytes.ts";
import { type CardLink, LinkError } from "../link.ts";
import { SUCCESS } from "./messages.ts";
import type { Supervised } from "./supervised.ts";

/** How long a card may be left alone before the reader is handed back to its own polling. */
const REST_MS = 300;

/** One stay of one card, through the reader process. A hop there and back is most of our own time in a command. */
export class RemoteLink implements CardLink {
  readonly #child: Pick<Supervised, "request" | "run">;
  readonly #address: { readonly slot: string; readonly card: number };
  readonly #onRest: () => void;
  #rest: NodeJS.Timeout | undefined;
  #foreseen: string[] = [];
  /** Commands that the card has had, and that the driver has yet to ask for. */
  #sent: { readonly apdu: string; readonly outcome: Uint8Array | LinkError }[] = [];

  constructor(child: Pick<Supervised, "request" | "run">, slot: string, card: number, onRest: () => void) {
    this.#child = child;
    this.#address = { slot, card };
    this.#onRest = onRest;
  }

  foresee(apdus: readonly Uint8Array[]): void {
    this.#foreseen = apdus.map(toHex);
  }

  async transmit(bytes: Uint8Array): Promise<Uint8Array> {
    const apdu = toHex(bytes);
    if (this.#sent.length === 0) await this.#send(this.#foreseen[0] === apdu ? this.#foreseen : [apdu]);
    const next = this.#sent.shift();
    if (next?.apdu !== apdu) throw new Error("The driver has sent another command than it foresaw");
    if (next.outcome instanceof LinkError) throw next.outcome;
    return next.outcome;
  }

  async reconnect(): Promise<void> {
    clearTimeout(this.#rest);
    await this.#child.request({ kind: "reconnect", ...this.#address });
  }

  async #send(apdus: readonly string[]): Promise<void> {
    clearTimeout(this.#rest);
    this.#foreseen = [];
    const { passed, last } = await this.#child.run({ kind: "transmit", ...this.#address, apdus });
    this.#sent = apdus
      .slice(0, passed + 1)
      .map((apdu, index) => ({ apdu, outcome: index < passed ? fromHex(SUCCESS) : last }));
    this.#rest = setTimeout(this.#onRest, REST_MS).unref();
  }
}
