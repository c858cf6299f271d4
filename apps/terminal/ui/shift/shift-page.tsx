import { hasDrawer } from "@taptill/protocol";
import type { ShiftReport } from "@taptill/tx-engine";
import { Badge, Button, Dialog, Empty, Fact, Panel, phrase, Scroller, TextField, useLocale } from "@taptill/ui-kit";
import { ArrowDownToLine, ArrowUpFromLine, Coins, Lock } from "lucide-react";
import { type ReactNode, useState } from "react";
import { act, useCommand, useQuery } from "../connection/commands.ts";
import { FailureNotice } from "../connection/failures.tsx";
import { useAssignment, useView } from "../connection/frames.ts";
import { PrintButtons } from "../sales/paper.tsx";
import { AmountDialog } from "../shell/amount-dialog.tsx";
import { WORDS } from "../words.ts";
import { REPORT_TEXTS, reportLines, reportSections, shiftSpan } from "./report-sections.ts";

const TEXTS = {
  open: phrase("Open shift"),
  close: phrase("Close shift"),
  running: phrase("Open"),
  closed: phrase("Closed"),
  none: phrase("Open a shift to note the cash in the drawer. Otherwise the first sale opens one with no cash."),
  noneAtTill: phrase("The first sale opens a shift."),
  noCount: phrase("There is no cash to count. Sales that have not synced yet stay in this shift."),
  reason: phrase("Reason"),
  count: phrase("Count all the cash in the drawer. Sales that have not synced yet stay in this shift."),
};

const STEPS = {
  open: { title: TEXTS.open, label: REPORT_TEXTS.float, confirm: TEXTS.open },
  cashIn: { title: REPORT_TEXTS.cashIn, label: WORDS.amount, confirm: WORDS.save },
  cashOut: { title: REPORT_TEXTS.cashOut, label: WORDS.amount, confirm: WORDS.save },
  close: { title: TEXTS.close, label: REPORT_TEXTS.counted, confirm: TEXTS.close },
};
type Step = keyof typeof STEPS;

export function ShiftPage(): ReactNode {
  const locale = useLocale();
  const { say } = locale;
  const { shift, activityNumber, questions } = useView();
  const assignment = useAssignment();
  const [step, setStep] = useState<Step | null>(null);
  const answer = useQuery("shiftReport", {}, [shift?.id, shift?.revision, activityNumber, questions.length].join());
  const drawer = hasDrawer(assignment.position.role, shift);

  function openOrClose(): void {
    if (shift || drawer) setStep(shift ? "close" : "open");
    else void act("openShift", { openingFloat: 0 });
  }

  return (
    <main className="page shift">
      {answer?.ok && <Report report={answer.value} />}
      {answer?.ok === false &&
        (answer.error === "no_shift" ? (
          <Empty icon={Coins}>{say(drawer ? TEXTS.none : TEXTS.noneAtTill)}</Empty>
        ) : (
          <FailureNotice failure={answer} />
        ))}
      <div className="cluster shift-actions">
        {answer?.ok && <PrintButtons lines={reportLines(answer.value, assignment, locale)} />}
        {shift && drawer && (
          <>
            <Button icon={ArrowDownToLine} onClick={() => setStep("cashIn")}>
              {say(REPORT_TEXTS.cashIn)}
            </Button>
            <Button icon={ArrowUpFromLine} onClick={() => setStep("cashOut")}>
              {say(REPORT_TEXTS.cashOut)}
            </Button>
          </>
        )}
        <Button variant="primary" icon={shift ? Lock : Coins} onClick={openOrClose}>
          {say(shift ? TEXTS.close : TEXTS.open)}
        </Button>
      </div>
      {step && !drawer && <CloseDialog onClose={() => setStep(null)} />}
      {step && drawer && <StepDialog step={step} onClose={() => setStep(null)} />}
    </main>
  );
}

function Report({ report }: { readonly report: ShiftReport }): ReactNode {
  const locale = useLocale();
  const { say } = locale;
  const { role } = useAssignment().position;
  const { number, closing } = report.shift;
  const name = say(REPORT_TEXTS.shift, { number });
  return (
    <>
      <div className="page-head">
        <h2>
          {name} <Badge tone={closing ? "neutral" : "good"}>{say(closing ? TEXTS.closed : TEXTS.running)}</Badge>
        </h2>
        <span className="soft">{shiftSpan(report, locale)}</span>
      </div>
      <Scroller label={name}>
        <div className="panels">
          {reportSections(report, role, locale).map(({ title, rows }) => (
            <Panel key={title} title={title}>
              <dl>
                {rows
                  .map((row, place) => ({ ...row, place }))
                  .map(({ label, value, strong = false, place }) => (
                    <Fact key={place} label={label} strong={strong}>
                      {value}
                    </Fact>
                  ))}
              </dl>
            </Panel>
          ))}
        </div>
      </Scroller>
    </>
  );
}

function CloseDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const { say } = useLocale();
  const { run, failure } = useCommand();
  const close = (
    <Button large variant="primary" data-autofocus onClick={async () => (await run("closeShift", {})) && onClose()}>
      {say(TEXTS.close)}
    </Button>
  );
  return (
    <Dialog title={say(TEXTS.close)} onClose={onClose} actions={close}>
      <p>{say(TEXTS.noCount)}</p>
      <FailureNotice failure={failure} />
    </Dialog>
  );
}

function StepDialog({ step, onClose }: { readonly step: Step; readonly onClose: () => void }): ReactNode {
  const { say } = useLocale();
  const { run, failure } = useCommand();
  const [reason, setReason] = useState("");
  const { title, label, confirm } = STEPS[step];
  const moving = step === "cashIn" || step === "cashOut";

  function record(amount: number): Promise<unknown> {
    if (step === "open") return run("openShift", { openingFloat: amount });
    if (step === "close") return run("closeShift", { countedCash: amount });
    return run("moveCash", { amount: step === "cashIn" ? amount : -amount, reason: reason.trim() });
  }

  return (
    <AmountDialog
      title={say(title)}
      label={say(label)}
      confirm={say(confirm)}
      allowZero={!moving}
      failure={failure}
      onConfirm={async (amount) => (await record(amount)) && onClose()}
      onClose={onClose}
    >
      {moving && <TextField label={say(TEXTS.reason)} maxLength={120} value={reason} onChange={setReason} />}
      {step === "close" && <p className="soft">{say(TEXTS.count)}</p>}
    </AmountDialog>
  );
}
