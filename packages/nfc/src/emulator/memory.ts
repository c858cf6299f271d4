import { type Random, type TearKind, tornValue, type WeakPage, weaken, weakValue } from "./tears.ts";

/** The chip's EEPROM, with no rules about who may read or write it. */
export class Memory {
  readonly bytes: Uint8Array;
  readonly pages: number;
  readonly weak = new Map<number, WeakPage>();
  readonly #words: DataView;

  constructor(image: Uint8Array) {
    this.bytes = Uint8Array.from(image);
    this.pages = image.length / 4;
    this.#words = new DataView(this.bytes.buffer);
  }

  word(page: number): number {
    return this.#words.getUint32(page * 4);
  }

  store(page: number, value: number): void {
    this.#words.setUint32(page * 4, value);
    this.weak.delete(page);
  }

  tear(page: number, value: number, kind: TearKind, random: Random): void {
    if (kind === "old") return;
    const old = this.word(page);
    this.store(page, tornValue(kind, old, value, random));
    if (kind === "weak_old" || kind === "weak_new") this.weak.set(page, weaken(old, value, random));
  }

  /** Called when the chip senses pages `first` to `last`: their weak bits fall one way or the other. */
  sense(first: number, last: number, random: Random): void {
    for (const [page, weak] of this.weak) {
      if (page < first || page > last) continue;
      if (weak.steadyReads > 0) weak.steadyReads--;
      else this.#words.setUint32(page * 4, weakValue(weak, random));
    }
  }
}
