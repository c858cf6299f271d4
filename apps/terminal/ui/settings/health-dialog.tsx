import { Button, Dialog, Notice, phrase, useLocale } from "@taptill/ui-kit";
import { Download, RefreshCw, Stethoscope } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useQuery } from "../connection/commands.ts";
import { FailureNotice } from "../connection/failures.tsx";
import { useAssignment, useView } from "../connection/frames.ts";
import { type Failure, send } from "../connection/send.ts";
import { SavingNotice, useSaveFile } from "../status/save-file.tsx";

const TEXTS = {
  title: phrase("Health check"),
  again: phrase("Check again"),
  save: phrase("Save a support file"),
  next: phrase("Send it to whoever helps you. It holds the log and card numbers, and no key, token or PIN."),
};

async function readSupportFile(): Promise<string[] | Failure> {
  const answer = await send("supportFile", {});
  return answer.ok ? [answer.value] : answer;
}

export function HealthCheck(): ReactNode {
  const { say } = useLocale();
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button icon={Stethoscope} onClick={() => setOpen(true)}>
        {say(TEXTS.title)}
      </Button>
      {open && <HealthDialog onClose={() => setOpen(false)} />}
    </>
  );
}

function HealthDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const { say } = useLocale();
  const [round, setRound] = useState(0);
  const answer = useQuery("diagnose", {}, `${round} ${useView().reader.state}`);
  const saving = useSaveFile(`support-${useAssignment().assignmentId}`, "json", readSupportFile);
  const findings = answer?.ok ? answer.value.toSorted((a, b) => Number(a.ok) - Number(b.ok)) : [];
  const actions = (
    <>
      <Button icon={RefreshCw} onClick={() => setRound(round + 1)}>
        {say(TEXTS.again)}
      </Button>
      <Button icon={Download} disabled={saving.busy} onClick={saving.save}>
        {say(TEXTS.save)}
      </Button>
    </>
  );
  return (
    <Dialog wide title={say(TEXTS.title)} onClose={onClose} actions={actions}>
      <SavingNotice saving={saving} next={say(TEXTS.next)} />
      <div className="stack" lang="en">
        {findings.map(({ ok, detail, advice }) => (
          <Notice key={detail} tone={ok ? "good" : "bad"} title={detail}>
            {advice}
          </Notice>
        ))}
      </div>
      <FailureNotice failure={answer?.ok === false ? answer : null} />
    </Dialog>
  );
}
