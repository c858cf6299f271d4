import { toHex } from "../bytes.ts";
import type { Memory } from "./memory.ts";
import type { Random, TearKind } from "./tears.ts";

/** What the data sheet leaves open. Real chips may go either way. */
export interface ChipQuirks {
  /** When AUTH0, ACCESS, PWD, PACK and the lock bits take effect. CFGLCK always waits for a power cycle. */
  readonly configTakesEffect: "at_once" | "after_power_cycle";
  readonly wrongPassword: "nak" | "silence";
  /** Whether the AUTHLIM-th failure locks the card, or the one after. */
  readonly locksOut: "at_limit" | "past_limit";
  /** READ_CNT while the counter is switched off. */
  readonly disabledCounter: "nak" | "answers";
}

/** The reader's side of the air. */
export interface Field {
  readonly random: Random;
  /** The chip is about to program a page. A tear kind cuts the power while it does. */
  onWrite(): TearKind | null;
}

/** Data, a 4-bit ACK or NAK, or silence. */
export type ChipReply = Uint8Array | number | null;

export const ACK = 0xa;
const NAK = 0x0;
const NAK_LOCKED_OUT = 0x4;

const PROT = 0x80;
const CFGLCK = 0x40;
const NFC_CNT_EN = 0x10;
const NFC_CNT_PWD_PROT = 0x08;
const AUTHLIM = 0x07;
const COUNTER_MAX = 0xffffff;

interface Settings {
  /** LOCK0 in the low byte, so that bit n locks page n. */
  readonly staticLocks: number;
  /** DL0 in the low byte. */
  readonly dynamicLocks: number;
  readonly auth0: number;
  readonly access: number;
  readonly password: number;
  readonly acknowledge: number;
}

/** An NTAG21x or a relative, as its data sheet describes it. A chip with no version has no configuration pages. */
export class Chip {
  failedAttempts = 0;
  tapCounter = 0;
  readonly #memory: Memory;
  readonly #version: Uint8Array | null;
  readonly #signature: Uint8Array;
  readonly #quirks: ChipQuirks;
  readonly #cfg0: number;
  /** Infinity for a chip that has none. */
  readonly #dynamicLockPage: number;
  #state: "idle" | "active" | "authenticated" = "idle";
  #atPowerOn: Settings;
  #counted = false;
  #compatibilityPage: number | null = null;

  constructor(memory: Memory, version: Uint8Array | null, signature: Uint8Array, quirks: ChipQuirks) {
    this.#memory = memory;
    this.#version = version;
    this.#signature = signature;
    this.#quirks = quirks;
    this.#cfg0 = version ? memory.pages - 4 : Infinity;
    this.#dynamicLockPage = memory.pages > 20 ? this.#cfg0 - 1 : Infinity;
    this.#atPowerOn = this.#stored();
  }

  /** Leaves the chip waiting to be selected. */
  powerOn(random: Random): void {
    this.#memory.sense(this.#cfg0, Infinity, random);
    this.#atPowerOn = this.#stored();
    this.#counted = false;
    this.#state = "idle";
  }

  select(): void {
    this.#state = "active";
    this.#compatibilityPage = null;
  }

