import { Button, Dialog, phrase, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { useAction } from "./api.ts";
import { Failure } from "./failures.tsx";
import { CANCEL, REPORT_LOST } from "./words.ts";

const WHAT_HAPPENS = phrase(
  "The card is blocked, and your balance is kept for a new card or a refund. A till that is offline still takes it until it is back online.",
);
const FINAL = phrase("Only the organiser can undo this.");
const BLOCK = phrase("Block the card");

export function LostDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const { say } = useLocale();
  const report = useAction("/lost", onClose);
  const actions = (
    <>
      <Button onClick={onClose}>{say(CANCEL)}</Button>
      <Button variant="danger" disabled={report.isPending} onClick={() => report.mutate({})}>
        {say(BLOCK)}
      </Button>
    </>
  );
  return (
    <Dialog title={say(REPORT_LOST)} onClose={onClose} actions={actions}>
      <Failure error={report.error} />
      <p>{say(WHAT_HAPPENS)}</p>
      <strong>{say(FINAL)}</strong>
    </Dialog>
  );
}
