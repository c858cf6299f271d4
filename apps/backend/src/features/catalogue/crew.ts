import { numberTwins } from "@taptill/contract/office";
import type { Operator } from "@taptill/protocol";
import type { operators, positions } from "../../store/schema/index.ts";

/**
 * The operators that a position's terminals are sent, and so the only ones who can sign in there. A terminal with no
 * supervisor lets anyone enrol it anew, and one with no operator asks for no PIN. So a position with no supervisor of
 * its own gets them all, and one that is still left with nobody gets everybody.
 */
export function crewOf(
  position: typeof positions.$inferSelect,
  inUse: readonly (typeof operators.$inferSelect)[],
): Operator[] {
  const all = numberTwins(inUse);
  const own = all.filter(
    ({ merchantIds, positionIds }) =>
      merchantIds.length + positionIds.length === 0 ||
      positionIds.includes(position.id) ||
      merchantIds.includes(position.merchantId ?? 0),
  );
  const isSupervised = own.some(({ supervisor }) => supervisor);
  const crew = isSupervised ? own : all.filter((operator) => operator.supervisor || own.includes(operator));
  return (crew.length > 0 ? crew : all).map(({ id, name, supervisor, pinHash }) => ({ id, name, supervisor, pinHash }));
}
