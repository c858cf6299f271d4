import type { EventType } from "@taptill/card-format";
import type { CardSummary, HistoryLine } from "@taptill/tx-engine";
import { Button, Dialog, Empty, Panel, type Phrase, phrase, QrCode, useLocale } from "@taptill/ui-kit";
import { Nfc, QrCode as QrIcon, Wallet } from "lucide-react";
import { type ReactNode, useState } from "react";
import { JOBS, SCENE_TEXTS } from "../activity/scene-texts.ts";
import { CardStrip } from "../card/card-strip.tsx";
import { useView } from "../connection/frames.ts";
import { goTo } from "../shell/navigation.ts";
import { TYPE_NAMES, WORDS } from "../words.ts";
import { CardServices } from "./card-services.tsx";
import { useTopUpForm } from "./top-up-form.ts";

const TEXTS = {
  tap: phrase("Tap a card to see its balance and history."),
  history: phrase("History"),
  when: phrase("What and when"),
  topUp: phrase("Top up this card"),
  qrCode: phrase("QR code"),
  zones: phrase("Areas: {zones}"),
  upkeep: phrase("Card set up or serviced"),
};

const EVENTS: Readonly<Record<EventType, Phrase>> = {
  debit: TYPE_NAMES.Purchase,
  credit: phrase("Money added"),
  checkin: JOBS.checkIn.name,
  checkout: JOBS.checkOut.name,
  admin: TYPE_NAMES.Refund,
};

function nameOf({ type, amount, delivery }: HistoryLine): Phrase {
  if (delivery) return SCENE_TEXTS.delivered;
  return type === "admin" && amount === 0 ? TEXTS.upkeep : EVENTS[type];
}

export function CardPage(): ReactNode {
  const { say } = useLocale();
  const { card } = useView();
  return (
    <main className="page page-split">
      <div className="card-details">
        {card ? <CardDetails key={card.cardId} card={card} /> : <Empty icon={Nfc}>{say(TEXTS.tap)}</Empty>}
      </div>
      <CardServices />
    </main>
  );
}

function startTopUp({ uid, balance, cardId }: CardSummary): void {
  useTopUpForm.setState({ job: "topUp", card: { uid, balance, cardId } });
  goTo("home");
}

function CardDetails({ card }: { readonly card: CardSummary }): ReactNode {
  const { say, figure, dateTime } = useLocale();
  const [showingLink, setShowingLink] = useState(false);
  return (
    <>
      <CardStrip card={card}>
        <small className="card-strip-note">
          {card.cardId}
          {card.zones.length > 0 && ` · ${say(TEXTS.zones, { zones: card.zones.join(", ") })}`}
        </small>
      </CardStrip>
      <div className="cluster">
        <Button variant="primary" icon={Wallet} onClick={() => startTopUp(card)}>
          {say(TEXTS.topUp)}
        </Button>
        <Button icon={QrIcon} onClick={() => setShowingLink(true)}>
          {say(TEXTS.qrCode)}
        </Button>
      </div>
      <Panel title={say(TEXTS.history)}>
        <table className="table">
          <thead>
            <tr>
              <th>{say(TEXTS.when)}</th>
              <th className="number">{say(WORDS.amount)}</th>
              <th className="number">{say(WORDS.balance)}</th>
            </tr>
          </thead>
          <tbody>
            {card.history.map((line) => (
              <tr key={line.counter}>
                <td>
                  <strong>{say(nameOf(line))}</strong>{" "}
                  <small className="soft unbroken">{dateTime(line.timestamp)}</small>
                </td>
                <td className="number">
                  {line.amount > 0 && (line.type === "credit" ? `+${figure(line.amount)}` : figure(-line.amount))}
                </td>
                <td className="number">{figure(line.balanceAfter)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Panel>
      {showingLink && card.link !== null && (
        <Dialog title={say(WORDS.cardPage)} onClose={() => setShowingLink(false)}>
          <div className="card-link">
            <QrCode text={card.link} label={say(WORDS.cardPage)} />
          </div>
        </Dialog>
      )}
    </>
  );
}
