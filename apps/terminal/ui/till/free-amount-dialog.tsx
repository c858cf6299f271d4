import { phrase, SelectField, TextField, useLocale } from "@taptill/ui-kit";
import { type ReactNode, useState } from "react";
import { useCommand } from "../connection/commands.ts";
import { useAssignment } from "../connection/frames.ts";
import { AmountDialog } from "../shell/amount-dialog.tsx";
import { WORDS } from "../words.ts";

export const FREE_AMOUNT = phrase("Free amount");

const TEXTS = {
  name: phrase("What for (optional)"),
  add: phrase("Add to basket"),
};

export function FreeAmountDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const { say, percent } = useLocale();
  const { products } = useAssignment();
  const { run, failure } = useCommand();
  // The rate that most of this merchant's products have comes first.
  const byUse = [...Map.groupBy(products, (product) => product.vatRate)].sort(([, a], [, b]) => b.length - a.length);
  const rates = [...new Set([...byUse.map(([rate]) => rate), 0])];
  const [vatRate, setVatRate] = useState(rates[0] ?? 0);
  const [name, setName] = useState("");

  async function add(amount: number): Promise<void> {
    if (await run("addFreeAmount", { amount, vatRate, name: name.trim() || say(FREE_AMOUNT) })) onClose();
  }

  return (
    <AmountDialog
      title={say(FREE_AMOUNT)}
      label={say(WORDS.amount)}
      confirm={say(TEXTS.add)}
      failure={failure}
      onConfirm={add}
      onClose={onClose}
    >
      <TextField label={say(TEXTS.name)} maxLength={120} value={name} onChange={setName} />
      <SelectField
        label={say(WORDS.vat)}
        options={rates.map((rate) => ({ value: rate, label: percent(rate) }))}
        value={vatRate}
        onChange={setVatRate}
      />
    </AmountDialog>
  );
}
