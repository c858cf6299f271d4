import type { CardSummary } from "@taptill/tx-engine";
import { IconButton, phrase, useLocale } from "@taptill/ui-kit";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { act } from "../connection/commands.ts";
import { WORDS } from "../words.ts";
import { CardBadges } from "./card-state.tsx";

const FORGET = phrase("Put this card away");

/** The card that was last tapped, drawn as a card. */
export function CardStrip({
  card,
  children,
}: {
  readonly card: CardSummary;
  readonly children?: ReactNode;
}): ReactNode {
  const { say, money } = useLocale();
  return (
    <section className="card-strip" aria-label={say(WORDS.card)}>
      <p>
        <small>{say(WORDS.balance)}</small> <strong>{money(card.balance)}</strong>
      </p>
      <IconButton icon={X} label={say(FORGET)} onClick={() => act("forgetCard", {})} />
      <CardBadges card={card} />
      {children}
    </section>
  );
}
