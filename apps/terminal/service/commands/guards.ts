import type { Engine } from "@taptill/tx-engine";
import { refuse } from "./refusal.ts";

// What no tap could cure is refused before the reader is armed: the guest pays, or hands goods back, before the tap.

export function requireOpenEdition({ store }: Engine): void {
  // For the sake of released terminals, the backend tells an archived position that the edition is closed as well.
  if (store.settings.position.archived) refuse("position_archived");
  if (store.settings.edition.closed) refuse("edition_closed");
}

export function requireCardInUse({ store }: Engine, cardId: string): void {
  const { retired, blockedAs } = store.cards.knowledge(cardId);
  if (retired || blockedAs !== null) refuse("card_out_of_use");
}
