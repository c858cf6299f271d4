import { createItem, type PoItem, parsePo, stringifyPo } from "pofile-ts";
import { idOf } from "./phrase.ts";
import { faultOf } from "./po.ts";

/** One call of `phrase` in the source. */
export interface Use {
  readonly english: string;
  readonly context: string | null;
  readonly file: string;
}

/** By code unit and not by locale, so that every machine writes the same file. */
function compare(a: PoItem, b: PoItem): number {
  const [first, second] = [`${a.msgid}\0${a.msgctxt ?? ""}`, `${b.msgid}\0${b.msgctxt ?? ""}`];
  return first < second ? -1 : Number(first > second);
}

function entriesFor(uses: readonly Use[], stored: readonly PoItem[]): PoItem[] {
  const known = new Map(stored.map((item) => [idOf(item.msgid, item.msgctxt), item]));
  const byId = Map.groupBy(uses, ({ english, context }) => idOf(english, context));
  const used = [...byId].flatMap(([id, [use, ...others]]) => {
    if (use === undefined) return [];
    const references = [...new Set([use, ...others].map(({ file }) => file))].sort();
    const item = known.get(id) ?? { ...createItem(), msgid: use.english, msgctxt: use.context, msgstr: [""] };
    return [{ ...item, references, obsolete: false }];
  });
  // A reworded text is a new entry, and its old translation is the best start for the new one.
  const unfinished = used.some(({ msgstr }) => !msgstr[0]);
  const unused = [...known].flatMap(([id, item]) =>
    unfinished && !byId.has(id) && item.msgstr[0] ? [{ ...item, references: [], obsolete: true }] : [],
  );
  return [...used.sort(compare), ...unused.sort(compare)];
}

/** A PO file's text, brought up to date with the source. It holds no line number and no date, which would conflict. */
export function updateCatalogue(po: string, language: string, uses: readonly Use[]): string {
  const stored = parsePo(po);
  const headers = {
    Language: language,
    "MIME-Version": "1.0",
    "Content-Type": "text/plain; charset=UTF-8",
    "Content-Transfer-Encoding": "8bit",
  };
  const items = entriesFor(uses, stored.items);
  return stringifyPo({ ...stored, headers, headerOrder: Object.keys(headers), items }, { foldLength: 0 });
}

/** What keeps a PO file from being the whole and current translation of the source. */
export function checkCatalogue(po: string, language: string, uses: readonly Use[]): string[] {
  const stored = parsePo(po).items;
  const used = new Set(uses.map(({ english, context }) => idOf(english, context)));
  const faults = [
    ...entriesFor(uses, stored).flatMap((item) => {
      const fault = item.obsolete ? null : faultOf(item, language);
      return fault === null ? [] : [`"${item.msgid}" ${fault}`];
    }),
    ...stored
      .filter(({ msgid, msgctxt }) => !used.has(idOf(msgid, msgctxt)))
      .map(({ msgid }) => `"${msgid}" is no longer in the source`),
  ];
  const stale = faults.length === 0 && po !== updateCatalogue(po, language, uses);
  return stale ? ["its order, layout or list of source files is out of date"] : faults;
}
