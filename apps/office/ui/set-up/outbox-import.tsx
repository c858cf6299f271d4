import { outboxParts, surveyOutbox } from "@taptill/protocol";
import { Button, Dialog, Notice, phrase, useLocale } from "@taptill/ui-kit";
import { FileUp } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { queries, Refused } from "../api/client.ts";
import { nameOf, type Office, type OutputOf, useData, useOffice } from "../api/office.ts";
import { explain } from "../api/refusals.ts";
import { Table } from "../parts/table.tsx";
import { KINDS, OUTBOX_REFUSALS, TEXTS } from "./outbox-texts.ts";

/** Trying again would not help with these, so the import goes on. */
const OF_ONE_PART = new Set([...Object.keys(OUTBOX_REFUSALS), "malformed_payload", "batch_too_large"]);

type Taken = OutputOf<"importOutboxPart">;

interface Run {
  readonly file: File;
  readonly parts: number;
  readonly taken: readonly Taken[];
  /** The error of each part that was refused. */
  readonly refused: readonly string[];
  /** What ended the import before its last part. */
  readonly failure?: unknown;
  readonly ended: boolean;
}

/** A refused part holds up no other: a folder may hold a revoked assignment beside a live one. */
async function* importFile({ call }: Office, file: File, rescued: boolean): AsyncGenerator<Run> {
  let run: Run = { file, parts: 0, taken: [], refused: [], ended: false };
  yield run;
  try {
    const survey = await surveyOutbox(file);
    if ("fault" in survey) throw new Refused({ error: survey.fault });
    run = { ...run, ...survey };
    for await (const line of outboxParts(file)) {
      yield run;
      try {
        run = { ...run, taken: [...run.taken, await call("importOutboxPart", { file: line, rescued })] };
      } catch (error) {
        if (!(error instanceof Refused && OF_ONE_PART.has(error.code))) throw error;
        run = { ...run, refused: [...run.refused, error.code] };
      }
    }
    yield { ...run, ended: true };
  } catch (failure) {
    yield { ...run, failure, ended: true };
  }
}

function Verdict({ run: { parts, taken, refused, failure } }: { readonly run: Run }): ReactNode {
  const locale = useLocale();
  const { say } = locale;
  const why = (error: unknown): string => {
    const known = error instanceof Refused ? OUTBOX_REFUSALS[error.code] : undefined;
    return known ? say(known) : explain(locale, error);
  };
  const toReview = taken.some((part) => KINDS.some(([kind]) => part[kind].refused > 0));
  const isWhole = failure === undefined && refused.length === 0;
  return (
    <>
      {failure !== undefined && (
        <Notice tone="bad" title={why(failure)}>
          {say(parts === 0 ? TEXTS.nothingImported : TEXTS.again)}
        </Notice>
      )}
      {[...Map.groupBy(refused, (error) => error)].map(([error, { length: count }]) => (
        <Notice key={error} tone="bad" title={why(new Refused({ error }))}>
          {say(TEXTS.partsRefused, { count, parts })}
        </Notice>
      ))}
      {isWhole && !toReview && <Notice tone="good" title={say(parts === 0 ? TEXTS.empty : TEXTS.done)} />}
      {toReview && <Notice tone="warn" title={say(TEXTS.toReview)} />}
    </>
  );
}

function Account({ taken }: { readonly taken: readonly Taken[] }): ReactNode {
  const { say } = useLocale();
  const terminals = useData("listAssignments", {});
  return [...Map.groupBy(taken, (part) => part.assignmentId)].map(([id, parts]) => {
    const label = `${nameOf(terminals, id)} #${id}`;
    const counts = (["taken", "repeated", "refused"] as const).map((count) => ({
      title: TEXTS[count],
      number: true,
      cell: ([kind]: (typeof KINDS)[number]): number => parts.reduce((sum, part) => sum + part[kind][count], 0),
    }));
    return (
      <Table
        key={id}
        label={label}
        rows={KINDS}
        columns={[{ title: label, cell: ([, name]) => say(name) }, ...counts]}
      />
    );
  });
}

function ImportDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const { say } = useLocale();
  const office = useOffice();
  const [run, setRun] = useState<Run | null>(null);
  const isOpen = useRef(true);
  useEffect(() => {
    isOpen.current = true;
    return () => {
      isOpen.current = false;
    };
  }, []);

  function choose(field: HTMLInputElement): void {
    const file = field.files?.[0];
    if (file === undefined) return;
    // The same file may be chosen again, which would be no change.
    field.value = "";
    void start(file, false);
  }

  async function start(file: File, rescued: boolean): Promise<void> {
    for await (const step of importFile(office, file, rescued)) {
      if (!isOpen.current) break;
      setRun(step);
    }
    await queries.invalidateQueries();
  }

  const isRunning = run?.ended === false;
  const close = <Button onClick={onClose}>{say(isRunning ? TEXTS.stop : phrase("Done"))}</Button>;
  return (
    <Dialog wide title={say(TEXTS.title)} onClose={onClose} actions={run && close}>
      <label className="drop-zone" data-filled={run !== null}>
        <FileUp />
        <strong>{run?.file.name ?? say(TEXTS.choose)}</strong>
        {run === null && <span className="soft">{say(TEXTS.intro)}</span>}
        <input type="file" disabled={isRunning} onChange={({ target }) => choose(target)} />
      </label>
      {isRunning && (
        <progress
          className="import-progress"
          aria-label={say(TEXTS.title)}
          max={run.parts || 1}
          value={run.parts === 0 ? undefined : run.taken.length + run.refused.length}
        />
      )}
      {run?.ended && <Verdict run={run} />}
      {run?.ended && run.refused.includes("outbox_rescued") && (
        <>
          <p>{say(TEXTS.rescuedAdvice)}</p>
          <Button variant="primary" onClick={() => void start(run.file, true)}>
            {say(TEXTS.takeRescued)}
          </Button>
        </>
      )}
      {run && <Account taken={run.taken} />}
    </Dialog>
  );
}

export function OutboxImport(): ReactNode {
  const { say } = useLocale();
  const [open, setOpen] = useState(false);
  if (!useOffice().can("importOutboxPart")) return null;
  return (
    <>
      <Button icon={FileUp} onClick={() => setOpen(true)}>
        {say(TEXTS.title)}
      </Button>
      {open && <ImportDialog onClose={() => setOpen(false)} />}
    </>
  );
}
