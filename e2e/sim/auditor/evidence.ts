import type { Books, Finding } from "./books.ts";
import type { CardWatch, SeenEvent, WatchedCard } from "./cards.ts";
import type { Custody } from "./custody.ts";
import type { Grant, Listing, OfficeAct, Sale } from "./dealings.ts";
import type { Offers } from "./offers.ts";
import type { Restore } from "./restores.ts";
import type { Verdict } from "./verdict.ts";

/** What the closing audit works from. */
export interface Evidence {
  readonly books: Books;
  readonly watch: CardWatch;
  readonly custody: Custody;
  readonly sales: readonly Sale[];
  readonly officeActs: readonly OfficeAct[];
  readonly grants: readonly Grant[];
  readonly offers: Offers;
  readonly restores: readonly Restore[];
  readonly listings: readonly Listing[];
  /** The cards that were tapped after everything had synced. */
  readonly tappedAgain: ReadonlySet<string>;
  readonly verdict: Verdict;
}

export function findingsOn({ books }: Evidence, cardId: string, ...kinds: string[]): Finding[] {
  return books.findings.filter((finding) => finding.cardId === cardId && kinds.includes(finding.kind));
}

/** Whether the card itself must have brought this event to the backend, whatever became of the terminal that wrote it. */
export function wasCarried({ custody, tappedAgain }: Evidence, card: WatchedCard, event: SeenEvent): boolean {
  if (tappedAgain.has(card.cardId) && card.latest.events.some(({ hash }) => hash === event.hash)) return true;
  // A terminal does not relay what the backend says it has, and a restore can make that untrue.
  return event.witnesses.some((witness) => custody.survives(witness) && !custody.erased(event.moment, witness.moment));
}

/** The events that weak bits or its holder took off the card, and that no terminal has written back. */
export function lostEvents({ events, chain, undone, faded }: WatchedCard): SeenEvent[] {
  return [...events.values()].filter(
    (event) => chain.get(event.counter) !== event && (faded || undone.includes(event)),
  );
}

/** The question went with a disk, and so did any answer to it. */
export function isAnswerLost(custody: Custody, { record, answers }: Sale): boolean {
  return custody.leftDisk(record) && !answers.some((answer) => custody.survives(answer));
}
