import type { CardPassword, ChipName } from "@taptill/card-format";
import { toHex } from "../bytes.ts";
import { type ChipQuirks, EmulatedCard, EmulatedReader, type EmulatedReaderOptions } from "../emulator/index.ts";
import { type Tag, TagError } from "../tag.ts";
import { configPages } from "./ntag.ts";

export const UID = "04a1b2c3d4e580";
export const OTHER_UID = "04112233445580";
export const PASSWORD: CardPassword = { password: Uint8Array.of(0x9a, 2, 3, 4), acknowledge: Uint8Array.of(5, 6) };
export const DATA = Uint8Array.of(0xca, 0xfe, 0xf0, 0x0d);
export const SUPPORTED_MODELS = ["ACR122U", "ACR122U_old", "ACR1252U", "ACR1552U"] as const;

/** A counter through the MurmurHash3 finaliser. */
export function seeded(seed: number): () => number {
  let counter = Math.imul(seed, 0x2545f491);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let mixed = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function newReader(options: Partial<EmulatedReaderOptions> = {}): EmulatedReader {
  return new EmulatedReader({ random: seeded(1), ...options });
}

/** Protected by setting its memory, so that no test depends on the `protect` that it may be judging. */
export function protectedCard(chip: ChipName = "NTAG215", uid = UID, quirks: Partial<ChipQuirks> = {}): EmulatedCard {
  const card = EmulatedCard.create(chip, uid, quirks);
  const config = [4, 0, 0, 2, 0, 5, 0, 0, ...PASSWORD.password, ...PASSWORD.acknowledge, 0, 0];
  card.setImage(Uint8Array.from(config), configPages(chip).cfg0);
  return card;
}

export function pagesOf(card: EmulatedCard, first: number, count = 1): string {
  return toHex(card.getImage().subarray(first * 4, (first + count) * 4));
}

/** The commands of a purchase, with three pages written. Gives what it read back. */
export async function purchase(tag: Tag): Promise<string> {
  await tag.readPages(0, 32);
  await tag.readProtection("NTAG215");
  await tag.authenticate(PASSWORD);
  for (const page of [10, 11, 50]) await tag.writePage(page, DATA);
  return toHex(await tag.readPages(10, 2));
}

/** The fault's name, or `ok`. Any error that is not a `TagError` is thrown on. */
export async function outcome(work: Promise<unknown>): Promise<string> {
  try {
    await work;
    return "ok";
  } catch (error) {
    if (error instanceof TagError) return error.fault;
    throw error;
  }
}

export function combinations<T extends object>(choices: { [K in keyof T]: readonly T[K][] }): T[] {
  let all: object[] = [{}];
  for (const [key, values] of Object.entries<readonly unknown[]>(choices)) {
    all = all.flatMap((partial) => values.map((value) => ({ ...partial, [key]: value })));
  }
  return all as T[];
}
