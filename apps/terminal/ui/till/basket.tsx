import { Button, Empty, Fact, IconButton, phrase, useLocale } from "@taptill/ui-kit";
import { Nfc, ShoppingBasket, Trash2 } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import type { BasketLine } from "../../contract/view.ts";
import { CardStrip } from "../card/card-strip.tsx";
import { act } from "../connection/commands.ts";
import { useView } from "../connection/frames.ts";
import { Stepper } from "../shell/stepper.tsx";
import { useArm } from "../shell/use-arm.ts";
import { usePageKeys } from "../shell/use-page-keys.ts";
import { WORDS } from "../words.ts";

const TEXTS = {
  basket: phrase("Basket"),
  clear: phrase("Empty the basket"),
  empty: phrase("Touch a product to start. Tap a card to see its balance."),
  pay: phrase("Pay"),
  credit: phrase("Credit the card"),
};

export function lineTotal({ quantity, unitPrice, returned }: BasketLine): number {
  return quantity * (returned ? -unitPrice : unitPrice);
}

export function Basket(): ReactNode {
  const { say, money } = useLocale();
  const { basket, card } = useView();
  const empty = basket.lines.length === 0;
  const pay = useArm(() => act("pay", {}));
  usePageKeys((event) => event.key === "F2" && !empty && pay());
  return (
    <section className="ticket" aria-label={say(TEXTS.basket)}>
      <div className="ticket-head">
        <h2>{say(TEXTS.basket)}</h2>
        <IconButton icon={Trash2} label={say(TEXTS.clear)} disabled={empty} onClick={() => act("clearBasket", {})} />
      </div>
      {card && <CardStrip card={card} />}
      {empty ? (
        <Empty icon={ShoppingBasket}>{say(TEXTS.empty)}</Empty>
      ) : (
        <ul className="basket-lines">
          {basket.lines.map((line) => (
            <Line key={line.lineId} line={line} />
          ))}
        </ul>
      )}
      <div className="ticket-foot">
        <dl className="ticket-total" aria-live="polite">
          <Fact strong label={say(WORDS.total)}>
            {money(basket.total)}
          </Fact>
        </dl>
        <Button large variant="primary" icon={Nfc} aria-keyshortcuts="F2" disabled={empty} onClick={pay}>
          {say(basket.total < 0 ? TEXTS.credit : TEXTS.pay)}
        </Button>
      </div>
    </section>
  );
}

function Line({ line }: { readonly line: BasketLine }): ReactNode {
  const { say, figure } = useLocale();
  const element = useRef<HTMLLIElement>(null);
  const { lineId, productName, quantity } = line;
  useEffect(() => {
    if (quantity > 0) element.current?.scrollIntoView({ block: "nearest" });
  }, [quantity]);
  return (
    <li ref={element}>
      <div>
        <strong>{productName}</strong>
        <span className="soft">
          {figure(lineTotal(line))}
          {line.returned && ` · ${say(WORDS.depositBack)}`}
        </span>
      </div>
      <Stepper
        name={productName}
        quantity={quantity}
        onChange={(next) => act("setQuantity", { lineId, quantity: next })}
      />
    </li>
  );
}
