import type { Card } from "../model/books.ts";
import { fieldsOwnedBy } from "../model/owners.ts";

const own = fieldsOwnedBy("books/cards/explained");

/**
 * Notes that the card holds this much more than its account, for a cause that a review item names. Drift correction
 * then leaves that amount alone. Example: a deduction of 50 finds only 30 on the card, so 20 is explained.
 */
export function explain(card: Card, amount: number): void {
  own(card).explained += amount;
}
