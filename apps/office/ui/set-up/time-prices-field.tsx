import { areApart, MAX_TIME_PRICES, parseAmount, type TimePrice } from "@taptill/protocol";
import { AmountField, Button, IconButton, phrase, TextField } from "@taptill/ui-kit";
import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { type Control, type Field, MAX_AMOUNT } from "../forms/fields.tsx";
import { WORDS } from "../words.ts";

export const TIME_PRICES = phrase("Prices by time of day");

const TEXTS = {
  hint: phrase("Every day, in the edition’s time zone. A span may run over midnight."),
  from: phrase("From"),
  until: phrase("Until"),
  add: phrase("Add a time"),
  remove: phrase("Remove this time"),
  incomplete: phrase("Give each line two times and a price."),
  overlap: phrase("Times must not overlap, nor end when they begin."),
};

type Row = Readonly<Record<keyof TimePrice, string>>;

function Rows({ locale: { say }, label, hint, error, value, onChange }: Control): ReactNode {
  const rows: Row[] = JSON.parse(value);
  const set = (next: readonly Row[]): void => onChange(JSON.stringify(next));
  const bind = (row: Row, place: number, part: keyof Row): { value: string; onChange: (text: string) => void } => ({
    value: row[part],
    onChange: (text) => set(rows.with(place, { ...row, [part]: text })),
  });
  return (
    <fieldset className="field time-prices">
      <legend>{label}</legend>
      {[...rows.entries()].map(([place, row]) => (
        <div key={place}>
          <TextField type="time" label={say(TEXTS.from)} {...bind(row, place, "from")} />
          <TextField type="time" label={say(TEXTS.until)} {...bind(row, place, "to")} />
          <AmountField label={say(WORDS.price)} {...bind(row, place, "price")} />
          <IconButton icon={X} label={say(TEXTS.remove)} onClick={() => set(rows.toSpliced(place, 1))} />
        </div>
      ))}
      {rows.length < MAX_TIME_PRICES && (
        <Button icon={Plus} onClick={() => set([...rows, { from: "", to: "", price: "" }])}>
          {say(TEXTS.add)}
        </Button>
      )}
      <p className="field-note" data-error={error !== undefined}>
        {error ?? (rows.length > 0 && hint)}
      </p>
    </fieldset>
  );
}

export function timePricesField(initial: readonly TimePrice[]): Field<TimePrice[]> {
  return {
    label: TIME_PRICES,
    hint: TEXTS.hint,
    initial: ({ typed }) => JSON.stringify(initial.map((span) => ({ ...span, price: typed(span.price) }))),
    read(draft, { currency }) {
      const rows: Row[] = JSON.parse(draft);
      const value = rows.map((row) => ({ ...row, price: parseAmount(row.price, currency) ?? -1 }));
      if (value.some(({ from, to, price }) => !from || !to || price < 0 || price > MAX_AMOUNT)) {
        return { error: TEXTS.incomplete };
      }
      return areApart(value) ? { value } : { error: TEXTS.overlap };
    },
    render: (control) => <Rows {...control} />,
  };
}
