import { MAX_AT_ONCE, nameKey, type Remark, type TableReading } from "@taptill/contract/office";
import { PIN_PATTERN } from "@taptill/protocol/pin";
import {
  anyOf,
  type Column,
  cellOf,
  codeOf,
  keyOf,
  type Layout,
  placed,
  readTable,
  remark,
  SHORT_LIST,
  type Table,
  type TableOptions,
  textProblem,
  title,
  Unreadable,
  yesOrNo,
} from "@taptill/tables";

const MAX_NAME_LENGTH = 120;

const SUPERVISOR =
  anyOf(`supervisor superviseur superviseuse aufsicht schichtleitung schichtleiter schichtleiterin leitung
  responsable pengawas penyelia manager lead teamLead shiftLead`);
const OPERATOR =
  anyOf(`operator opérateur opératrice volunteer volunteers bénévole helfer helferin relawan petugas staff
  mitarbeiter mitarbeiterin cashier kasir caissier bediener bedienung crew person`);

const TITLES = {
  name: [
    title(anyOf("fullName displayName vollständigerName nomComplet namaLengkap"), `${OPERATOR}name`),
    title(
      anyOf(
        "name nom nama nombre nome naam lastName surname familyName nachname familienname nomDeFamille namaBelakang",
      ),
    ),
    title(OPERATOR),
  ],
  firstName: [title(anyOf("firstName givenName forename vorname prénom namaDepan voornaam"))],
  supervisor: [title(`(?:is)?${SUPERVISOR}`), title(anyOf("role rolle rôle peran funktion fonction jabatan"))],
  worksAt: [
    title(anyOf("worksAt arbeitetBei travailleÀ bekerjaDi workplace einsatzort arbeitsort affectation")),
    title(
      anyOf(
        "position positions posisi poste merchant händler commerçant pedagang standort standorte stand stall place location ort lieu lokasi",
      ),
    ),
  ],
  pin: [title(anyOf("pin pinCode codePin kodePin"))],
};
type Field = keyof typeof TITLES;

const OPERATOR_LIST: Layout<Field> = {
  titles: TITLES,
  choosable: ["name", "firstName", "supervisor", "worksAt", "pin"],
  required: [["name", "firstName"]],
  limits: SHORT_LIST,
  // "Volunteer" may also stand over the volunteers' numbers.
  fits: (field, values) => field !== "name" || !values.every((text) => /^\d+$/.test(text)),
};

const EVERYWHERE = title("", anyOf("all any everywhere alle überall partout tous semua"));

export interface Workplaces {
  readonly merchantIds: number[];
  readonly positionIds: number[];
}

type Places = Readonly<Record<"merchants" | "positions", readonly { id: number; name: string }[]>>;

/** What the file has no column for is absent. */
export interface ListedOperator extends Partial<Workplaces> {
  readonly row: number;
  readonly name: string;
  readonly supervisor?: boolean;
  readonly pin?: string;
}

/** A name is a merchant's, a position's, or what several positions are called before their numbers. */
function findPlace(name: string, { merchants, positions }: Places): Workplaces | null {
  const idsOf = (rows: Places["positions"], stemOf = (text: string): string => text): number[] =>
    rows.filter((row) => nameKey(stemOf(row.name)) === nameKey(name)).map(({ id }) => id);
  const merchantIds = idsOf(merchants);
  if (merchantIds.length > 0) return { merchantIds, positionIds: [] };
  const positionIds = [idsOf(positions), idsOf(positions, (text) => text.replace(/ \d+$/, ""))].find(
    (ids) => ids.length > 0,
  );
  return positionIds ? { merchantIds, positionIds } : null;
}

