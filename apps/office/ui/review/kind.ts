import type { Phrase, Tone } from "@taptill/ui-kit";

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
