import { BACKUP_FILE_PATH, type StandbyState } from "@taptill/contract/office";
import { Button, type Locale, Notice, type Phrase, phrase, useLocale } from "@taptill/ui-kit";
import { DatabaseBackup, Download } from "lucide-react";
import type { ReactNode } from "react";
import { type OutputOf, useData, useOffice } from "../api/office.ts";
import { useForms } from "../forms/form-host.tsx";
import { Facts, Figures, Page, Section } from "../parts/layout.tsx";
import { Table } from "../parts/table.tsx";
import { ago } from "../parts/text.ts";
import { TITLES } from "../shell/titles.ts";
import { WORDS } from "../words.ts";
import { explainWarnings } from "./backup-warnings.tsx";

const SCHEDULED = phrase("Automatic backups");
const STANDBY: Readonly<Record<StandbyState, Phrase>> = {
  none: phrase("None", "standby database"),
  synchronous: phrase("Up to date", "standby database"),
  unreachable: phrase("Not connected", "standby database"),
};
const UNITS = [
  ["gigabyte", 1e9],
  ["megabyte", 1e6],
] as const;

function size({ tag }: Locale, bytes: number): string {
  const [unit, length] = UNITS.find(([, one]) => bytes >= one) ?? ["kilobyte", 1e3];
  return (bytes / length).toLocaleString(tag, { style: "unit", unit, maximumFractionDigits: 1 });
}

function Schedule({ schedule }: Pick<OutputOf<"getBackups">, "schedule">): ReactNode {
  const locale = useLocale();
  const { say } = locale;
  const { call } = useOffice();
  const { attempt } = useForms();
  if (schedule === null) {
    return (
      <Section
        title={SCHEDULED}
        intro={phrase("They are off. Plug in a memory stick, and start the backend with a folder on it:")}
      >
        <p className="code">taptill backend --backup-to E:\taptill</p>
      </Section>
    );
  }
  const { folder, everyMinutes, running, problem, sameDisk, freeBytes, files } = schedule;
  return (
    <Section
      title={SCHEDULED}
      intro={say(
        phrase("Every {minutes} min. Each file is read back before it counts, and old ones are thinned out."),
        { minutes: everyMinutes },
      )}
      actions={
        <Button icon={DatabaseBackup} disabled={running} onClick={() => attempt(call("backUpNow", {}))}>
          {say(running ? phrase("Backing up…") : phrase("Back up now"))}
        </Button>
      }
    >
      {sameDisk && problem === null && (
        <Notice
          tone="warn"
          title={say(phrase("This folder is on the backend’s own disk, and would be lost with it."))}
        />
      )}
      <Facts
        lines={[
          [phrase("Folder"), folder],
          [phrase("Free space"), freeBytes !== null && size(locale, freeBytes)],
          [phrase("Last fault"), problem?.detail],
        ]}
      />
      {files.length > 0 && (
        <Table
          label={SCHEDULED}
          rows={files}
          columns={[
            { title: WORDS.time, cell: ({ time }) => locale.dateTime(time) },
            { title: phrase("File"), cell: ({ name }) => <span className="code">{name}</span> },
            { title: phrase("Size"), cell: ({ bytes }) => size(locale, bytes) },
          ]}
        />
      )}
    </Section>
  );
}

export function BackupsPage(): ReactNode {
  const locale = useLocale();
  const { say } = locale;
  const { save } = useOffice();
  const { attempt } = useForms();
  const { now, warnings, standby, backedUpAt, schedule } = useData("getBackups", {}, "live");
  return (
    <Page
      title={TITLES.backups}
      intro={phrase("A backup holds every edition, and the secrets behind the card keys. Guard it like cash.")}
      actions={
        <Button icon={Download} onClick={() => attempt(save(BACKUP_FILE_PATH))}>
          {say(phrase("Download a backup"))}
        </Button>
      }
    >
      {explainWarnings(warnings).map(([name, { icon, tone, title, advice }]) => (
        <Notice key={name} icon={icon} tone={tone} title={say(title)}>
          {say(advice)}
        </Notice>
      ))}
      <Figures
        figures={[
          backedUpAt === null
            ? [phrase("Newest backup"), say(WORDS.never)]
            : [phrase("Newest backup"), ago(locale, now, backedUpAt), locale.dateTime(backedUpAt)],
          [phrase("Standby database"), say(STANDBY[standby])],
        ]}
      />
      <Schedule schedule={schedule} />
    </Page>
  );
}
