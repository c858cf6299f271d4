import { Button, matcherOf, type Option, phrase, useLocale } from "@taptill/ui-kit";
import { type ReactNode, useState } from "react";
import { LONG_LIST, NO_MATCH, SearchBox } from "../parts/search.tsx";
import { WORDS } from "../words.ts";

interface ChecklistProps {
  readonly label: string;
  readonly options: readonly Option<number>[];
  readonly chosen: readonly number[];
  readonly onChange: (chosen: number[]) => void;
  /** The note below it. */
  readonly children?: ReactNode;
}

/** A long one has a search, and its buttons then tick or clear only what was found. */
export function Checklist({ label, options, chosen, onChange, children }: ChecklistProps): ReactNode {
  const { say } = useLocale();
  const [query, setQuery] = useState("");
  const matches = matcherOf(query);
  const shown = options.filter((option) => matches(option.label));
  const shownIds = shown.map(({ value }) => value);
  const without = (ids: readonly number[]): number[] => chosen.filter((id) => !ids.includes(id));
  const isLong = options.length > LONG_LIST;
  return (
    <fieldset className="field checklist">
      <legend>{isLong ? `${label} (${chosen.length} / ${options.length})` : label}</legend>
      {isLong && (
        <section className="checklist-tools">
          <SearchBox value={query} onChange={setQuery} />
          <Button onClick={() => onChange([...without(shownIds), ...shownIds])}>{say(phrase("Tick all"))}</Button>
          <Button onClick={() => onChange(without(shownIds))}>{say(phrase("Clear"))}</Button>
        </section>
      )}
      <div>
        {shown.length === 0 && <p className="soft">{say(options.length === 0 ? WORDS.none : NO_MATCH)}</p>}
        {shown.map(({ value: id, label: title }) => (
          <label key={id}>
            <input
              type="checkbox"
              checked={chosen.includes(id)}
              onChange={({ target }) => onChange(target.checked ? [...chosen, id] : without([id]))}
            />
            {title}
          </label>
        ))}
      </div>
      {children}
    </fieldset>
  );
}
