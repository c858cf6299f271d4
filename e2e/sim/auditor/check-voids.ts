import { describe, type Sale } from "./dealings.ts";
import type { Evidence } from "./evidence.ts";

/** The newest, because a restored terminal uses numbers again. */
function topUpOf({ sales }: Evidence, { assignmentId, voids, cardId, record }: Sale): Sale | undefined {
  return sales.findLast(
    (one) =>
      one.type === "TopUp" &&
      one.happened &&
      one.record.moment < record.moment &&
      `${one.assignmentId}-${one.transactionNumber} ${one.cardId}` === `${assignmentId}-${voids} ${cardId}`,
  );
}

/** A void gives back exactly what one top-up took, the way it was paid, and only once. */
export function checkVoids(evidence: Evidence): void {
  const { sales, custody, verdict } = evidence;
  const voided = new Set<Sale>();
  for (const sale of sales.filter(({ voids, happened }) => voids !== null && happened)) {
    const fail = (what: string): void => verdict.fail("booked_once", sale.guest, `${describe(sale)} voids ${what}`);
    const topUp = topUpOf(evidence, sale);
    if (topUp === undefined) fail("a top-up that nobody paid for");
    else if (voided.has(topUp)) fail(`${describe(topUp)} a second time`);
    else if (topUp.amount !== sale.amount || topUp.fee !== sale.fee || topUp.method !== sale.method)
      fail(`${describe(topUp)} with another amount, fee or method`);
    // A terminal that was restored from a copy cannot know of the voids that it has lost.
    else if (!custody.leftDisk(sale.record)) voided.add(topUp);
  }
}
