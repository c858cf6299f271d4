import type { Engine } from "../flow/engine.ts";
import type { CardTask } from "../flow/task.ts";
import type { CardKnowledge } from "../store/known-cards.ts";
import type { Issue } from "./format.ts";
import { ensureCheckedIn } from "./session.ts";

/** In doubt it was: a guest who is checked in twice is let through, and one who is not checked in cannot pay. */
export function wasCheckedIn({ newest }: CardKnowledge): boolean {
  return newest?.slot ? newest.slot.state === "CHECKED_IN" : newest?.event.type !== "checkout";
}

/** Follows the issue of a replacement, so that it pays at once: it gets the old card's check-in and, online, its money. */
export function carryOver(engine: Engine, issue: Issue, checkIn?: boolean): CardTask {
  return {
    kind: "card",
    dispensable: true,
    async run(visit) {
      const { replaced } = issue;
      if (replaced === null) return null;
      const { cards, settings } = engine.store;
      const old = cards.knowledge(replaced.cardId);
      const checksIn = settings.policy.requireCheckIn && (checkIn ?? wasCheckedIn(old));
      const refusal = checksIn ? await ensureCheckedIn(engine).run(visit) : null;
      await visit.inherit({ ...replaced, counter: old.newest?.event.counter ?? 1, cardTypeId: old.cardTypeId });
      return refusal;
    },
  };
}
