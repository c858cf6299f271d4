import { PAGE_BYTES } from "./chips.ts";

const MOST_PAGES = 256;

/** The pages of one card that have been read so far. A tap never reads them all. */
export class CardImage {
  /** Seven bytes as lower-case hex. */
  readonly uid: string;
  readonly #bytes = new Uint8Array(MOST_PAGES * PAGE_BYTES);
  readonly #known = new Uint8Array(MOST_PAGES);

  constructor(uid: string) {
    if (!/^[0-9a-f]{14}$/.test(uid)) throw new RangeError("A UID is 14 lower-case hex digits");
    this.uid = uid;
  }

  set(firstPage: number, data: Uint8Array): void {
    if (data.length % PAGE_BYTES !== 0) throw new RangeError(`${data.length} bytes are no whole number of pages`);
    this.#bytes.set(data, firstPage * PAGE_BYTES);
    this.#known.fill(1, firstPage, firstPage + data.length / PAGE_BYTES);
  }

  has(page: number): boolean {
    return this.#known[page] === 1;
  }

  /** A copy, or null when one of the pages has not been read. */
  get(firstPage: number, count: number): Uint8Array | null {
    for (let page = firstPage; page < firstPage + count; page++) if (!this.has(page)) return null;
    return this.#bytes.slice(firstPage * PAGE_BYTES, (firstPage + count) * PAGE_BYTES);
  }
}

export function sameBytes(a: Uint8Array | null, b: Uint8Array): boolean {
  if (a === null || a.length !== b.length) return false;
  // No early exit, because MACs are compared here too.
  let difference = 0;
  for (let index = 0; index < a.length; index++) difference |= (a[index] ?? 0) ^ (b[index] ?? 0);
  return difference === 0;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function requireInteger(name: string, value: number, lowest: number, highest: number): void {
  if (Number.isInteger(value) && value >= lowest && value <= highest) return;
  throw new RangeError(`${name} must be a whole number from ${lowest} to ${highest}, not ${value}`);
}
