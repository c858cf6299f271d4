import { Button, phrase, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { useCommand } from "../connection/commands.ts";
import { useView } from "../connection/frames.ts";
import { AmountDialog } from "../shell/amount-dialog.tsx";
import { WORDS } from "../words.ts";
import { roundedTotals } from "./tips.ts";

const TEXTS = {
  add: phrase("Add tip"),
  roundUp: phrase("Round up to"),
};

export function TipDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const { say, figure, currency } = useLocale();
  const { run, failure } = useCommand();
  const { lines, total } = useView().basket;
  const due = total - (lines.find(({ kind }) => kind === "tip")?.unitPrice ?? 0);
  const totals = roundedTotals(due, currency);

  async function add(amount: number): Promise<void> {
    if (await run("setTip", { amount })) onClose();
  }

  return (
    <AmountDialog
      title={say(WORDS.tip)}
      label={say(WORDS.tip)}
      confirm={say(TEXTS.add)}
      failure={failure}
      onConfirm={add}
      onClose={onClose}
    >
      {totals.length > 0 && (
        <fieldset className="round-ups">
          <legend>{say(TEXTS.roundUp)}</legend>
          {totals.map((rounded) => (
            <Button key={rounded} onClick={() => add(rounded - due)}>
              {figure(rounded)}
            </Button>
          ))}
        </fieldset>
      )}
    </AmountDialog>
  );
}
