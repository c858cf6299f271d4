import { Button, Dialog, Panel, type Phrase, phrase, useLocale } from "@taptill/ui-kit";
import { Ban, Eraser, HandCoins, LogOut, type LucideIcon, RotateCcw, Search, Wrench } from "lucide-react";
import { type ReactNode, useState } from "react";
import { JOBS } from "../activity/scene-texts.ts";
import { act, useCommand } from "../connection/commands.ts";
import { FailureNotice } from "../connection/failures.tsx";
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
  block: phrase("The next card tapped can no longer pay or enter. Its balance stays in the books."),
  rebuild: phrase("A damaged card is issued again under a new number. Its balance follows from the books."),
  wipe: phrase(
    "The next card tapped becomes blank, ready for another guest. It must hold no money, and this station must be online.",
  ),
};

type Open = "refund" | "lost" | keyof typeof WARNINGS;

export function CardServices(): ReactNode {
  const { say } = useLocale();
  const [open, setOpen] = useState<Open | null>(null);
  const services: readonly (readonly [LucideIcon, Phrase, () => unknown])[] = [
    [HandCoins, TEXTS.refund, () => setOpen("refund")],
    [Search, LOST_CARD, () => setOpen("lost")],
    [LogOut, WORDS.forceCheckOut, () => act("forceCheckOut", {})],
    [RotateCcw, JOBS.reset.name, () => act("reset", {})],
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
      {open === "refund" && <RefundDialog onClose={close} />}
      {open === "lost" && <LostCardDialog onClose={close} />}
      {open !== null && open !== "refund" && open !== "lost" && <WarningDialog job={open} onClose={close} />}
    </div>
  );
}

function RefundDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const { say } = useLocale();
  const { run, failure } = useCommand();

  async function refund(amount: number | null): Promise<void> {
    if (await run("refund", { amount })) onClose();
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
      <p className="soft">{say(TEXTS.afterTap)}</p>
    </AmountDialog>
  );
}

function WarningDialog({
  job,
  onClose,
}: {
  readonly job: keyof typeof WARNINGS;
  readonly onClose: () => void;
}): ReactNode {
  const { say } = useLocale();
  const { run, failure } = useCommand();

  async function start(): Promise<void> {
    if (await (job === "block" ? run(job, { cardId: null }) : run(job, {}))) onClose();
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
      <FailureNotice failure={failure} />
    </Dialog>
  );
}
