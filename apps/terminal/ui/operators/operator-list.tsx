import { Button, matcherOf, phrase, TextField, useLocale } from "@taptill/ui-kit";
import { Lock, ShieldCheck, UserRound } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import type { OperatorView } from "../../contract/view.ts";
import { WORDS } from "../words.ts";

const TEXTS = {
  find: phrase("Find your name"),
  initial: phrase("First letter"),
  nobody: phrase("Nobody of that name works here. Ask the organiser to add you to this position."),
  lockedUntil: phrase("Locked until {time}"),
};

/** More names than this do not fit without scrolling. */
const SHORT_LIST = 6;

interface OperatorListProps {
  readonly operators: readonly OperatorView[];
  readonly chosenId: number | undefined;
  readonly onChoose: (id: number) => void;
  /** The list has changed, so the chosen name may be out of sight. */
  readonly onSearch: () => void;
}

function initialOf({ name }: OperatorView): string {
  return [...name.normalize("NFKD")][0]?.toUpperCase() ?? "";
}

/** In alphabetical order. A long list has a search for a keyboard, and its first letters for a touch screen. */
export function OperatorList({ operators, chosenId, onChoose, onSearch }: OperatorListProps): ReactNode {
  const { say, time, tag } = useLocale();
  const [{ query, initial }, setFilter] = useState({ query: "", initial: "" });
  const sorted = operators.toSorted((a, b) => a.name.localeCompare(b.name, tag, { numeric: true }));
  const matches = matcherOf(query);
  const found = sorted.filter((one) => matches(one.name) && ["", initialOf(one)].includes(initial));
  const isLong = operators.length > SHORT_LIST;

  function filter(next: { query: string; initial: string }): void {
    setFilter(next);
    onSearch();
  }

  function chooseByEnter(event: KeyboardEvent): void {
    if (event.key !== "Enter") return;
    event.preventDefault();
    const meant = found.find(({ name }) => matcherOf(name)(query)) ?? (found.length === 1 ? found[0] : undefined);
    if (meant) onChoose(meant.id);
  }

  return (
    <>
      {isLong && (
        <>
          <TextField
            autoFocus
            data-autofocus
            type="search"
            label={say(TEXTS.find)}
            maxLength={120}
            value={query}
            onChange={(text) => filter({ query: text, initial: "" })}
            onKeyDown={chooseByEnter}
          />
          <fieldset className="initials" aria-label={say(TEXTS.initial)}>
            {[...new Set(sorted.map(initialOf))].map((letter) => (
              <Button
                key={letter}
                aria-pressed={letter === initial}
                onClick={() => filter({ query: "", initial: letter === initial ? "" : letter })}
              >
                {letter}
              </Button>
            ))}
          </fieldset>
        </>
      )}
      <fieldset key={query + initial} className="operators" data-long={isLong} aria-label={say(WORDS.operator)}>
        {found.length === 0 && <p className="soft">{say(TEXTS.nobody)}</p>}
        {found.map(({ id, name, supervisor, lockedUntil }) => (
          <Button
            key={id}
            icon={lockedUntil !== null ? Lock : supervisor ? ShieldCheck : UserRound}
            aria-pressed={id === chosenId}
            onClick={() => onChoose(id)}
          >
            <span>
              {name} {lockedUntil !== null && <small>{say(TEXTS.lockedUntil, { time: time(lockedUntil) })}</small>}
            </span>
          </Button>
        ))}
      </fieldset>
    </>
  );
}
