import { type Locale, matcherOf, type Option, type Phrase, phrase, SelectField, useLocale } from "@taptill/ui-kit";
import { type ComponentProps, isValidElement, type ReactNode, useState } from "react";
import { spell, type Text } from "./text.ts";

/** A list with more entries than this has a search. */
export const LONG_LIST = 10;

export const NO_MATCH = phrase("Nothing matches the search.");
const SEARCH = phrase("Search the list");

interface SearchBoxProps {
  readonly label?: Phrase | undefined;
  /** For a box that is too narrow for its label. */
  readonly short?: boolean;
  readonly value: string;
  readonly onChange: (query: string) => void;
}

export function SearchBox({ label = SEARCH, short, value, onChange }: SearchBoxProps): ReactNode {
  const { say } = useLocale();
  const text = say(label);
  return (
    <div className="field search-box">
      <input
        type="search"
        aria-label={text}
        placeholder={short ? say(phrase("Search")) : text}
        maxLength={120}
        value={value}
        onChange={(event) => onChange(event.target.value)}
        // Enter ends a search. It must not send the form around it.
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
      />
    </div>
  );
}

/** The words that a table's cell shows, also where a label or a link holds them. */
export function wordsIn(locale: Locale, cell: ReactNode): string {
  if (typeof cell === "string" || typeof cell === "number") return String(cell);
  if (Array.isArray(cell)) return cell.map((part) => wordsIn(locale, part)).join(" ");
  if (!isValidElement<{ children?: ReactNode; of?: readonly [Text]; cardId?: string; id?: number }>(cell)) return "";
  const { children, of, cardId, id } = cell.props;
  return wordsIn(locale, [children, of && spell(locale, of[0]), cardId, id && `#${id}`]);
}

/** A select that has a search when it is long. Typing narrows it, and moves the choice to the first match. */
export function Picker<Value>(props: ComponentProps<typeof SelectField<Value>>): ReactNode {
  const { say } = useLocale();
  const [query, setQuery] = useState("");
  const { options, value, onChange, hint } = props;
  if (options.length <= LONG_LIST) return <SelectField {...props} />;
  const matching = (text: string): Option<Value>[] => options.filter(({ label }) => matcherOf(text)(label));
  const found = new Set(matching(query));
  function search(text: string): void {
    setQuery(text);
    const matches = matching(text);
    if (matches[0] && !matches.some((option) => option.value === value)) onChange(matches[0].value);
  }
  return (
    <div className="picker">
      <SelectField
        {...props}
        hint={found.size === 0 ? say(NO_MATCH) : hint}
        options={options.filter((option) => found.has(option) || option.value === value)}
      />
      <SearchBox short value={query} onChange={search} />
    </div>
  );
}
