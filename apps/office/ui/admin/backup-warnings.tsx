import type { SafetyWarning } from "@taptill/contract/office";
import { type Phrase, phrase, type Tone } from "@taptill/ui-kit";
import { DatabaseBackup, type LucideIcon, ServerOff } from "lucide-react";
import type { ReactNode } from "react";
import { useData } from "../api/office.ts";
import { LinkRow } from "../parts/layout.tsx";

interface Warning {
  readonly icon: LucideIcon;
  readonly tone: Tone;
  readonly title: Phrase;
  readonly advice: Phrase;
}

/** The most urgent first. */
const WARNINGS: Readonly<Record<SafetyWarning, Warning>> = {
  standby_unreachable: {
    icon: ServerOff,
    tone: "bad",
    title: phrase("The standby database is not connected"),
    advice: phrase(
      "Nothing can be booked until it is back, or PostgreSQL is told to go on without it. Tills sell offline meanwhile.",
    ),
  },
  backup_gone: {
    icon: DatabaseBackup,
    tone: "bad",
    title: phrase("The backup drive is missing"),
    advice: phrase("Plug it in again. For a new drive, choose “Back up now”."),
  },
  backup_full: {
    icon: DatabaseBackup,
    tone: "bad",
    title: phrase("The backup drive is full"),
    advice: phrase("Delete other files from it, or use a larger drive."),
  },
  backup_failed: {
    icon: DatabaseBackup,
    tone: "bad",
    title: phrase("The last backup failed"),
    advice: phrase("It is tried again every minute. If it keeps failing, use another drive."),
  },
  backup_same_disk: {
    icon: DatabaseBackup,
    tone: "warn",
    title: phrase("The backups are not on a drive of their own"),
    advice: phrase("This folder is on the backend’s own disk, and would be lost with it."),
  },
  no_recent_backup: {
    icon: DatabaseBackup,
    tone: "warn",
    title: phrase("No recent backup"),
    advice: phrase("If the backend’s computer fails, the books can only be brought back from a backup."),
  },
  no_standby: {
    icon: ServerOff,
    tone: "neutral",
    title: phrase("No standby database"),
    advice: phrase(
      "If the backend’s computer fails, what the back office did since the last backup is lost. Terminals send their sales again.",
    ),
  },
};

export function explainWarnings(warnings: readonly string[]): [string, Warning][] {
  return Object.entries(WARNINGS).filter(([name]) => warnings.includes(name));
}

/** For the dashboard. */
export function BackupWarnings(): ReactNode {
  const { warnings } = useData("getBackups", {}, "live");
  if (warnings.length === 0) return null;
  return (
    <ul className="link-rows">
      {explainWarnings(warnings).map(([name, { icon, tone, title }]) => (
        <LinkRow key={name} icon={icon} tone={tone} page="backups" title={title} />
      ))}
    </ul>
  );
}
