import type { Item, TransactionKey } from "@taptill/protocol";
import type { Sale } from "@taptill/tx-engine";
import type { Locale } from "@taptill/ui-kit";
import { TYPE_NAMES, WORDS } from "../words.ts";

export function saleKey({ assignmentId, transactionNumber }: TransactionKey): string {
  return `${assignmentId}-${transactionNumber}`;
}

/** The amount that people speak of: for a top-up, what was paid before the fee. */
export function faceValue(sale: Sale): number {
  return sale.items.find((item) => item.kind === "topup")?.unitPrice ?? sale.amount;
}

export function statusOf(sale: Sale): Sale["status"] {
  return sale.settledAs ?? sale.status;
}

/** The engine names its own items in English. */
export function itemName({ kind, productName }: Item, { say }: Locale): string {
  if (kind === "topup") return say(TYPE_NAMES.TopUp);
  if (kind === "refund") return say(TYPE_NAMES.Refund);
  return kind === "fee" ? say(WORDS.fee) : productName;
}
