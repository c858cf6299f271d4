import type { Finding } from "../books/model/findings.ts";
import type { StoredBooks } from "./stored-books.ts";

/** A UID and a tag transaction number should name one booked transaction. A repeat is monitored, never refused. */
export async function findRepeatedTagNumbers(books: StoredBooks): Promise<Finding[]> {
  const booked = [...books.booked].filter(({ uid, counter }) => uid !== null && counter !== null);
  if (booked.length === 0) return [];
  // Nearly every sale is alone, which a bare look for a second row tells for half the cost of the lists.
  const repeats = await books.scope.session.query<{ uid: string; counter: bigint; ids: number[]; cardIds: string[] }>(
    `select given.uid, given.counter, same.ids, same."cardIds"
     from (
       select * from unnest($2::text[], $3::numeric[]) given(uid, counter)
       where (select true from transactions where uid = given.uid and counter = given.counter offset 1 limit 1)
       offset 0) given, lateral (
       select json_agg(id order by id) as ids, json_agg(card_id order by id) as "cardIds" from transactions
       where uid = given.uid and counter = given.counter and edition_id + 0 = $1 and state = 'Committed'
       having count(*) > 1) same`,
    [books.edition.id, booked.map(({ uid }) => uid), booked.map(({ counter }) => counter)],
  );
  return repeats.map(({ uid, counter, ids, cardIds }) => ({
    kind: "repeated_tag_number",
    subject: `uid:${uid}`,
    cardId: cardIds.at(-1) ?? null,
    evidence: {
      reason: new Set(cardIds).size > 1 ? "chip_issued_again" : "same_card",
      uid,
      counter: String(counter),
      transactionIds: ids,
      cardIds,
    },
  }));
}