  /** What a reader does by selecting a card that was selected already. */
  dropPassword(): void {
    if (this.#state === "authenticated") this.#state = "active";
  }

  respond(frame: Uint8Array, field: Field): ChipReply {
    if (this.#state === "idle") return null;
    const reply = this.#run(frame, field);
    if (reply === null || (typeof reply === "number" && reply !== ACK)) this.#state = "idle";
    return reply;
  }

  #run(frame: Uint8Array, field: Field): ChipReply {
    const [command, first = 0, second = 0] = frame;
    const pending = this.#compatibilityPage;
    this.#compatibilityPage = null;
    if (pending !== null) return frame.length === 16 ? this.#write(pending, wordAt(frame, 0), field) : NAK;
    if (command === 0x30 && frame.length === 2) return this.#read(first, field);
    if (command === 0xa2 && frame.length === 6) return this.#write(first, wordAt(frame, 2), field);
    if (command === 0xa0 && frame.length === 2) {
      this.#compatibilityPage = first;
      return first >= 2 && first < this.#memory.pages ? ACK : NAK;
    }
    if (!this.#version) return null;
    if (command === 0x60 && frame.length === 1) return this.#version.slice();
    if (command === 0x3a && frame.length === 3) return this.#fastRead(first, second, field);
    if (command === 0x1b && frame.length === 5) return this.#authenticate(wordAt(frame, 1));
    if (command === 0x39 && frame.length === 2) return this.#readCounter(first);
    if (command === 0x3c && frame.length === 2) return first === 0 ? this.#signature.slice() : NAK;
    // HLTA ends here too: a reader's wake-up selects a halted chip and an idle one alike.
    return null;
  }

  #stored(): Settings {
    const memory = this.#memory;
    const word = (page: number): number => (page < memory.pages ? memory.word(page) : 0);
    const dynamic = word(this.#dynamicLockPage);
    return {
      staticLocks: swapBytes(word(2)),
      dynamicLocks: swapBytes(dynamic >>> 16),
      auth0: this.#version ? word(this.#cfg0) & 0xff : 0xff,
      access: word(this.#cfg0 + 1) >>> 24,
      password: word(this.#cfg0 + 2),
      acknowledge: word(this.#cfg0 + 3) >>> 16,
    };
  }

  #settings(): Settings {
    return this.#quirks.configTakesEffect === "at_once" ? this.#stored() : this.#atPowerOn;
  }

  #readablePages(): number {
    const { access, auth0 } = this.#settings();
    const guarded = access & PROT && this.#state !== "authenticated";
    return guarded ? Math.min(auth0, this.#memory.pages) : this.#memory.pages;
  }

  #read(first: number, field: Field): ChipReply {
    const end = this.#readablePages();
    if (first >= end) return NAK;
    const reply = new Uint8Array(16);
    for (let index = 0; index < 4; index++) {
      const page = (first + index) % end;
      reply.set(this.#shown(page, page, field), index * 4);
    }
    return reply;
  }

  #fastRead(first: number, last: number, field: Field): ChipReply {
    return last < first || last >= this.#readablePages() ? NAK : this.#shown(first, last, field);
  }

  /** The pages as a reader sees them: the mirror laid over, and the secrets blanked. */
  #shown(first: number, last: number, field: Field): Uint8Array {
    if (!this.#counted && this.#settings().access & NFC_CNT_EN) {
      this.tapCounter = Math.min(this.tapCounter + 1, COUNTER_MAX);
    }
    this.#counted = true;
    this.#memory.sense(first, last, field.random);
    const bytes = this.#memory.bytes.slice(first * 4, (last + 1) * 4);
    if (!this.#version) return bytes;
    bytes.fill(0, Math.max(0, this.#cfg0 + 2 - first) * 4);
    this.#mirror(bytes, first * 4);
    return bytes;
  }

  #mirror(bytes: Uint8Array, offset: number): void {
    const stored = this.#memory.bytes;
    const mirror = stored[this.#cfg0 * 4] ?? 0;
    const page = stored[this.#cfg0 * 4 + 2] ?? 0;
    if (mirror >> 6 === 0 || page < 4) return;
    const uid = toHex(stored.subarray(0, 3)) + toHex(stored.subarray(4, 8));
    const counter = this.tapCounter.toString(16).padStart(6, "0");
    const parts = [mirror & 0x40 ? uid : "", mirror & 0x80 ? counter : ""];
    const text = parts.filter(Boolean).join(" ").toUpperCase().replace(" ", "x");
    const start = page * 4 + ((mirror >> 4) & 3);
    if (start + text.length > Math.min(this.#dynamicLockPage, this.#cfg0) * 4) return;
    for (let index = 0; index < text.length; index++) {
      const at = start + index - offset;
      if (at >= 0 && at < bytes.length) bytes[at] = text.charCodeAt(index);
    }
  }

  #write(page: number, value: number, field: Field): ChipReply {
    const settings = this.#settings();
    if (page < 2 || page >= this.#memory.pages || this.#isLocked(page, settings)) return NAK;
    if (page >= settings.auth0 && this.#state !== "authenticated") return NAK;
    const tear = field.onWrite();
    const oneWay = page < 4 || page === this.#dynamicLockPage;
    if (oneWay) {
      // These pages are protected against tearing: all of the write, or none.
      const stores = tear === null || tear === "new" || tear === "weak_new";
      if (stores) this.#memory.store(page, (this.#memory.word(page) | (value & this.#settableBits(page))) >>> 0);
    } else if (tear) this.#memory.tear(page, value, tear, field.random);
    else this.#memory.store(page, value);
    return tear ? null : ACK;
  }

  #isLocked(page: number, { staticLocks, dynamicLocks }: Settings): boolean {
    if (page < 16) return page >= 3 && ((staticLocks >> page) & 1) === 1;
    if (page === this.#cfg0 || page === this.#cfg0 + 1) return (this.#atPowerOn.access & CFGLCK) !== 0;
    if (page >= this.#dynamicLockPage) return false;
    const pagesPerBit = this.#memory.pages > 45 ? 16 : 2;
    return ((dynamicLocks >> Math.floor((page - 16) / pagesPerBit)) & 1) === 1;
  }

  /** Block-locking bits freeze the lock bits that they cover. */
  #settableBits(page: number): number {
    if (page === 3) return 0xffffffff;
    const stored = this.#memory.word(page);
    let frozen = 0;
    if (page === 2) {
      for (const [bit, covered] of [0x0008, 0x03f0, 0xfc00].entries()) if ((stored >> (8 + bit)) & 1) frozen |= covered;
      return swapBytes(~frozen);
    }
    for (let bit = 0; bit < 8; bit++) if ((stored >> (8 + bit)) & 1) frozen |= 3 << (2 * bit);
    return (swapBytes(~frozen) << 16) | 0xff00;
  }

  #authenticate(password: number): ChipReply {
    const settings = this.#settings();
    const limit = settings.access & AUTHLIM;
    const allowed = this.#quirks.locksOut === "at_limit" ? limit : limit + 1;
    if (limit > 0 && this.failedAttempts >= allowed) return NAK_LOCKED_OUT;
    if (password !== settings.password) {
      if (limit > 0) this.failedAttempts++;
      return this.#quirks.wrongPassword === "nak" ? NAK : null;
    }
    this.failedAttempts = 0;
    this.#state = "authenticated";
    return Uint8Array.of(settings.acknowledge >> 8, settings.acknowledge);
  }

  #readCounter(address: number): ChipReply {
    const { access } = this.#settings();
    if (address !== 2 || (!(access & NFC_CNT_EN) && this.#quirks.disabledCounter === "nak")) return NAK;
    if (access & NFC_CNT_PWD_PROT && this.#state !== "authenticated") return NAK;
    return Uint8Array.of(this.tapCounter, this.tapCounter >> 8, this.tapCounter >> 16);
  }
}

function wordAt(bytes: Uint8Array, offset: number): number {
  return bytes.subarray(offset, offset + 4).reduce((word, byte) => word * 256 + byte, 0);
}

/** Of the low 16 bits. */
function swapBytes(value: number): number {
  return ((value & 0xff) << 8) | ((value >> 8) & 0xff);
}
