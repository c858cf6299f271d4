const DAY_MS = 86_400_000;
/** Every time zone's days start on a quarter of an hour. */
const QUARTER_SECONDS = 900;
const MOST_REMEMBERED = 4096;

/** Formatting a date is slow, and a batch asks for the same few again and again. */
function remembering<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    const found = known.get(key);
    if (found !== undefined) return found;
    if (known.size === MOST_REMEMBERED) known.clear();
    const value = compute(key);
    known.set(key, value);
    return value;
  };
}

const daysIn = remembering((timeZone: string) => {
  const format = new Intl.DateTimeFormat("en-US", { timeZone, year: "numeric", month: "2-digit", day: "2-digit" });
  return remembering((quarter: number) => {
    const [month, day, year] = format.format(quarter * QUARTER_SECONDS * 1000).split("/");
    return `${year}-${month}-${day}`;
  });
});

/** The calendar day in a time zone, as `2026-07-04`. */
export function dayOf(seconds: number, timeZone: string): string {
  return daysIn(timeZone)(Math.floor(seconds / QUARTER_SECONDS));
}

/** The ISO week of a day from `dayOf`, as `2026-W27`. A week belongs to the year of its Thursday. */
export const weekOf: (day: string) => string = remembering((day) => {
  const date = new Date(`${day}T00:00:00Z`);
  const thursday = new Date(date.getTime() + (3 - ((date.getUTCDay() + 6) % 7)) * DAY_MS);
  const year = thursday.getUTCFullYear();
  const week = Math.floor((thursday.getTime() - Date.UTC(year, 0, 1)) / (7 * DAY_MS)) + 1;
  return `${year}-W${String(week).padStart(2, "0")}`;
});
