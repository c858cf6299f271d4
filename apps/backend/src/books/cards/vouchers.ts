import { VOUCHERS_PER_CARD } from "@taptill/card-format";
import type { Books, Card } from "../model/books.ts";
import type { VoucherRow } from "../model/rows.ts";

type Worth = Pick<VoucherRow, "name" | "productIds" | "value">;

export function isRedeemable({ row }: Pick<Card, "row">, { number, withdrawn }: VoucherRow): boolean {
  return !withdrawn && (number === null || (row.vouchersUsed & (1 << number)) === 0);
}

/** A number is never given twice, because the card's bit for it stays set, and an offline till may still know it. */
function freeNumbers({ row, vouchers }: Card): number[] {
  const taken = vouchers.reduce(
    (bits, { number }) => (number === null ? bits : bits | (1 << number)),
    row.vouchersUsed,
  );
  return Array.from({ length: VOUCHERS_PER_CARD }, (_, number) => number).filter((number) => !(taken & (1 << number)));
}

export function hasRoomForVoucher(card: Card): boolean {
  return (
    freeNumbers(card).length > card.vouchers.filter(({ number, withdrawn }) => number === null && !withdrawn).length
  );
}

export function grantVoucher(books: Books, card: Card, { name, productIds, value }: Worth): VoucherRow {
  const voucher: VoucherRow = {
    editionId: books.edition.id,
    cardId: card.row.cardId,
    serial: card.vouchers.length + 1,
    createdAt: books.now,
    number: null,
    name,
    productIds,
    value,
    withdrawn: false,
  };
  card.vouchers.push(voucher);
  books.newVouchers.push(voucher);
  return voucher;
}

/**
 * For a voucher that the backend grants by itself, for a cause from `since`. If a restore has lost an earlier grant
 * for that cause, this one takes the same number, so that the card redeems only one of them.
 */
export function deriveVoucher(books: Books, card: Card, worth: Worth, since: number): void {
  const known = new Set(card.vouchers.map(({ number }) => number));
  const voucher = grantVoucher(books, card, worth);
  let number = 0;
  while (known.has(number)) number++;
  const isSpent = (card.row.vouchersUsed & (1 << number)) !== 0;
  const mayBeOnItsWay = since < (books.edition.recoveringSince ?? Number.NEGATIVE_INFINITY);
  if (number < VOUCHERS_PER_CARD && (isSpent || mayBeOnItsWay)) voucher.number = number;
}

export function numberVouchers(books: Books, card: Card): void {
  const free = freeNumbers(card);
  for (const voucher of card.vouchers) {
    if (voucher.number !== null || voucher.withdrawn) continue;
    voucher.number = free.shift() ?? null;
    if (voucher.number !== null) continue;
    voucher.withdrawn = true;
    const evidence = { reason: "no_voucher_number_left", name: voucher.name, serial: voucher.serial };
    books.reviewCard(card, { kind: "undeliverable", evidence });
  }
}
