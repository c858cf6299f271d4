import { numberTwins, productKey } from "@taptill/contract/office";
import type { Scope } from "../../store/scope.ts";
import type { Rows } from "./csv.ts";

type Row = { name: string; category: string | null; price: number; vat: number; merchant: string };

/** An import takes a name once in each category. So a name that several merchants sell says whose it is. */
export async function readPriceListRows({ session, edition }: Scope, merchantId = 0): Promise<Rows> {
  const rows = await session.query<Row>(
    `select p.name, price, vat_basis_points / 100.0::float8 as vat, category, m.name as merchant
     from products p join merchants m on m.id = merchant_id
     where p.edition_id = $1 and ($2 = 0 or merchant_id = $2) and not p.archived order by merchant_id, p.id`,
    [edition.id, merchantId],
  );
  const twins = Map.groupBy(rows, productKey);
  const named = rows.map((row) => {
    const isShared = twins.get(productKey(row))?.some(({ merchant }) => merchant !== row.merchant);
    return isShared ? { ...row, name: `${row.name} (${row.merchant})`.slice(0, 120).toWellFormed() } : row;
  });
  return numberTwins(named, productKey);
}
