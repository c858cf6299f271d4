import { isVoid } from "@taptill/contract/office";
import { subjectOf } from "../books/model/books.ts";
import type { Finding } from "../books/model/findings.ts";
import type { StoredBooks } from "./stored-books.ts";

// A void whose payment was kept has been undone again, and does not count.
const CHECK = `
  select (
      select json_agg(id order by id) from transactions
      where card_id = v.card_id and edition_id = v.edition_id and type = 'Refund' and state = 'Committed'
        and (original_assignment_id, original_number) = (v.original_assignment_id, v.original_number) and handover is not false
    ) as "transactionIds", (
      select bool_or((type, card_id, amount, fee, payment_method) is not distinct from ('TopUp', v.card_id, v.amount, v.fee, v.payment_method))
      from transactions where assignment_id = v.original_assignment_id and edition_id = v.edition_id
        and number = v.original_number and digest is not null
    ) as fits
  from transactions v where id = $1`;

/** A void is booked whatever came before, because the money has left the card. Only a restored or forged terminal errs. */
export async function findDoubtfulVoids(books: StoredBooks): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const booked of [...books.booked].filter(isVoid)) {
    const { id, cardId, assignmentId, amount, fee } = booked;
    const [found] = await books.scope.session.query<{ transactionIds: number[] | null; fits: boolean | null }>(CHECK, [
      id,
    ]);
    const transactionIds = found?.transactionIds ?? [];
    const reason = found?.fits === false ? "void_differs" : transactionIds.length > 1 ? "voided_twice" : null;
    if (reason === null) continue;
    const evidence = { reason, amount: amount + fee, transactionIds };
    findings.push({
      kind: "doubtful_void",
      subject: subjectOf(booked),
      cardId,
      transactionId: id,
      assignmentId,
      evidence,
    });
  }
  return findings;
}
