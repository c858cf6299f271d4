/** What a page can hold after the field is cut during its write. The chip erases first, then programs. */
export const TEAR_KINDS = [
  /** Cut before the erase. */
  "old",
  /** Some of the old bits are gone. */
  "partly_erased",
  "erased",
  /** Some of the new bits are set. */
  "partly_written",
  /** Reads as the old value at first, then varies until the page is written again. */
  "weak_old",
  /** Reads as the new value at first, then varies until the page is written again. */
  "weak_new",
  /** Stored in full, but the acknowledgement is lost. */
  "new",
  /** Any four bytes. */
  "random",
] as const;
export type TearKind = (typeof TEAR_KINDS)[number];

/** From 0 up to but not including 1. */
export type Random = () => number;

/** Pages are held as unsigned 32-bit numbers here. */
export interface WeakPage {
  readonly old: number;
  readonly written: number;
  /** How many more reads give what the page first looked like. */
  steadyReads: number;
}

function randomWord(random: Random): number {
  return Math.floor(random() * 2 ** 32);
}

export function tornValue(kind: TearKind, old: number, written: number, random: Random): number {
  switch (kind) {
    case "old":
    case "weak_old":
      return old;
    case "partly_erased":
      return (old & randomWord(random)) >>> 0;
    case "erased":
      return 0;
    case "partly_written":
      return (written & randomWord(random)) >>> 0;
    case "new":
    case "weak_new":
      return written;
    case "random":
      return randomWord(random);
  }
}

export function weaken(old: number, written: number, random: Random): WeakPage {
  return { old, written, steadyReads: 1 + Math.floor(random() * 3) };
}

/** Harsher than silicon is likely to be: a third of the reads are exactly old, a third exactly new, the rest a mixture. */
export function weakValue({ old, written }: WeakPage, random: Random): number {
  const choice = random();
  if (choice < 1 / 3) return old;
  if (choice < 2 / 3) return written;
  // Rewriting a page with its own value erases it too, so its set bits are the unsure ones.
  const unsure = old === written ? old : old ^ written;
  return (old ^ (unsure & randomWord(random))) >>> 0;
}