function readWorkplaces(text: string, places: Places): Workplaces | Remark {
  const whole = findPlace(text, places);
  if (whole || (EVERYWHERE.test(keyOf(text)) && !/[^\p{L} *-]/u.test(text)))
    return whole ?? { merchantIds: [], positionIds: [] };
  const names = text.split(text.includes(";") ? ";" : ",").filter((name) => name.trim() !== "");
  const found = names.map((name) => findPlace(name, places));
  if (found.includes(null) || found.length === 0)
    return remark("unknown_place", names[found.indexOf(null)]?.trim() ?? text);
  const all = (kind: keyof Workplaces): number[] => [...new Set(found.flatMap((place) => place?.[kind] ?? []))];
  return { merchantIds: all("merchantIds"), positionIds: all("positionIds") };
}

/** Under "Role" any job may stand, and only a supervisor's title counts. Under "Supervisor" a name may stand too. */
function readSupervisor(text: string, column: Column): boolean | Remark {
  if (title(SUPERVISOR).test(keyOf(text))) return true;
  const isRole = column.field !== "supervisor" || column.rank > 0;
  if (isRole && column.values.some((value) => yesOrNo(value) === null)) return false;
  const isPlain = text === "" || text === "-" || title(OPERATOR).test(keyOf(text));
  return yesOrNo(text) ?? (isPlain ? false : remark("not_a_role", text));
}

function readRows(table: Table<Field>, { problems, notes }: TableReading, places: Places): ListedOperator[] {
  if (table.body.length === 0) throw new Unreadable(remark("no_operators"));
  if (table.body.length > MAX_AT_ONCE) throw new Unreadable(remark("too_many_rows", MAX_AT_ONCE));
  const [firstName, role, worksAt, pins] = (["firstName", "supervisor", "worksAt", "pin"] as const).map((field) =>
    table.only(field),
  );
  let names = table.first("name");
  const [only, ...others] = table.spare;
  if (!names && !firstName && only && others.length === 0) {
    names = table.use("name", only);
    notes.push(remark("guessed_name", only.label, only.values[0] ?? ""));
  }
  if (!names && !firstName) throw table.missing("name");
  table.noteUnused();

  const firstRows = new Map<string, number>();
  return table.body.flatMap((row) => {
    const stray = table.strayCell(row);
    const [first, last] = [cellOf(row, firstName), cellOf(row, names)];
    const name =
      ` ${last.text} `.includes(` ${first.text} `) && last.text !== first.text
        ? last.text
        : `${first.text} ${last.text}`.trim();
    const firstRow = firstRows.get(nameKey(name)) ?? row.number;
    firstRows.set(nameKey(name), firstRow);
    const repeated = firstRow === row.number ? null : remark("repeated_operator", name, firstRow);
    const supervisor = role && readSupervisor(cellOf(row, role).text, role);
    const workplaces = worksAt && readWorkplaces(cellOf(row, worksAt).text, places);
    const pin = codeOf(cellOf(row, pins));
    const found: [Column | undefined, Remark | Workplaces | boolean | null | undefined][] = [
      [undefined, stray && remark("shifted_row", stray.text)],
      [
        names ?? firstName,
        name === "" ? remark("missing_value") : (textProblem({ ...last, text: name }, MAX_NAME_LENGTH) ?? repeated),
      ],
      [role, supervisor],
      [worksAt, workplaces],
      [pins, pin !== "" && !PIN_PATTERN.test(pin) && remark("not_a_pin")],
    ];
    const own = found.flatMap(([column, said]) =>
      typeof said === "object" && said !== null && "code" in said ? [placed(said, row, column)] : [],
    );
    problems.push(...own);
    if (own.length > 0) return [];
    return {
      row: row.number,
      name,
      ...workplaces,
      ...(role && { supervisor: supervisor === true }),
      ...(pin && { pin }),
    };
  });
}

export function readOperators(
  file: Uint8Array,
  places: Places,
  options: TableOptions,
): Promise<TableReading & { items: ListedOperator[] }> {
  return readTable(file, OPERATOR_LIST, options, (table, reading) => readRows(table, reading, places));
}
