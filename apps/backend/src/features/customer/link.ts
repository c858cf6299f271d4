import { cardLinkSecret } from "@taptill/card-format";
import { customerPagePath } from "@taptill/protocol";
import type { EditionRow } from "../../books/model/rows.ts";
import { keysOf } from "../editions/keys.ts";

/** Whoever has a card's link. That may be its owner, or someone who found a receipt. */
export interface Holder {
  readonly edition: EditionRow;
  readonly cardId: string;
}

export function secretOf(edition: EditionRow, cardId: string): string {
  return cardLinkSecret(Buffer.from(keysOf(edition).linkKey, "hex"), cardId);
}

export function pagePathOf(edition: EditionRow, cardId: string): string {
  return customerPagePath(edition.id, cardId, secretOf(edition, cardId));
}
