import { receiptNumber } from "@taptill/protocol";
import { Button, Dialog, Fact, Notice, phrase, useLocale } from "@taptill/ui-kit";
import { RefreshCw } from "lucide-react";
import type { ReactNode } from "react";
import { useCommand, useQuery } from "../connection/commands.ts";
import { FailureNotice } from "../connection/failures.tsx";
import { useView } from "../connection/frames.ts";
import { useNavigation } from "../shell/navigation.ts";
import { conditionsOf } from "./conditions.ts";
import { OutboxExport } from "./outbox-export.tsx";

const TEXTS = {
  title: phrase("Terminal status"),
  waitingSales: phrase("Sales waiting to sync"),
  backlog: phrase("All uploads waiting"),
  lastSync: phrase("Last sync"),
  syncNow: phrase("Sync now"),
  setAside: phrase("The backend refused these uploads"),
  setAsideAdvice: phrase("They stay saved here, and all else keeps syncing. Tell the organiser."),
  retry: phrase("Send them again"),
};

export function StatusDialog(): ReactNode {
  return useNavigation((navigation) => navigation.statusOpen) && <OpenStatusDialog />;
}

function OpenStatusDialog(): ReactNode {
  const locale = useLocale();
  const { say, dateTime } = locale;
  const view = useView();
  const { sync } = view;
  const { run, failure } = useCommand();
  const actions = (
    <>
      {sync.setAside > 0 && <Button onClick={() => run("retrySetAside", {})}>{say(TEXTS.retry)}</Button>}
      <Button icon={RefreshCw} onClick={() => run("syncNow", {})}>
        {say(TEXTS.syncNow)}
      </Button>
    </>
  );
  return (
    <Dialog
      wide
      title={say(TEXTS.title)}
      onClose={() => useNavigation.setState({ statusOpen: false })}
      actions={view.assignment && actions}
    >
      {conditionsOf(view, locale).map(({ tone, icon, label, advice }) => (
        <Notice key={label} tone={tone} icon={icon} title={label}>
          {advice}
        </Notice>
      ))}
      <dl>
        <Fact label={say(TEXTS.waitingSales)}>{sync.waitingSales}</Fact>
        <Fact label={say(TEXTS.backlog)}>{sync.backlog}</Fact>
        <Fact label={say(TEXTS.lastSync)}>{sync.lastSyncAt === null ? "–" : dateTime(sync.lastSyncAt)}</Fact>
      </dl>
      {view.assignment && sync.backlog > 0 && sync.state !== "online" && (
        <OutboxExport assignmentId={view.assignment.assignmentId} />
      )}
      {sync.setAside > 0 && <SetAside count={sync.setAside} />}
      <FailureNotice failure={failure} />
    </Dialog>
  );
}

function SetAside({ count }: { readonly count: number }): ReactNode {
  const { say } = useLocale();
  const answer = useQuery("listSetAside", {}, count);
  if (!answer?.ok) return <FailureNotice failure={answer} />;
  const lines = answer.value.map(
    ({ kind, assignmentId, transactionNumber, reason }) =>
      `${kind}${transactionNumber === null ? "" : ` ${receiptNumber({ assignmentId, transactionNumber })}`}: ${reason}`,
  );
  return (
    <Notice tone="bad" title={say(TEXTS.setAside)}>
      {say(TEXTS.setAsideAdvice)}
      <small className="failure-detail" lang="en">
        {lines.join("\n")}
      </small>
    </Notice>
  );
}
