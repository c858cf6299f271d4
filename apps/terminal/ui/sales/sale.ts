import type { Item } from "@taptill/protocol";
import type { Sale } from "@taptill/tx-engine";
import type { Locale } from "@taptill/ui-kit";
import { TYPE_NAMES, WORDS } from "../words.ts";

export function kindOf({ type, original }: Sale): Sale["type"] | "Void" {
  return type === "Refund" && original ? "Void" : type;
}

/** The amount that people speak of: for a top-up and its void, what was paid before the fee. */
export function faceValue(sale: Sale): number {
  return sale.items.find(({ kind }) => kind === "topup" || kind === "refund")?.unitPrice ?? sale.amount;
}

function credits({ type }: Sale): boolean {
  return type === "TopUp" || type === "Chargeback";
}

/** The operator followed the advice after an unknown outcome, so the backend makes the card fit what happened here. */
export function isMadeWhole(sale: Sale): boolean {
  return sale.handedOver === credits(sale);
}

/** The operator did not, and the card has turned out in the guest's favour. The back office reviews it. */
export function guestGained(sale: Sale): boolean {
  return sale.handedOver === !credits(sale) && sale.settledAs === (credits(sale) ? "Committed" : "Aborted");
}

/** How the sale has ended for the guest. */
export function statusOf(sale: Sale): Sale["status"] {
  if (isMadeWhole(sale)) return credits(sale) ? "Committed" : "Aborted";
  return sale.settledAs ?? sale.status;
}

/** The engine names its own items in English. */
export function itemName(
  { kind, productName, originalItemNumber }: Pick<Item, "kind" | "productName"> & Partial<Item>,
  { say }: Locale,
): string {
  if (kind === "topup" || (kind === "refund" && originalItemNumber)) return say(TYPE_NAMES.TopUp);
  if (kind === "refund") return say(TYPE_NAMES.Refund);
  if (kind === "tip") return say(WORDS.tip);
  return kind === "fee" ? say(WORDS.fee) : productName;
}
