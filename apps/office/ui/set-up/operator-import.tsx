import { Button, Dialog, phrase, useLocale } from "@taptill/ui-kit";
import { type ReactNode, useState } from "react";
import { nameOf, type OutputOf, type RowOf, useData, useOffice } from "../api/office.ts";
import { useForms } from "../forms/form-host.tsx";
import { Label } from "../parts/layout.tsx";
import { Slips } from "../parts/slips.tsx";
import { Table } from "../parts/table.tsx";
import { WORDS } from "../words.ts";
import { CHANGES, ImportDialog, ROW } from "./import-dialog.tsx";

export const IMPORT_OPERATORS = phrase("Import operators");
export const WORKS_AT = phrase("Works at");

/** The template's. A translation must be a title that the import knows. */
const COLUMN_TITLES = [
  phrase("Name", "column title"),
  phrase("Supervisor", "column title"),
  phrase("Works at", "column title"),
];

const FIELDS = {
  name: WORDS.name,
  firstName: phrase("First name"),
  supervisor: WORDS.supervisor,
  worksAt: WORKS_AT,
  pin: phrase("PIN"),
};

type Workplaces = Pick<RowOf<"listOperators">, "merchantIds" | "positionIds">;

export function useWorkplaceNames(): (operator: Workplaces) => string {
  const { say } = useLocale();
  const merchants = useData("listMerchants", {});
  const positions = useData("listPositions", {});
  return ({ merchantIds, positionIds }) =>
    [...merchantIds.map((id) => nameOf(merchants, id)), ...positionIds.map((id) => nameOf(positions, id))].join(", ") ||
    say(phrase("Everywhere"));
}

export function roleLabel({ supervisor }: { readonly supervisor: boolean }): ReactNode {
  return <Label of={supervisor ? [WORDS.supervisor, "brand"] : [WORDS.operator, "neutral"]} />;
}

export function PinSlips({ pins }: { readonly pins: OutputOf<"renewPins"> }): ReactNode {
  const { say, tag } = useLocale();
  const { edition } = useOffice();
  return (
    <Slips kind="pins" intro={say(phrase("Cut the slips apart, and give each person only their own."))}>
      {pins
        .toSorted((a, b) => a.name.localeCompare(b.name, tag, { numeric: true }))
        .map(({ id, name, pin }) => (
          <div key={id}>
            <small>{edition?.name}</small>
            <strong>{name}</strong>
            <span>
              {say(FIELDS.pin)} <b className="code">{pin}</b>
            </span>
          </div>
        ))}
    </Slips>
  );
}

export function OperatorImport({ onClose }: { readonly onClose: () => void }): ReactNode {
  const { say } = useLocale();
  const { call } = useOffice();
  const { tell } = useForms();
  const workplacesOf = useWorkplaceNames();
  const [pins, setPins] = useState<OutputOf<"renewPins">>([]);
  if (pins.length > 0) {
    const done = (
      <Button variant="primary" onClick={onClose}>
        {say(WORDS.done)}
      </Button>
    );
    return (
      <Dialog wide title={say(IMPORT_OPERATORS)} onClose={onClose} actions={done}>
        <PinSlips pins={pins} />
      </Dialog>
    );
  }
  const examples = [
    [`${say(WORDS.operator)} 1`, say(WORDS.no), ""],
    [`${say(WORDS.operator)} 2`, say(WORDS.yes), ""],
  ];
  return (
    <ImportDialog
      title={IMPORT_OPERATORS}
      hint={phrase(
        "A name in each row. Optional: whether they are a supervisor, and the merchants or positions where they work.",
      )}
      template={["operators.csv", [COLUMN_TITLES.map((title) => say(title)), ...examples]]}
      fields={FIELDS}
      onClose={onClose}
      preview={(sent) => call("previewOperators", sent)}
      run={async (sent) => {
        const { pins: made, added, changed } = await call("importOperators", sent);
        tell(say(phrase("Imported. New: {added}, changed: {changed}."), { added, changed }));
        if (made.length > 0) setPins(made);
        else onClose();
      }}
    >
      {({ operators }) => (
        <Table
          label={IMPORT_OPERATORS}
          rows={operators}
          columns={[
            { title: ROW, cell: ({ row }) => row },
            { title: WORDS.name, cell: ({ name }) => <strong>{name}</strong> },
            { title: WORDS.role, cell: roleLabel },
            { title: WORKS_AT, cell: workplacesOf },
            { title: WORDS.status, cell: ({ change }) => <Label of={CHANGES[change]} /> },
          ]}
        />
      )}
    </ImportDialog>
  );
}
