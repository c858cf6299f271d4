import type { RowOf } from "../api/office.ts";
import { CARD_KINDS } from "./card-kinds.ts";
import type { Kind } from "./kind.ts";
import { TERMINAL_KINDS } from "./terminal-kinds.ts";
import { TRANSACTION_KINDS } from "./transaction-kinds.ts";

export type ReviewItem = RowOf<"listReviewItems">;

export const KINDS: Readonly<Record<ReviewItem["kind"], Kind>> = {
  ...CARD_KINDS,
  ...TRANSACTION_KINDS,
  ...TERMINAL_KINDS,
};
