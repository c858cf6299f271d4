import type { Finding } from "../books/model/findings.ts";
import type { TransactionRow } from "../books/model/rows.ts";
import { depositsOf, returnsTooMany } from "../books/transactions/deposits.ts";
import type { StoredBooks } from "./stored-books.ts";

/** The newest return of each shift. Call it while new transactions still have the ids under which the books hold them. */
export function depositReturnsIn({ booked, items }: StoredBooks): TransactionRow[] {
  const returns = [...booked].filter(
    (one) =>
      one.shiftId !== null && depositsOf(one, items.get(one.id) ?? []).some(([way]) => way === "DepositReturned"),
  );
  return [...new Map(returns.map((one) => [`${one.assignmentId} ${one.shiftId}`, one])).values()];
}

// A tally has one index for its folded rows and one for its loose rows, so each half is asked for by itself.
const OF_SHIFT = "select * from shift_tally where edition_id = $1 and assignment_id = $2 and shift_id = $3";
const DEPOSITS = `
  select coalesce(sum(transactions) filter (where type = 'DepositSold'), 0)::bigint as sold,
    coalesce(sum(transactions) filter (where type = 'DepositReturned'), 0)::bigint as returned,
    coalesce(sum(amount) filter (where type = 'DepositReturned'), 0)::bigint as amount
  from (${OF_SHIFT} and folded union all ${OF_SHIFT} and not folded) tally`;

/** It does not wait for the shift to close, since whoever abuses a till need never close it. */
export async function findExcessDepositReturns(
  { scope }: StoredBooks,
  returns: readonly TransactionRow[],
): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { id, assignmentId, shiftId, cardId } of returns) {
    const [sums] = await scope.session.query<{ sold: number; returned: number; amount: number }>(DEPOSITS, [
      scope.edition.id,
      assignmentId,
      shiftId,
    ]);
    if (sums === undefined || !returnsTooMany(sums)) continue;
    findings.push({
      ...{ kind: "excess_deposit_returns", subject: `shift:${assignmentId}-${shiftId}`, assignmentId, cardId },
      transactionId: id,
      // Reported again each time that the number doubles, so that a closed item does not hide what follows.
      identity: Math.floor(Math.log2(sums.returned)),
      evidence: { reason: "far_more_than_sold", ...sums },
    });
  }
  return findings;
}
