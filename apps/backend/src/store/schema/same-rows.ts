import type * as rows from "../../books/model/rows.ts";
import type * as tables from "./index.ts";

type Same<Table extends { $inferSelect: object }, Row> = [Table["$inferSelect"], Row] extends [
  Row,
  Table["$inferSelect"],
]
  ? true
  : false;
type AllTrue<Checks extends true[]> = Checks;

/** A type error here means that a table and its row in the books have different fields. */
export type TablesMatchRows = AllTrue<
  [
    Same<typeof tables.editions, rows.EditionRow>,
    Same<typeof tables.cards, rows.CardRow>,
    Same<typeof tables.cardEvents, rows.EventRow>,
    Same<typeof tables.rejectedEvents, rows.RejectedEventRow>,
    Same<typeof tables.deliveries, rows.DeliveryRow>,
    Same<typeof tables.vouchers, rows.VoucherRow>,
    Same<typeof tables.refunds, rows.RefundRow>,
    Same<typeof tables.transactions, rows.TransactionRow>,
    Same<typeof tables.transactionItems, rows.ItemRow>,
    Same<typeof tables.postings, rows.PostingRow>,
    Same<typeof tables.invalidTransitions, rows.InvalidTransitionRow & { id: number }>,
  ]
>;
