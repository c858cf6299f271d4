import { Button, type Locale, useLocale } from "@taptill/ui-kit";
import { Equal, EqualNot, Plus } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import type { TrayCard } from "../../contract/tray.ts";
import { CHECKED_IN } from "../card/card-state.tsx";
import { ROLE_NAMES } from "../words.ts";
import { TRAY_TEXTS as TEXTS } from "./tray-texts.ts";

interface TrayCardsProps {
  readonly cards: readonly TrayCard[];
  readonly chosen: TrayCard | undefined;
  readonly onChoose: (number: number) => void;
  readonly onAdd: () => void;
}

function noteOn(card: TrayCard, { say }: Locale): string {
  if (card.onReader) return say(TEXTS.onReader, { role: say(ROLE_NAMES[card.onReader]) });
  if (card.torn) return say(TEXTS.torn);
  if (card.kind !== "taptill") return say(TEXTS[card.kind]);
  return card.checkedIn ? say(CHECKED_IN) : "";
}

export function TrayCards({ cards, chosen, onChoose, onAdd }: TrayCardsProps): ReactNode {
  const locale = useLocale();
  const { say } = locale;
  const list = useRef<HTMLFieldSetElement>(null);
  const shown = chosen && `${chosen.number} ${chosen.kind}`;
  // A card grows when it is chosen or issued, and its two balances are what there is to see.
  useEffect(() => {
    if (shown) list.current?.querySelector("[aria-pressed=true]")?.scrollIntoView({ block: "nearest" });
  }, [shown]);
  return (
    <fieldset ref={list} className="tray-cards" aria-label={say(TEXTS.cards)}>
      {cards.map((card) => (
        <button
          key={card.uid}
          type="button"
          className="tray-card"
          aria-pressed={card === chosen}
          onClick={() => onChoose(card.number)}
        >
          <span className="tray-card-head">
            <strong>{say(TEXTS.card, { number: card.number })}</strong> <span>{noteOn(card, locale)}</span>
          </span>
          {card.balance !== null && <Balances onCard={card.balance} inBooks={card.booksBalance} />}
          {card === chosen && card.cardId && <small className="tray-card-id">{card.cardId}</small>}
        </button>
      ))}
      <Button variant="quiet" icon={Plus} onClick={onAdd}>
        {say(TEXTS.add)}
      </Button>
    </fieldset>
  );
}

function Balances({ onCard, inBooks }: { readonly onCard: number; readonly inBooks: number | null }): ReactNode {
  const { say, figure } = useLocale();
  const agree = onCard === (inBooks ?? 0);
  return (
    <span className="tray-balances" data-agree={agree}>
      <span>
        <small>{say(TEXTS.onCard)}</small> <strong>{figure(onCard)}</strong>
      </span>
      {agree ? <Equal /> : <EqualNot />}
      <span>
        <small>{say(TEXTS.inBooks)}</small> <strong>{figure(inBooks ?? 0)}</strong>
      </span>
    </span>
  );
}
