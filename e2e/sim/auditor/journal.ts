/** One entry of the exported hledger journal. */
export interface Entry {
  readonly id: number;
  /** What each account receives, in the smallest unit. */
  readonly postings: ReadonlyMap<string, number>;
}

const HEADING = /^\d{4}-\d\d-\d\d \* \((\d+)\) /;
const POSTING = /^ {4}(\S.*?) {2}(-?\d+)(?:\.(\d+))? [A-Z]{3}$/;
const PREAMBLE = /^(;|decimal-mark |commodity |$)/;

/** Throws on a line that it does not understand, so that no money is ever skipped. */
export function parseJournal(text: string): Entry[] {
  const entries: { id: number; postings: Map<string, number> }[] = [];
  for (const line of text.split("\n")) {
    const [, id] = HEADING.exec(line) ?? [];
    const [, account, whole, fraction = ""] = POSTING.exec(line) ?? [];
    const postings = entries.at(-1)?.postings;
    if (id !== undefined) entries.push({ id: Number(id), postings: new Map() });
    else if (account !== undefined && postings)
      postings.set(account, (postings.get(account) ?? 0) + Number(whole + fraction));
    else if (!PREAMBLE.test(line)) throw new Error(`The journal has a line that is no part of an entry: ${line}`);
  }
  return entries;
}

export function describePostings(postings: Iterable<readonly [string, number]>): string {
  const moving = [...postings].filter(([, amount]) => amount !== 0);
  return moving.sort().join(" ") || "nothing";
}

export function sum<Item>(items: Iterable<Item>, value: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += value(item);
  return total;
}
