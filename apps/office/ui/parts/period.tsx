import { reportDayOf } from "@taptill/protocol";
import { phrase, Segmented, TextField, useLocale } from "@taptill/ui-kit";
import { type ReactNode, useState } from "react";
import { useOffice } from "../api/office.ts";

const PERIODS = [
  ["all", phrase("Whole edition")],
  ["today", phrase("Today")],
  ["chosen", phrase("Dates")],
] as const;

export interface Period {
  readonly from?: string | undefined;
  readonly to?: string | undefined;
}

/** Days as the edition counts them. */
export function usePeriod(): [Period, picker: ReactNode] {
  const { say, timeZone } = useLocale();
  const { session, edition } = useOffice();
  const today = reportDayOf(session.now, edition ?? { timeZone });
  const [kind, setKind] = useState<(typeof PERIODS)[number][0]>("all");
  const [from, setFrom] = useState(today);
  const [to, setTo] = useState(today);
  const whole = (day: string): string | undefined => (/^[12]\d{3}-\d\d-\d\d$/.test(day) ? day : undefined);
  const period = { all: {}, today: { from: today, to: today }, chosen: { from: whole(from), to: whole(to) } }[kind];
  return [
    period,
    <div className="cluster filters" key="period">
      {kind === "chosen" && (
        <>
          <TextField type="date" label={say(phrase("From"))} value={from} onChange={setFrom} />
          <TextField type="date" label={say(phrase("To"))} value={to} onChange={setTo} />
        </>
      )}
      <Segmented
        label={say(phrase("Period"))}
        options={PERIODS.map(([value, label]) => ({ value, label: say(label) }))}
        value={kind}
        onChange={setKind}
      />
    </div>,
  ];
}
