import { Fact, type Locale, Logo, phrase, QrCode, useLocale } from "@taptill/ui-kit";
import { Nfc, Wallet } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import type { AssignmentView, TerminalView } from "../../contract/view.ts";
import { placeOf } from "../activity/placement.ts";
import { type Scene, sceneOf } from "../activity/scene.ts";
import { JOBS } from "../activity/scene-texts.ts";
import { Stage } from "../activity/stage.tsx";
import { useView } from "../connection/frames.ts";
import { INVITATIONS } from "../gate/gate-page.tsx";
import { itemName } from "../sales/sale.ts";
import { lineTotal } from "../till/basket.tsx";
import { WORDS } from "../words.ts";
import { linkOnDisplay } from "./card-link.ts";

const TEXTS = {
  order: phrase("Your order"),
  tapToPay: phrase("Tap to pay"),
  refunded: phrase("Your refund"),
};

function customerScene(view: TerminalView, { position, edition }: AssignmentView, locale: Locale): Scene {
  const { say } = locale;
  const { activity, card, basket } = view;
  if (activity.kind !== "idle" && placeOf(activity, position.role, true) !== "nowhere") {
    const scene = { ...sceneOf(activity, position.role, locale), advice: undefined, duty: undefined };
    return activity.job === "refund" && scene.tone === "good" ? { ...scene, title: say(TEXTS.refunded) } : scene;
  }
  const rest = { tone: "neutral", icon: Nfc, kicker: position.merchant?.name ?? edition.name } as const;
  if (position.role === "gate") return { ...rest, title: say(INVITATIONS[view.preferences.gateMode]) };
  if (basket.tapPays)
    return { ...rest, tone: "brand", beckons: true, title: say(TEXTS.tapToPay), amount: basket.total };
  if (card) return { ...rest, icon: Wallet, title: say(WORDS.balance), amount: card.balance };
  if (basket.total > 0) return { ...rest, title: say(WORDS.total), amount: basket.total };
  return { ...rest, title: say(JOBS.checkIn.done) };
}

/** The second window, turned to the guest. It has no controls, and none of the operator's advice. */
export function CustomerDisplay(): ReactNode {
  const locale = useLocale();
  const view = useView();
  const { assignment, basket } = view;
  if (assignment === null) {
    return (
      <main className="unconnected">
        <Logo />
      </main>
    );
  }
  const link = linkOnDisplay(view);
  return (
    <main className="display">
      <h1 className="visually-hidden">{assignment.position.name}</h1>
      {basket.lines.length > 0 && <Order basket={basket} />}
      <Stage scene={customerScene(view, assignment, locale)} />
      {link && (
        <div className="display-link">
          <QrCode text={link} label={locale.say(WORDS.cardPage)} />
          <p>{locale.say(WORDS.cardPage)}</p>
        </div>
      )}
    </main>
  );
}

function Order({ basket }: Pick<TerminalView, "basket">): ReactNode {
  const locale = useLocale();
  const { say, money, figure } = locale;
  const list = useRef<HTMLDListElement>(null);
  const count = basket.lines.length;
  // Nobody can scroll this screen, so it follows the newest line.
  useEffect(() => {
    list.current?.children[count - 1]?.scrollIntoView({ block: "nearest" });
  }, [count]);
  return (
    <section className="display-order" aria-label={say(TEXTS.order)}>
      <h2>{say(TEXTS.order)}</h2>
      <dl ref={list} className="display-lines">
        {basket.lines.map((line) => (
          <Fact
            key={line.lineId}
            label={line.kind === "tip" ? itemName(line, locale) : `${line.quantity} × ${line.productName}`}
          >
            {figure(lineTotal(line))}
          </Fact>
        ))}
      </dl>
      <dl className="ticket-foot ticket-total">
        <Fact strong label={say(WORDS.total)}>
          {money(basket.total)}
        </Fact>
      </dl>
    </section>
  );
}
