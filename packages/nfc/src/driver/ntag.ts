import { CHIP_NAMES, type ChipName, FIRST_USER_PAGE, USER_PAGES } from "@taptill/card-format";
import { fromHex, sameBytes, toHex } from "../bytes.ts";
import type { Protection } from "../tag.ts";

const VERSIONS: Readonly<Record<ChipName, Uint8Array>> = {
  NTAG213: fromHex("00 04 04 02 01 00 0F 03"),
  NTAG215: fromHex("00 04 04 02 01 00 11 03"),
  NTAG216: fromHex("00 04 04 02 01 00 13 03"),
};

export const FACTORY_CFG0 = fromHex("04 00 00 FF");
/** AUTH0 is 2 rather than 4, or any phone could set the static lock bits and ruin the card. */
export const GUARDED_CFG0 = fromHex("04 00 00 02");

const PROT = 0x80;
const CFGLCK = 0x40;
const AUTHLIM = 0x07;

interface ConfigPages {
  readonly dynamicLock: number;
  readonly cfg0: number;
  readonly cfg1: number;
  readonly password: number;
  readonly acknowledge: number;
}

export interface Config {
  readonly protection: Protection;
  /** CFG1 holds a setting that must go: a guard on reads or a limit on attempts. */
  readonly accessIsWrong: boolean;
  readonly cfg1: Uint8Array;
}

/** NTAG213/215/216 data sheet, section 8.5. */
export function configPages(chip: ChipName): ConfigPages {
  const end = FIRST_USER_PAGE + USER_PAGES[chip];
  return { dynamicLock: end, cfg0: end + 1, cfg1: end + 2, password: end + 3, acknowledge: end + 4 };
}

export function chipByVersion(version: Uint8Array): ChipName | null {
  return CHIP_NAMES.find((chip) => sameBytes(version, VERSIONS[chip])) ?? null;
}

/** From the bytes of pages 0 and 1. */
export function uidOfPages(pages: Uint8Array): string {
  return toHex(pages.subarray(0, 3)) + toHex(pages.subarray(4, 8));
}

/** Tells real pages 0 to 2 from a read that wrapped round at a guarded page. */
export function hasUidCheckBytes(pages: Uint8Array): boolean {
  const xor = (start: number, end: number): number => pages.subarray(start, end).reduce((sum, byte) => sum ^ byte, 0);
  return xor(0, 4) === 0x88 && xor(4, 9) === 0 && !sameBytes(pages.subarray(0, 4), pages.subarray(8, 12));
}

/** From the dynamic lock page, CFG0 and CFG1. */
export function parseConfig(chip: ChipName, pages: Uint8Array): Config {
  const [lock0 = 0, lock1 = 0, lock2 = 0, , mirror = 0, , mirrorPage = 0, auth0 = 0, access = 0] = pages;
  return {
    protection: {
      passwordSet: auth0 <= configPages(chip).acknowledge,
      guardsWrites: sameBytes(pages.subarray(4, 8), GUARDED_CFG0) && (access & PROT) === 0,
      attemptsLimited: (access & AUTHLIM) !== 0,
      locked: (lock0 | lock1 | lock2) !== 0 || (access & CFGLCK) !== 0,
      mirrored: mirror >> 6 !== 0 && mirrorPage >= FIRST_USER_PAGE,
    },
    accessIsWrong: (access & (PROT | AUTHLIM)) !== 0,
    cfg1: pages.slice(8, 12),
  };
}
