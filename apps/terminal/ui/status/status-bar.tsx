import { Logo, phrase, type Tone, useLocale } from "@taptill/ui-kit";
import { CircleQuestionMark, Cloud, CloudCheck, CloudUpload, type LucideIcon, PackageX } from "lucide-react";
import type { ReactNode } from "react";
import { useView } from "../connection/frames.ts";
import { useNavigation } from "../shell/navigation.ts";
import { conditionsOf } from "./conditions.ts";

const TEXTS = {
  waiting: phrase("{count} to sync"),
  synced: phrase("Synced {time}"),
  neverSynced: phrase("Not synced yet"),
  setAside: phrase("{count} set aside"),
  unknown: phrase("{count} unknown"),
};

function Chip({ tone, icon: Icon, label }: { tone: Tone; icon: LucideIcon; label: string }): ReactNode {
  return (
    <span className="status-chip" data-tone={tone}>
      <Icon />
      {label}
    </span>
  );
}

export function StatusBar(): ReactNode {
  const locale = useLocale();
  const { say, time } = locale;
  const view = useView();
  const { assignment, sync, questions } = view;
  const operator = assignment?.operators.find(({ id }) => id === view.operatorId);
  const lastSync =
    sync.lastSyncAt === null ? say(TEXTS.neverSynced) : say(TEXTS.synced, { time: time(sync.lastSyncAt) });
  return (
    <header className="status-bar">
      <Logo />
      <div className="status-place">
        <h1>{assignment?.position.name ?? "Taptill"}</h1>
        <p>{[operator?.name, assignment?.edition.name].filter(Boolean).join(" · ")}</p>
      </div>
      {questions.length > 0 && (
        <button type="button" className="status-questions" onClick={() => useNavigation.setState({ postponed: [] })}>
          <Chip tone="doubt" icon={CircleQuestionMark} label={say(TEXTS.unknown, { count: questions.length })} />
        </button>
      )}
      <button
        type="button"
        className="status-chips"
        aria-haspopup="dialog"
        onClick={() => useNavigation.setState({ statusOpen: true })}
      >
        {conditionsOf(view, locale).map(({ tone, icon, label }) => (
          <Chip key={label} tone={tone} icon={icon} label={label} />
        ))}
        {sync.setAside > 0 && <Chip tone="bad" icon={PackageX} label={say(TEXTS.setAside, { count: sync.setAside })} />}
        {sync.waitingSales > 0 && (
          <Chip
            tone={sync.state === "online" ? "neutral" : "warn"}
            icon={CloudUpload}
            label={say(TEXTS.waiting, { count: sync.waitingSales })}
          />
        )}
        {assignment && <Chip tone="neutral" icon={sync.lastSyncAt === null ? Cloud : CloudCheck} label={lastSync} />}
      </button>
    </header>
  );
}
