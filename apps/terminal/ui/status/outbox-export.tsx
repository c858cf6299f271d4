import { Button, phrase, useLocale } from "@taptill/ui-kit";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { OutboxCursor } from "../../contract/commands.ts";
import { type Answer, type Failure, send } from "../connection/send.ts";
import { SavingNotice, useSaveFile } from "./save-file.tsx";

const TEXTS = {
  save: phrase("Save to a file"),
  advice: phrase("No network for a long time? Carry what is waiting to the organiser as a file."),
  next: phrase("Take it to the organiser. Everything also stays here until the next sync. Nothing is booked twice."),
};

async function readOutbox(): Promise<Blob[] | Failure> {
  const pieces: Blob[] = [];
  let from: OutboxCursor | null = null;
  do {
    const answer: Answer<"exportOutbox"> = await send("exportOutbox", { from });
    if (!answer.ok) return answer;
    pieces.push(new Blob([answer.value.text]));
    from = answer.value.next;
  } while (from !== null);
  return pieces;
}

export function OutboxExport({ assignmentId }: { readonly assignmentId: number }): ReactNode {
  const { say } = useLocale();
  const saving = useSaveFile(`terminal-${assignmentId}`, "outbox", readOutbox);
  return (
    <>
      <div className="outbox-export">
        <p>{say(TEXTS.advice)}</p>
        <Button icon={Download} disabled={saving.busy} onClick={saving.save}>
          {say(TEXTS.save)}
        </Button>
      </div>
      <SavingNotice saving={saving} next={say(TEXTS.next)} />
    </>
  );
}
