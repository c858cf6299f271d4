import { phrase, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { useView } from "../connection/frames.ts";
import { WORDS } from "../words.ts";

const LAST_ORDER = phrase("Last order");

/** What was paid for, in view while it is poured. */
export function LastOrder(): ReactNode {
  const { say } = useLocale();
  const { lastOrder } = useView().basket;
  if (lastOrder.length === 0) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll a long order
    <section className="last-order" aria-label={say(LAST_ORDER)} tabIndex={0}>
      <h3>{say(LAST_ORDER)}</h3>
      <ul>
        {lastOrder.map(({ lineId, quantity, productName, returned }) => (
          <li key={lineId}>
            <strong>{quantity} ×</strong> {productName}
            {returned && <span className="soft"> · {say(WORDS.depositBack)}</span>}
          </li>
        ))}
      </ul>
    </section>
  );
}
