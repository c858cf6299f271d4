import { toHex } from "../bytes.ts";
import type { Answer, Dialect, Miss } from "../dialects/dialect.ts";
import { getUid, readFourPages } from "../dialects/portable.ts";
import { type CardLink, LinkError } from "../link.ts";
import { TagError } from "../tag.ts";
import { hasUidCheckBytes, uidOfPages } from "./ntag.ts";

const RECONNECTS = 3;

function asTagError(error: LinkError): TagError {
  return new TagError(error.fault === "reader_failed" ? "reader_failed" : "card_gone", error.message, { cause: error });
}

/** Turns a port error that the card may have outlived into a miss, and a final one into a `TagError`. */
export async function guarded<T>(work: Promise<T>): Promise<T | "garbled"> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    if (error.fault === "interrupted") return "garbled";
    throw asTagError(error);
  }
}

type Found = { readonly uid: string } | Miss;

function found(answer: Answer): Found {
  return typeof answer === "string" ? answer : { uid: toHex(answer) };
}

/** Asks the card itself, because a reader may answer for a card that has left. */
async function identify(link: CardLink, dialect: Dialect, justPowered: boolean): Promise<Found> {
  if (!justPowered || dialect.needsSession) {
    const selected = await dialect.select(link);
    if (typeof selected === "string" || selected.length > 0) return found(selected);
  }
  const pages = dialect.needsSession
    ? await dialect.exchange(link, Uint8Array.of(0x30, 0x00), 16)
    : await readFourPages(link, 0);
  if (typeof pages === "string") return pages;
  return hasUidCheckBytes(pages) ? { uid: uidOfPages(pages) } : "no";
}

async function identifyAfterPowerCycle(link: CardLink, dialect: Dialect, askReader: boolean): Promise<Found> {
  if (dialect.release) await guarded(dialect.release(link));
  await link.reconnect();
  if (!askReader) return identify(link, dialect, true);
  const uid = found(await getUid(link));
  if (typeof uid === "string" || !dialect.needsSession) return uid;
  const selected = await dialect.select(link);
  return typeof selected === "string" ? selected : uid;
}

/**
 * Selects the card again and gives its UID. The ladder: the reader's own command, then a power cycle, then a power cycle
 * and the reader's word for the UID, for a card that guards even page 0. After that only a new tap helps.
 */
export async function selectAgain(link: CardLink, dialect: Dialect, powerCycle: boolean): Promise<string> {
  let result: Found = powerCycle ? "no" : await guarded(identify(link, dialect, false));
  for (let reconnect = 1; typeof result === "string" && reconnect <= RECONNECTS; reconnect++) {
    result = await guarded(identifyAfterPowerCycle(link, dialect, reconnect > 1));
  }
  if (result === "no") throw new TagError("card_gone", "The card does not answer");
  if (result === "garbled") throw new TagError("bad_reply", "The reader's replies make no sense");
  return result.uid;
}
