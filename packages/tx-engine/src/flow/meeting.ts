import {
  type Card,
  type CardImage,
  type CardReading,
  classifyCard,
  type KnownEvent,
  type Slot,
} from "@taptill/card-format";
import { type Survey, type Tag, TagError } from "@taptill/nfc";
import type { TamperReason } from "@taptill/protocol";
import { readFront, readLog } from "../card/read-card.ts";
import type { Actor, Engine } from "./engine.ts";
import type { Refusal } from "./outcome.ts";

/** Weak bits read differently each time, and one good reading is enough for the next write to mend the card. */
const READINGS_OF_A_BAD_CARD = 3;

export interface Damage {
  readonly reason: TamperReason;
  /** Whose card this is, by a valid MAC or by the UID. What a damaged header claims is never taken on trust. */
  readonly cardId: string | null;
  readonly found: Slot | null;
  readonly known: KnownEvent | null;
}

/** Anything on the reader but a sound card of this edition. */
export interface Stranger {
  readonly kind: "stranger";
  readonly uid: string;
  readonly refusal: Refusal;
  readonly damage: Damage | null;
}

export type Meeting = { readonly kind: "card"; readonly uid: string; readonly card: Card } | Stranger;

export function isGuarded(survey: Exclude<Survey, { chip: "unsupported" }>): boolean {
  const { protection } = survey;
  return protection === null || protection.passwordSet || protection.attemptsLimited || protection.locked;
}

function stranger(uid: string, refusal: Refusal, damage: Damage | null = null): Stranger {
  return { kind: "stranger", uid, refusal, damage };
}

async function frontOrNull(tag: Tag): Promise<CardImage | null> {
  if (!tag.isPageMemory) return null;
  try {
    return await readFront(tag);
  } catch (error) {
    if (error instanceof TagError && error.fault === "refused") return null;
    throw error;
  }
}

async function isBlank(tag: Tag): Promise<boolean> {
  const survey = await tag.survey();
  return survey.chip !== "unsupported" && classifyCard(survey.userData, isGuarded(survey)) === "blank";
}

function isSuspect({ kind }: CardReading): boolean {
  return kind === "damaged" || kind === "unknown_key" || kind === "broken_chain" || kind === "impossible_transition";
}

/** Finds out what is on the reader, with reads alone. Null, and no further read, when `admit` turns the UID away. */
export async function meet(
  engine: Engine,
  tag: Tag,
  eventCount: number,
  admit: (uid: string) => boolean,
): Promise<Meeting | null> {
  const { keys } = engine.store;
  const image = await frontOrNull(tag);
  const uid = image?.uid ?? (await tag.survey()).uid;
  if (!admit(uid)) return null;
  if (image === null) return stranger(uid, "unknown_card");

  let reading = await readLog(tag, image, keys, eventCount);
  for (let readings = 1; readings < READINGS_OF_A_BAD_CARD && isSuspect(reading); readings++) {
    reading = await readLog(tag, await readFront(tag), keys, eventCount);
  }
  // Log pages from a card that has slipped into this one's place make it look torn. Reading the UID again tells.
  if (reading.kind === "card" && reading.card.torn) await tag.readPages(0, 2);
  if (reading.kind === "card") return { kind: "card", uid, card: reading.card };
  // A terminal that has just synced has every key in use, so no sync would ever make this card readable.
  if (reading.kind === "unknown_key" && !engine.online.available) return stranger(uid, "needs_sync");
  if (reading.kind === "broken_chain" || reading.kind === "impossible_transition") {
    const { kind: reason, cardId, slot: found } = reading;
    const known = engine.store.cards.knowledge(cardId).newest;
    return stranger(uid, "card_needs_service", { reason, cardId, found, known });
  }

  // A chip that is known to carry a card may have money on its account, even if it no longer reads as one.
  const owner = engine.store.cards.onChip(uid);
  const damage: Damage = {
    reason: "damaged",
    cardId: owner?.cardId ?? null,
    found: null,
    known: owner?.newest ?? null,
  };
  if (reading.kind === "unknown_version") return stranger(uid, "needs_update", owner && damage);
  if (isSuspect(reading)) return stranger(uid, "card_needs_service", damage);
  // No tear takes a password off, so a blank chip has been wiped, perhaps at a station that has not synced yet.
  if (owner) return (await isBlank(tag)) ? stranger(uid, "not_issued") : stranger(uid, "card_needs_service", damage);
  if (reading.kind === "other_edition") return stranger(uid, "unknown_card");
  if (reading.kind === "unfinished") return stranger(uid, "not_issued");
  return stranger(uid, (await isBlank(tag)) ? "not_issued" : "unknown_card");
}

/** An intact card that is older than it has been. */
export function rolledBack(card: Card, known: KnownEvent | null): Stranger {
  const damage: Damage = { reason: "rolled_back", cardId: card.header.cardId, found: card.slot, known };
  return stranger(card.image.uid, "card_needs_service", damage);
}

export function reportDamage(engine: Engine, { uid, refusal, damage }: Stranger, actor: Actor): void {
  if (damage === null || refusal !== "card_needs_service") return;
  const { reason, cardId } = damage;
  const found = damage.found && { counter: damage.found.counter, balance: damage.found.balance };
  const known = damage.known && { counter: damage.known.event.counter, balance: damage.known.event.balanceAfter };
  const report = { reason, uid, cardId, found, known };
  if (engine.tamperReports.get(uid) === JSON.stringify(report)) return;
  engine.store.outbox.addRecord({ kind: "tamper", ...engine.act(actor), ...report });
  engine.tamperReports.set(uid, JSON.stringify(report));
}
