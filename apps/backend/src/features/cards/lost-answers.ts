import { subjectOf } from "../../books/model/books.ts";
import type { TransactionRow } from "../../books/model/rows.ts";
import { selectList } from "../../platform/bulk.ts";
import { raiseFindings } from "../../store/findings.ts";
import { transactions } from "../../store/schema/index.ts";
import type { Scope } from "../../store/scope.ts";

/**
 * Reports each unknown outcome that the card has settled, and whose terminal is gone without saying whether the goods
 * or the cash changed hands. The guest may be short, and nothing will make them whole by itself.
 */
export async function reportLostAnswers(scope: Scope): Promise<void> {
  const unanswered = await scope.session.query<TransactionRow>(
    `select ${selectList(transactions, "t")} from transactions t
     where reported_state = 'TerminalConfirmUnknown' and edition_id = $1 and handover is null
     and state in ('Committed', 'Aborted') and assignment_id in (
       select id from assignments where edition_id = $1 and (status <> 'live' or revoked_at is not null))
     order by id`,
    [scope.edition.id],
  );
  await raiseFindings(
    scope,
    unanswered.map((transaction) => {
      const { id: transactionId, cardId, assignmentId, type, state, amount } = transaction;
      const evidence = { reason: "write_unconfirmed", type, state, amount };
      return {
        kind: "answer_lost",
        subject: subjectOf(transaction),
        transactionId,
        cardId,
        assignmentId,
        evidence,
      };
    }),
  );
}
