import { type Locale, phrase, useLocale } from "@taptill/ui-kit";
import { type ReactNode, useState } from "react";
import type { OutputOf } from "../api/office.ts";
import { dayName } from "../parts/text.ts";
import { WORDS } from "../words.ts";

const DAY_SECONDS = 86_400;
const MIN_BARS = 24;
const AXIS_LABELS = 6;

export const PURCHASES = phrase("{count, plural, one {# purchase} other {# purchases}}");

/** A round step that cuts the range into about four parts. */
function gridStep(range: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(range / 4, 1)));
  return ([1, 2, 5].find((factor) => factor * power * 4 >= range) ?? 10) * power;
}

function barName(locale: Locale, start: number, stepSeconds: number): { short: string; long: string } {
  if (stepSeconds >= DAY_SECONDS) {
    const last = stepSeconds > DAY_SECONDS ? ` – ${dayName(locale, (start + stepSeconds - DAY_SECONDS) * 1000)}` : "";
    return {
      short: dayName(locale, start * 1000, { day: "numeric", month: "short" }),
      long: dayName(locale, start * 1000) + last,
    };
  }
  const weekday = new Date(start * 1000).toLocaleDateString(locale.tag, {
    weekday: "short",
    timeZone: locale.timeZone,
  });
  return {
    short: `${weekday} ${locale.time(start)}`,
    long: `${locale.dateTime(start)} – ${locale.time(start + stepSeconds)}`,
  };
}

export function TimeChart({ bars, stepSeconds }: Pick<OutputOf<"getSales">, "bars" | "stepSeconds">): ReactNode {
  const locale = useLocale();
  const { say, money, currency, tag } = locale;
  const [pointed, setPointed] = useState<number | null>(null);
  // The first minutes of an event would otherwise be one bar as wide as the screen.
  const first = bars[0]?.start ?? 0;
  const padding = Array.from({ length: Math.max(MIN_BARS - bars.length, 0) }, (_, index) => ({
    start: first - (index + 1) * stepSeconds,
    gross: 0,
    purchases: 0,
  }));
  const shown = [...padding.reverse(), ...bars].map((bar) => ({
    ...bar,
    name: barName(locale, bar.start, stepSeconds),
  }));

  const values = shown.map(({ gross }) => gross);
  const step = gridStep(Math.max(...values, 0) - Math.min(...values, 0));
  const [low, high] = [
    Math.floor(Math.min(...values, 0) / step) * step,
    Math.ceil(Math.max(...values, 1) / step) * step,
  ];
  const share = (value: number): string => `${(value / (high - low)) * 100}%`;
  const lines = Array.from({ length: (high - low) / step + 1 }, (_, index) => low + index * step);
  const compact = new Intl.NumberFormat(tag, { notation: "compact", maximumFractionDigits: 2 });
  const every = Math.ceil(shown.length / AXIS_LABELS);
  const inFocus =
    shown.find(({ start }) => start === pointed) ?? shown.reduce((best, bar) => (bar.gross > best.gross ? bar : best));

  return (
    <figure className="time-chart">
      <figcaption>
        <span className="soft">
          {pointed === null && `${say(phrase("Peak"))} · `}
          {inFocus.name.long}
        </span>
        <strong>{money(inFocus.gross)}</strong>
        <span className="soft">{say(PURCHASES, { count: inFocus.purchases })}</span>
      </figcaption>
      <div className="plot" aria-hidden onPointerLeave={(event) => event.pointerType === "mouse" && setPointed(null)}>
        {lines.map((value) => (
          <span key={value} className="grid-line" style={{ bottom: share(value - low) }}>
            <span>{compact.format(value / 10 ** currency.decimals)}</span>
          </span>
        ))}
        {shown.map(({ start, gross, name }, index) => (
          <div
            key={start}
            className="slot"
            data-focus={start === inFocus.start}
            onPointerEnter={() => setPointed(start)}
          >
            <span
              className="bar"
              data-negative={gross < 0}
              style={{ height: share(Math.abs(gross)), bottom: share(Math.min(gross, 0) - low) }}
            />
            {index % every === 0 && index < shown.length - every / 2 && <span className="tick">{name.short}</span>}
          </div>
        ))}
      </div>
      <div className="visually-hidden">
        <table aria-label={say(WORDS.sales)}>
          <tbody>
            {shown
              .filter(({ gross }) => gross !== 0)
              .map(({ start, gross, name }) => (
                <tr key={start}>
                  <th scope="row">{name.long}</th>
                  <td>{money(gross)}</td>
                </tr>
              ))}
          </tbody>
        </table>
      </div>
    </figure>
  );
}

interface Rank {
  readonly name: string;
  readonly note: string;
  readonly gross: number;
}

export function RankChart({ ranks }: { readonly ranks: readonly Rank[] }): ReactNode {
  const { money } = useLocale();
  const highest = Math.max(...ranks.map(({ gross }) => gross), 1);
  return (
    <ol className="rank-chart">
      {ranks
        .map((rank, place) => ({ ...rank, place }))
        .map(({ name, note, gross, place }) => (
          <li key={place}>
            <span>
              {name} <span className="soft">{note}</span>
            </span>
            <strong>{money(gross)}</strong>
            <span className="track">
              <span style={{ width: `${(Math.max(gross, 0) / highest) * 100}%` }} />
            </span>
          </li>
        ))}
    </ol>
  );
}
