import { Button, Dialog, Fact, Notice, Panel, phrase, useLocale } from "@taptill/ui-kit";
import { type ReactNode, useState } from "react";
import { useCommand } from "../connection/commands.ts";
import { FailureNotice } from "../connection/failures.tsx";
import { useAssignment, useView } from "../connection/frames.ts";
import { AddressField } from "../first-run/enrolment.tsx";

const TEXTS = {
  title: phrase("Backend"),
  address: phrase("Backend address"),
  backendVersion: phrase("Backend's version"),
  version: phrase("This terminal's version"),
  change: phrase("Change address"),
  what: phrase("For the same backend at a new address"),
  safe: phrase("The address is checked before it is saved. Sales that have not synced are kept, and go there."),
  check: phrase("Check and save"),
  checking: phrase("Connecting…"),
};

export function BackendPanel(): ReactNode {
  const { say } = useLocale();
  const { backendUrl, backendVersion } = useAssignment();
  const { version } = useView();
  const [changing, setChanging] = useState(false);
  return (
    <Panel title={say(TEXTS.title)}>
      <dl>
        <Fact label={say(TEXTS.address)}>{backendUrl}</Fact>
        <Fact label={say(TEXTS.backendVersion)}>{backendVersion ?? "–"}</Fact>
        <Fact label={say(TEXTS.version)}>{version}</Fact>
      </dl>
      <Button onClick={() => setChanging(true)}>{say(TEXTS.change)}</Button>
      {changing && <AddressDialog onClose={() => setChanging(false)} />}
    </Panel>
  );
}

function AddressDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const { say } = useLocale();
  const [typed, setTyped] = useState(useAssignment().backendUrl);
  const { run, pending, failure } = useCommand();
  async function submit(): Promise<void> {
    if (await run("setBackendUrl", { backendUrl: typed.trim() })) onClose();
  }
  return (
    <Dialog wide title={say(TEXTS.change)} onClose={onClose} onSubmit={submit}>
      <Notice title={say(TEXTS.what)}>{say(TEXTS.safe)}</Notice>
      <AddressField value={typed} onChange={setTyped} />
      <FailureNotice failure={failure} />
      <Button large type="submit" variant="primary" disabled={typed.trim() === ""}>
        {say(pending ? TEXTS.checking : TEXTS.check)}
      </Button>
    </Dialog>
  );
}
