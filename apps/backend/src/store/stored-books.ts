import { Books } from "../books/model/books.ts";
import { TrackedRows } from "../platform/bulk.ts";
import { cardEvents, cards, deliveries, refunds, transactions, vouchers } from "./schema/index.ts";
import type { Scope } from "./scope.ts";

/** Books that were loaded in a database transaction, and that remember each row as it was stored. */
export class StoredBooks extends Books {
  readonly scope: Scope;
  readonly rows = {
    cards: new TrackedRows(cards, ["editionId", "cardId"], []),
    events: new TrackedRows(cardEvents, ["editionId", "cardId", "counter"], this.newEvents),
    transactions: new TrackedRows(transactions, ["id"], this.newTransactions),
    deliveries: new TrackedRows(deliveries, ["editionId", "cardId", "serial"], this.newDeliveries),
    vouchers: new TrackedRows(vouchers, ["editionId", "cardId", "serial"], this.newVouchers),
    refunds: new TrackedRows(refunds, ["editionId", "cardId", "serial"], this.newRefunds),
  };

  constructor(scope: Scope) {
    super(scope.edition, scope.now);
    this.scope = scope;
  }
}
