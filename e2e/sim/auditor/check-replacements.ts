import type { Books } from "./books.ts";
import type { WatchedCard } from "./cards.ts";
import { type Evidence, findingsOn, wasCarried } from "./evidence.ts";

function heirOf(books: Books, cardId: string): string {
  const successorId = books.cards.get(cardId)?.successorId ?? null;
  return successorId === null ? cardId : heirOf(books, successorId);
}

/** An open review item says that two stations replaced one card, and this card ends one of the two lines. */
function isInConflict({ books }: Evidence, { cardId }: WatchedCard): boolean {
  return books.findings
    .filter(({ kind }) => kind === "replacement_conflict")
    .flatMap(({ evidence }) => [evidence.successorId ?? "", evidence.refusedCardId ?? ""])
    .some((rival) => heirOf(books, rival) === cardId);
}

/** The backend has heard from this card, has no record of its issue, and does not say so. */
function isOverlooked(evidence: Evidence, card: WatchedCard): boolean {
  const heard = [...card.events.values()].some((event) => wasCarried(evidence, card, event));
  return heard && findingsOn(evidence, card.cardId, "issue_unrecorded").length === 0;
}

/** Its guest has another card, and the backend takes this one to be in use. */
export function checkLeftBehind(evidence: Evidence, card: WatchedCard, unheardOf: boolean): void {
  const { watch, custody, verdict } = evidence;
  const fail = (what: string): void =>
    verdict.fail("card_equals_account", card.guest, `Card ${card.cardId} was replaced, and ${what}`);
  const unrecorded = [...watch.cards.values()].filter(
    ({ issue }) => issue.replaces === card.cardId && !custody.survives(issue.record),
  );
  if (unheardOf || isInConflict(evidence, card)) verdict.excuse("replacement_redone");
  else if (unrecorded.length === 0) fail("its account was left behind");
  else if (unrecorded.some((next) => isOverlooked(evidence, next))) fail("nothing reports its successor's lost record");
  else verdict.excuse("replacement_redone");
}
