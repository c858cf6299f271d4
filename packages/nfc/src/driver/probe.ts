import { PROBE_ORDER } from "../dialects/choose.ts";
import type { Dialect } from "../dialects/dialect.ts";
import { readFourPages } from "../dialects/portable.ts";
import { type CardLink, LinkError } from "../link.ts";
import { hasUidCheckBytes } from "./ntag.ts";

/** Every page-memory chip knows READ; not all know GET_VERSION. */
const READ_PAGE_0 = Uint8Array.of(0x30, 0x00);
/** Twice, so that one bad reply does not condemn a reader. */
const ROUNDS = 2;

async function speaks(link: CardLink, dialect: Dialect): Promise<boolean> {
  try {
    if (dialect.needsSession && typeof (await dialect.select(link)) === "string") return false;
    const pages = await dialect.exchange(link, READ_PAGE_0, 16);
    return typeof pages !== "string" && hasUidCheckBytes(pages);
  } catch (error) {
    // Some drivers fail the whole call on a command that they do not know.
    if (error instanceof LinkError && error.fault === "interrupted") return false;
    throw error;
  }
}

/** Finds the dialect of a reader that is not known by name. It only reads. */
export async function probe(link: CardLink): Promise<Dialect | "none" | "card_unreadable"> {
  for (let round = 0; round < ROUNDS; round++) {
    for (const dialect of PROBE_ORDER) {
      if (await speaks(link, dialect)) return dialect;
      // The wrong wrapper may have reached the card as noise, and deselected it.
      await dialect.release?.(link).catch((error: unknown) => {
        if (!(error instanceof LinkError)) throw error;
      });
      await link.reconnect();
    }
  }
  const pages = await readFourPages(link, 0);
  return typeof pages !== "string" && hasUidCheckBytes(pages) ? "none" : "card_unreadable";
}
