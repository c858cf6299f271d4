import { Button, Notice, phrase, useLocale } from "@taptill/ui-kit";
import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { OutboxCursor } from "../../contract/commands.ts";
import { FailureNotice } from "../connection/failures.tsx";
import { type Answer, type Failure, send } from "../connection/send.ts";

const TEXTS = {
  save: phrase("Save to a file"),
  advice: phrase("No network for a long time? Carry what is waiting to the organiser as a file."),
  made: phrase("Take {name} to the organiser"),
  madeAdvice: phrase("Everything also stays here until the next sync. Nothing is booked twice."),
};

/** The desktop app reads the file only once a folder has been chosen. */
const KEEP_FILE_MS = 600_000;

async function download(name: string): Promise<Failure | null> {
  const pieces: Blob[] = [];
  let from: OutboxCursor | null = null;
  do {
    const answer: Answer<"exportOutbox"> = await send("exportOutbox", { from });
    if (!answer.ok) return answer;
    pieces.push(new Blob([answer.value.text]));
    from = answer.value.next;
  } while (from !== null);
  const href = URL.createObjectURL(new Blob(pieces, { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
  return null;
}

export function OutboxExport({ assignmentId }: { readonly assignmentId: number }): ReactNode {
  const { say } = useLocale();
  const [state, setState] = useState<{ busy?: true; name?: string; failure?: Failure }>({});
  async function save(): Promise<void> {
    setState({ busy: true });
    const stamp = new Date().toISOString().slice(0, 16).replace(/[-:]/g, "").replace("T", "-");
    const name = `terminal-${assignmentId}-${stamp}.outbox`;
    const failure = await download(name);
    setState(failure ? { failure } : { name });
  }
  return (
    <>
      <div className="outbox-export">
        <p>{say(TEXTS.advice)}</p>
        <Button icon={Download} disabled={state.busy} onClick={save}>
          {say(TEXTS.save)}
        </Button>
      </div>
      {state.name && (
        <Notice tone="good" title={say(TEXTS.made, { name: state.name })}>
          {say(TEXTS.madeAdvice)}
        </Notice>
      )}
      <FailureNotice failure={state.failure ?? null} />
    </>
  );
}
