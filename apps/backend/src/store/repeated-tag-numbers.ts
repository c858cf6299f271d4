import type { Finding } from "../books/model/findings.ts";
import type { StoredBooks } from "./stored-books.ts";

interface Repeat {
  readonly uid: string;
  readonly counter: bigint;
  readonly ids: number[];
  readonly cardIds: string[];
  readonly cardsInUse: number;
}

/** A chip counts from 1 again with each card that it carries. That is ordinary once its earlier cards are retired. */
function findingOf({ uid, counter, ids, cardIds, cardsInUse }: Repeat): Finding[] {
  const onOneCard = new Set(cardIds).size < cardIds.length;
  if (!onOneCard && cardsInUse < 2) return [];
  const [reason, subject] = onOneCard ? ["same_card", `uid:${uid}`] : ["chip_issued_again", `chip:${uid}`];
  const evidence = { reason, uid, counter: String(counter), transactionIds: ids, cardIds };
  return [{ kind: "repeated_tag_number", subject, cardId: cardIds.at(-1) ?? null, evidence }];
}

/** A UID and a tag transaction number should name one booked transaction. A repeat is monitored, never refused. */
export async function findRepeatedTagNumbers(books: StoredBooks): Promise<Finding[]> {
  const booked = [...books.booked].filter(({ uid, counter }) => uid !== null && counter !== null);
  if (booked.length === 0) return [];
  // Nearly every sale is alone, which a bare look for a second row tells for half the cost of the lists.
  const repeats = await books.scope.session.query<Repeat>(
    `select given.uid, given.counter, same.ids, to_json(same.card_ids) as "cardIds", (
       select count(*) from cards where edition_id = $1 and card_id = any(same.card_ids) and retired_at is null
     ) as "cardsInUse"
     from (
       select * from unnest($2::text[], $3::numeric[]) given(uid, counter)
       where (select true from transactions where uid = given.uid and counter = given.counter offset 1 limit 1)
       offset 0) given, lateral (
       select json_agg(id order by id) as ids, array_agg(card_id order by id) as card_ids from transactions
       where uid = given.uid and counter = given.counter and edition_id + 0 = $1 and state = 'Committed'
       having count(*) > 1) same`,
    [books.edition.id, booked.map(({ uid }) => uid), booked.map(({ counter }) => counter)],
  );
  return repeats.flatMap(findingOf);
}
