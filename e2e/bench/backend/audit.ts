import { deepStrictEqual } from "node:assert";
import { type Crowd, TOP_UP } from "./crowd.ts";
import type { Site } from "./site.ts";

/** Holds the tables against what the crowd did, with none of the backend's code. Throws at the first difference. */
export async function audit(site: Site, crowd: Crowd): Promise<void> {
  const { query } = site.inside.database;
  const { guests, purchases, takings } = crowd;
  const same = async (rule: string, text: string, expected: object[]): Promise<void> => {
    const found = await query<object>(text);
    const order = (rows: object[]): string[] => rows.map((row) => JSON.stringify(row)).sort();
    try {
      deepStrictEqual(order(found), order(expected));
    } catch (cause) {
      throw new Error(`The audit has failed: ${rule}`, { cause });
    }
  };
  const cards = guests.map(({ cardId, newest }) => ({ cardId, ...(newest as NonNullable<typeof newest>) }));
  const sales = [...takings.values()].reduce((sum, amount) => sum + amount, 0);
  const topUps = guests.length * TOP_UP;

  await Promise.all([
    same(
      "each transaction is committed once, and only a reserve that no sale followed is not",
      `select type, state, count(*), sum(amount)::bigint as amount from transactions
       where state not in ('ReservePending', 'ReserveExpired') group by type, state`,
      [
        { type: "Purchase", state: "Committed", count: purchases, amount: sales },
        { type: "TopUp", state: "Committed", count: guests.length, amount: topUps },
      ],
    ),
    same(
      "every item is there",
      "select count(*), sum(quantity::bigint * unit_price)::bigint as amount from transaction_items",
      [{ count: 2 * purchases + guests.length, amount: sales + topUps }],
    ),
    same(
      "each transaction's postings sum to zero",
      `select count(*), count(*) filter (where total <> 0) as unbalanced
       from (select sum(amount) as total from postings group by transaction_id) sums`,
      [{ count: purchases + guests.length, unbalanced: 0 }],
    ),
    same(
      "each account has what its card holds or its merchant took",
      `select account, coalesce(card_id, merchant_id::text) as owner, sum(amount)::bigint as amount from postings
       group by account, card_id, merchant_id`,
      [
        ...cards.map(({ cardId, balanceAfter }) => ({ account: "customer", owner: cardId, amount: balanceAfter })),
        ...[...takings].map(([merchantId, amount]) => ({ account: "merchant", owner: String(merchantId), amount })),
        { account: "topup", owner: null, amount: -topUps },
      ],
    ),
    same(
      "each card's row agrees with the card, and its chain is whole",
      `select card_id as "cardId", balance, newest_hash as hash, complete_through::bigint as counter from cards
       where not chain_broken and not has_grants`,
      cards.map(({ cardId, balanceAfter, hash, counter }) => ({ cardId, balance: balanceAfter, hash, counter })),
    ),
    same(
      "the audit log has each event once",
      `select card_id as "cardId", count(*) from card_events group by edition_id, card_id`,
      cards.map(({ cardId, counter }) => ({ cardId, count: counter })),
    ),
    same(
      "the reports' sums agree",
      `select (select sum(gross)::bigint from product_tally) as products,
         (select sum(debit - credit)::bigint from ledger_tally where account = 'merchant') as ledger,
         (select sum(amount)::bigint from shift_tally) as shifts`,
      [{ products: sales, ledger: sales, shifts: sales + topUps }],
    ),
    same(
      "nothing is refused or up for review",
      `select kind from review_items union all select reason from rejected_events
       union all select reason from invalid_transitions`,
      [],
    ),
  ]);
}
