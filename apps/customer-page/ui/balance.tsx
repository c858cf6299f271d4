import type { CustomerView } from "@taptill/contract/customer";
import { Notice, phrase, useLocale } from "@taptill/ui-kit";
import { Clock, Lock, Nfc } from "lucide-react";
import type { ReactNode } from "react";
import type { Wording } from "./frame.tsx";
import { BLOCKS } from "./standings.ts";

const BALANCE = phrase("Balance");
const NOT_KNOWN = phrase("Not known yet");
const CARD = phrase("Card {cardId}");
const LAST_TAP = phrase("Last known use: {time}");
const WAITING = phrase("{amount} is waiting to reach the card");
const WAITING_TEXT = phrase(
  "It is counted above, and goes onto the card at your next tap. A till that is offline may not have it yet.",
);
const BEHIND = phrase("This balance may be out of date");
const BEHIND_TEXT = phrase(
  "Some tills are offline, and what you did there shows up later. Any till can read the card itself.",
);
const OVER = phrase("This event is over");

function blockOf({ standing }: CustomerView): Wording | null {
  return standing === "lost" || standing === "closed" || standing === "blocked" ? BLOCKS[standing] : null;
}

export function Balance({ view }: { readonly view: CustomerView }): ReactNode {
  const { say, money, dateTime } = useLocale();
  const { balance, lastTapAt, cardId } = view;
  const blocked = blockOf(view) !== null;
  // A card can be reported lost before its station has synced, and is then anything but empty.
  const known = lastTapAt !== null || view.history.length > 0;
  return (
    <section className="balance" data-blocked={blocked} aria-label={say(BALANCE)}>
      <h2>
        {say(BALANCE)}
        {blocked ? <Lock /> : <Nfc />}
      </h2>
      <output>{known ? money(balance) : say(NOT_KNOWN)}</output>
      <p>{say(CARD, { cardId })}</p>
      {lastTapAt !== null && <p>{say(LAST_TAP, { time: dateTime(lastTapAt) })}</p>}
    </section>
  );
}

/** All that the figure alone would not tell. */
export function BalanceNotices({ view }: { readonly view: CustomerView }): ReactNode {
  const { say, money } = useLocale();
  const { standing, waiting, tillsBehind } = view;
  const block = blockOf(view);
  return (
    <>
      {block && (
        <Notice tone={standing === "closed" ? "neutral" : "warn"} icon={Lock} title={say(block.title)}>
          {say(block.text)}
        </Notice>
      )}
      {view.edition.closed && <Notice title={say(OVER)} />}
      {waiting > 0 && (
        <Notice tone="brand" icon={Nfc} title={say(WAITING, { amount: money(waiting) })}>
          {say(WAITING_TEXT)}
        </Notice>
      )}
      {tillsBehind && (standing === "active" || standing === "lost" || standing === "blocked") && (
        <Notice tone="warn" icon={Clock} title={say(BEHIND)}>
          {say(BEHIND_TEXT)}
        </Notice>
      )}
    </>
  );
}
