import type { Phrase, Tone } from "@taptill/ui-kit";
import type { RowOf } from "../api/office.ts";
import { CARD_KINDS } from "./card-kinds.ts";
import { TERMINAL_KINDS } from "./terminal-kinds.ts";
import { TRANSACTION_KINDS } from "./transaction-kinds.ts";

export type ReviewItem = RowOf<"listReviewItems">;

export type Remedy =
  | "settle"
  | "ask_gateway"
  | "block"
  | "replace"
  | "top_up"
  | "refund"
  | "difference"
  | "charge_back"
  | "lost"
  | "revoke"
  | "rotate";

export interface Kind {
  readonly title: Phrase;
  readonly tone: Tone;
  /** What happened, and what it means for the money. */
  readonly story: Phrase;
  readonly advice: Phrase;
  readonly remedies: readonly Remedy[];
}

export const KINDS: Readonly<Record<ReviewItem["kind"], Kind>> = {
  ...CARD_KINDS,
  ...TRANSACTION_KINDS,
  ...TERMINAL_KINDS,
};
