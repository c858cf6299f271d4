import { MAX_BALANCE, VOUCHERS_PER_CARD } from "@taptill/card-format";
import { DEPOSIT_RETURN_LIMIT, itemsTotal, MAX_ITEMS, MAX_QUANTITY, type Policy } from "@taptill/protocol";
import type { Line } from "@taptill/tx-engine";
import type { BasketLine } from "../../contract/view.ts";
import { refuse } from "../commands/refusal.ts";

/** Each voucher takes a unit out into a line of its own. */
const MAX_LINES = MAX_ITEMS - VOUCHERS_PER_CARD;
/** A basket that was left standing would charge whoever next taps to see their balance. */
const FRESH_SECONDS = 120;

export type Article = Omit<BasketLine, "lineId" | "quantity">;

const TIP = { kind: "tip", productId: null, productName: "Tip", vatRate: 0, returned: false } as const;

function lineOf(lines: readonly BasketLine[], article: Article): BasketLine | undefined {
  const keys = Object.keys(article) as (keyof Article)[];
  return lines.find((line) => keys.every((key) => line[key] === article[key]));
}

/** A line keeps the name and price that it had when it went in, whatever the catalogue or the clock does meanwhile. */
export class Basket {
  lines: readonly BasketLine[] = [];
  lastOrder: readonly BasketLine[] = [];
  readonly #now: () => number;
  /** The deposit that a line brings along, by line id. */
  readonly #deposits = new Map<number, Article>();
  #lastLineId = 0;
  #openedAt = 0;
  #changedAt: number | null = null;

  /** `now` gives UTC seconds. */
  constructor(now: () => number) {
    this.#now = now;
  }

  get total(): number {
    return itemsTotal(this.toSell());
  }

  /** Whether it takes back more deposits than the edition lets any operator take. Goods beside them change nothing. */
  needsSupervisor({ depositReturnLimit = DEPOSIT_RETURN_LIMIT }: Policy): boolean {
    return this.lines.reduce((units, line) => units + (line.returned ? line.quantity : 0), 0) > depositReturnLimit;
  }

  /** The time whose prices hold. An order begun at 18:59 gets the prices of 18:59 to its end. */
  get pricedAt(): number {
    return this.lines.length > 0 ? this.#openedAt : this.#now();
  }

  /** The operator has just rung it up, and not called its payment off since. */
  get isFresh(): boolean {
    return (
      this.lines.length > 0 && this.#changedAt !== null && Math.abs(this.#now() - this.#changedAt) <= FRESH_SECONDS
    );
  }

  toSell(): Line[] {
    return this.lines.map(({ lineId: _, returned, ...line }) => ({
      ...line,
      quantity: returned ? -line.quantity : line.quantity,
    }));
  }

  add(article: Article, deposit?: Article): void {
    const lines = this.#changed(this.lines, article, 1);
    const lineId = lineOf(lines, article)?.lineId ?? 0;
    this.#set(deposit ? this.#changed(lines, deposit, 1) : lines);
    if (deposit) this.#deposits.set(lineId, deposit);
  }

  /** The line's deposit follows it. The deposit's own line can be changed alone, for a guest who brings a cup. */
  changeQuantity(lineId: number, by: number): void {
    const found = this.lines.find((line) => line.lineId === lineId);
    // The presses after the one that removed the line.
    if (found === undefined) return;
    const { lineId: _, quantity, ...article } = found;
    const change = Math.max(by, -quantity);
    const lines = this.#changed(this.lines, article, change);
    const deposit = this.#deposits.get(lineId);
    this.#set(deposit ? this.#changed(lines, deposit, change) : lines);
  }

  setQuantity(lineId: number, quantity: number): void {
    const line = this.lines.find((one) => one.lineId === lineId) ?? refuse("not_found");
    this.changeQuantity(lineId, quantity - line.quantity);
  }

  setTip(unitPrice: number): void {
    const goods = this.lines.filter(({ kind }) => kind !== "tip");
    this.#set(this.#changed(goods, { ...TIP, unitPrice }, Math.sign(unitPrice)));
  }

  /** Only Pay or another change makes it payable again. */
  putAside(): void {
    this.#changedAt = null;
  }

  clear(): void {
    this.lines = [];
    this.lastOrder = [];
    this.#deposits.clear();
  }

  /** Empties it, and keeps the order in view while it is poured. */
  paid(): void {
    const order = this.lines.filter(({ kind }) => kind !== "tip");
    this.clear();
    this.lastOrder = order;
  }

  #changed(lines: readonly BasketLine[], article: Article, by: number): BasketLine[] {
    const same = lineOf(lines, article);
    const next = same
      ? lines.map((line) => (line === same ? { ...line, quantity: line.quantity + by } : line))
      : [...lines, { ...article, lineId: ++this.#lastLineId, quantity: by }];
    return next.filter((line) => line.quantity > 0);
  }

  #set(lines: readonly BasketLine[]): void {
    if (lines.length > MAX_LINES || lines.some((line) => line.quantity > MAX_QUANTITY)) refuse("basket_full");
    if (itemsTotal(lines) > MAX_BALANCE) refuse("amount_too_large");
    this.#openedAt = this.pricedAt;
    this.#changedAt = this.#now();
    this.lastOrder = [];
    this.lines = lines.toSorted((a, b) => Number(a.kind === "tip") - Number(b.kind === "tip"));
  }
}
