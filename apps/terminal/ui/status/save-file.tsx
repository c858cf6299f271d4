import { Notice, phrase, useLocale } from "@taptill/ui-kit";
import { type ReactNode, useState } from "react";
import type { DesktopEvents } from "../../contract/desktop.ts";
import { hearDesktop, IN_ELECTRON } from "../connection/desktop-events.ts";
import { FailureNotice } from "../connection/failures.tsx";
import type { Failure } from "../connection/send.ts";

const TEXTS = {
  completed: phrase("{name} is saved"),
  cancelled: phrase("Nothing was saved"),
  interrupted: phrase("The file could not be written. Choose another folder."),
  handed_over: phrase("Look for {name} in this browser's downloads"),
};
const TONES = { completed: "good", cancelled: "warn", interrupted: "bad", handed_over: "neutral" } as const;

/** A browser reads the file only once a folder has been chosen. */
const KEEP_FILE_MS = 600_000;

/** A browser never tells a page what became of a download. */
type Ending = DesktopEvents["taptill-download"]["state"] | "handed_over";

interface Ended {
  readonly name: string;
  readonly ending: Ending;
}

interface Saving {
  readonly busy?: true;
  readonly failure?: Failure;
  readonly ended?: Ended;
}

function download(name: string, content: readonly BlobPart[]): Promise<Ended> {
  const href = URL.createObjectURL(new Blob([...content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
  return new Promise((resolve) => {
    if (!IN_ELECTRON) return resolve({ name, ending: "handed_over" });
    const stop = hearDesktop("taptill-download", (ended) => {
      if (ended.name !== name) return;
      stop();
      resolve({ name: ended.path, ending: ended.state });
    });
  });
}

/** `save` names the file `STEM-DATE-TIME.EXTENSION`. */
export function useSaveFile(
  stem: string,
  extension: string,
  make: () => Promise<BlobPart[] | Failure>,
): Saving & { save(): Promise<void> } {
  const [saving, setSaving] = useState<Saving>({});
  async function save(): Promise<void> {
    setSaving({ busy: true });
    const stamp = new Date().toISOString().slice(0, 16).replace(/[-:]/g, "").replace("T", "-");
    const name = `${stem}-${stamp}.${extension}`;
    const made = await make();
    setSaving(Array.isArray(made) ? { ended: await download(name, made) } : { failure: made });
  }
  return { ...saving, save };
}

/** `next` says what to do with the file, if there may be one. */
export function SavingNotice({ saving, next }: { readonly saving: Saving; readonly next: string }): ReactNode {
  const { say } = useLocale();
  if (!saving.ended) return <FailureNotice failure={saving.failure ?? null} />;
  const { name, ending } = saving.ended;
  if (ending === "cancelled" || ending === "interrupted")
    return <Notice tone={TONES[ending]} title={say(TEXTS[ending])} />;
  return (
    <Notice tone={TONES[ending]} title={say(TEXTS[ending], { name })}>
      {next}
    </Notice>
  );
}
