import { MAX_BALANCE, VOUCHERS_PER_CARD } from "@taptill/card-format";
import { DEPOSIT_RETURN_LIMIT, itemsTotal, MAX_ITEMS, MAX_QUANTITY, type Policy } from "@taptill/protocol";
import type { Line } from "@taptill/tx-engine";
import type { BasketLine } from "../../contract/view.ts";
import { refuse } from "../commands/refusal.ts";

/** Each voucher takes a unit out into a line of its own. */
const MAX_LINES = MAX_ITEMS - VOUCHERS_PER_CARD;

type Article = Omit<BasketLine, "lineId" | "quantity">;

/** A line keeps the name and price that it had when it went in, whatever the catalogue does meanwhile. */
export class Basket {
  lines: readonly BasketLine[] = [];
  #lastLineId = 0;

  get total(): number {
    return itemsTotal(this.toSell());
  }

  /** Whether it takes back more deposits than the edition lets any operator take. Goods beside them change nothing. */
  needsSupervisor({ depositReturnLimit = DEPOSIT_RETURN_LIMIT }: Policy): boolean {
    return this.lines.reduce((units, line) => units + (line.returned ? line.quantity : 0), 0) > depositReturnLimit;
  }

  toSell(): Line[] {
    return this.lines.map(({ lineId: _, returned, ...line }) => ({
      ...line,
      quantity: returned ? -line.quantity : line.quantity,
    }));
  }

  add(article: Article): void {
    const keys = Object.keys(article) as (keyof Article)[];
    const same = this.lines.find((line) => keys.every((key) => line[key] === article[key]));
    if (same) this.setQuantity(same.lineId, same.quantity + 1);
    else this.#set([...this.lines, { ...article, lineId: ++this.#lastLineId, quantity: 1 }]);
  }

  setQuantity(lineId: number, quantity: number): void {
    if (!this.lines.some((line) => line.lineId === lineId)) refuse("not_found");
    const lines = this.lines.map((line) => (line.lineId === lineId ? { ...line, quantity } : line));
    this.#set(lines.filter((line) => line.quantity > 0));
  }

  clear(): void {
    this.lines = [];
  }

  #set(lines: readonly BasketLine[]): void {
    if (lines.length > MAX_LINES || lines.some((line) => line.quantity > MAX_QUANTITY)) refuse("basket_full");
    if (itemsTotal(lines) > MAX_BALANCE) refuse("amount_too_large");
    this.lines = lines;
  }
}
