import {
  type Card,
  cardPassword,
  decodeCard,
  type KeyRing,
  planWrite,
  type Step,
  sameBytes,
} from "@taptill/card-format";
import { type Tag, TagError } from "@taptill/nfc";
import { readInto } from "./read-card.ts";

/** How far the writing of one step has come, over all attempts. */
export interface WriteProgress {
  pagesWritten: number;
  /** From here on, only the card can say whether the step has happened. */
  commitSent: boolean;
  /** The chip has confirmed the commit page, so it holds no weak bits. */
  commitAcknowledged: boolean;
}

export function noProgress(): WriteProgress {
  return { pagesWritten: 0, commitSent: false, commitAcknowledged: false };
}

/** Sends the password, and so may only be called for a card that has verified as ours. */
export async function unlock(tag: Tag, card: Card, keys: KeyRing): Promise<void> {
  const protection = await tag.readProtection(card.header.chip);
  if (protection.attemptsLimited || protection.locked) {
    // On a larger chip that has slipped into this one's place, those pages are its log. Reading the UID tells.
    await tag.readPages(0, 2);
    throw new TagError("refused", "Someone has locked this card");
  }
  await tag.authenticate(cardPassword(keys, card.image.uid));
}

/** Gives the card as read back, or null when `stop` was heeded, which is never after the commit page has been sent. */
export async function writeStep(
  tag: Tag,
  card: Card,
  step: Step,
  keys: KeyRing,
  progress: WriteProgress,
  stop: () => boolean,
): Promise<Card | null> {
  const { prepare, commit } = planWrite(card, step, keys);
  const writes = [...prepare, commit];
  for (const run of [prepare, [commit]]) {
    if (!progress.commitSent && stop()) return null;
    if (run !== prepare) progress.commitSent = true;
    await tag.writePages(run, ({ page, data }) => {
      card.image.set(page, data);
      progress.pagesWritten++;
    });
  }
  progress.commitAcknowledged = true;

  await readInto(
    tag,
    card.image,
    writes.map(({ page }) => page).sort((a, b) => a - b),
  );
  const reading = decodeCard(card.image, keys);
  const intact = writes.every(({ page, data }) => sameBytes(card.image.get(page, 1), data));
  if (intact && reading.kind === "card" && reading.card.newest.hash === step.event.hash) return reading.card;
  throw new TagError("bad_reply", "The card does not read back as it was written");
}
