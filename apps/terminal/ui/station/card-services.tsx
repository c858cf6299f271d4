import type { CardSummary } from "@taptill/tx-engine";
import { Button, Dialog, Fact, Panel, type Phrase, phrase, useLocale } from "@taptill/ui-kit";
import { Ban, Eraser, HandCoins, LogOut, type LucideIcon, RotateCcw, Search, Wrench } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { ShownCard } from "../../contract/commands.ts";
import { JOBS } from "../activity/scene-texts.ts";
import { act, useCommand } from "../connection/commands.ts";
import { FailureNotice } from "../connection/failures.tsx";
import { useView } from "../connection/frames.ts";
import { AmountDialog } from "../shell/amount-dialog.tsx";
import { WORDS } from "../words.ts";
import { LOST_CARD, LostCardDialog } from "./lost-card-dialog.tsx";

const TEXTS = {
  title: phrase("Card services"),
  refund: phrase("Cash refund"),
  whole: phrase("The whole balance"),
  part: phrase("This amount"),
  afterTap: phrase("Pay out only after the tap, when the screen turns green."),
};

/** These cannot be undone at a station, so each says what it will do before it arms the reader. */
const WARNINGS = {
  block: phrase("The card can no longer pay or enter. Its balance stays in the books."),
  rebuild: phrase("A damaged card is issued again under a new number. Its balance follows from the books."),
  wipe: phrase(
    "The card becomes blank, ready for another guest. It must hold no money, and this station must be online.",
  ),
};

type Open = "refund" | "lost" | keyof typeof WARNINGS;

interface ServiceProps {
  /** The card that was on show when the dialog opened. It stays, whatever is tapped while a supervisor is fetched. */
  readonly card: CardSummary | null;
  readonly onClose: () => void;
}

function shownOf(card: CardSummary | null): { shown?: ShownCard } {
  return card ? { shown: { uid: card.uid, balance: card.balance } } : {};
}

function CardFacts({ card }: Pick<ServiceProps, "card">): ReactNode {
  const { say, money } = useLocale();
  if (card === null) return null;
  return (
    <dl>
      <Fact label={say(WORDS.card)}>{card.cardId}</Fact>
      <Fact label={say(WORDS.balance)}>{money(card.balance)}</Fact>
    </dl>
  );
}

export function CardServices(): ReactNode {
  const { say } = useLocale();
  const onShow = useView().card;
  const [{ open, card }, setDialog] = useState<{ open: Open | null; card: CardSummary | null }>({
    open: null,
    card: null,
  });
  const setOpen = (next: Open | null): void => setDialog({ open: next, card: next === "rebuild" ? null : onShow });
  const services: readonly (readonly [LucideIcon, Phrase, () => unknown])[] = [
    [HandCoins, TEXTS.refund, () => setOpen("refund")],
    [Search, LOST_CARD, () => setOpen("lost")],
    [LogOut, WORDS.forceCheckOut, () => act("forceCheckOut", shownOf(onShow))],
    [RotateCcw, JOBS.reset.name, () => act("reset", shownOf(onShow))],
    [Wrench, WORDS.rebuild, () => setOpen("rebuild")],
    [Ban, JOBS.block.name, () => setOpen("block")],
    [Eraser, JOBS.wipe.name, () => setOpen("wipe")],
  ];

  function close(): void {
    setOpen(null);
  }

  return (
    <div className="card-services">
      <Panel title={say(TEXTS.title)}>
        {services.map(([icon, label, start]) => (
          <Button key={label.id} icon={icon} onClick={start}>
            {say(label)}
          </Button>
        ))}
      </Panel>
      {open === "refund" && <RefundDialog card={card} onClose={close} />}
      {open === "lost" && <LostCardDialog onClose={close} />}
      {open !== null && open !== "refund" && open !== "lost" && (
        <WarningDialog job={open} card={card} onClose={close} />
      )}
    </div>
  );
}

function RefundDialog({ card, onClose }: ServiceProps): ReactNode {
  const { say } = useLocale();
  const { run, failure } = useCommand();

  async function refund(amount: number | null): Promise<void> {
    if (await run("refund", { amount, ...shownOf(card) })) onClose();
  }

  return (
    <AmountDialog
      title={say(TEXTS.refund)}
      label={say(WORDS.amount)}
      confirm={say(TEXTS.part)}
      failure={failure}
      onConfirm={refund}
      onClose={onClose}
      otherAction={
        <Button large icon={HandCoins} onClick={() => refund(null)}>
          {say(TEXTS.whole)}
        </Button>
      }
    >
      <CardFacts card={card} />
      <p className="soft">{say(TEXTS.afterTap)}</p>
    </AmountDialog>
  );
}

function WarningDialog({ job, card, onClose }: ServiceProps & { readonly job: keyof typeof WARNINGS }): ReactNode {
  const { say } = useLocale();
  const { run, failure } = useCommand();

  async function start(): Promise<void> {
    if (await (job === "block" ? run(job, { cardId: null, ...shownOf(card) }) : run(job, shownOf(card)))) onClose();
  }

  return (
    <Dialog
      title={say(JOBS[job].name)}
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>{say(WORDS.cancel)}</Button>
          <Button variant="danger" onClick={start}>
            {say(WORDS.next)}
          </Button>
        </>
      }
    >
      <p>{say(WARNINGS[job])}</p>
      <CardFacts card={card} />
      <FailureNotice failure={failure} />
    </Dialog>
  );
}
