import type { Phrase } from "@taptill/ui-kit";
import { type LucideIcon, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Action } from "../forms/action.tsx";
import type { Form } from "../forms/form-host.tsx";
import { Label, Section } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import type { Text } from "../parts/text.ts";
import { WORDS } from "../words.ts";

interface Named {
  readonly id: number;
  readonly name: string;
  readonly archived: boolean;
}

interface NamedListProps<Row> {
  readonly title: Text;
  readonly intro?: Phrase;
  readonly empty: Phrase;
  readonly icon: LucideIcon;
  readonly rows: readonly Row[];
  readonly columns?: readonly Column<NoInfer<Row>>[];
  readonly actions?: ReactNode;
  /** With no row, the form that adds one. */
  readonly formOf: (row?: Row) => Form;
  readonly nameOf?: (row: Row) => ReactNode;
  readonly rowActions?: (row: Row) => ReactNode;
}

/** Things that an admin adds, edits and archives. The archived ones come last. */
export function NamedList<Row extends Named>({
  title,
  intro,
  rows,
  columns = [],
  formOf,
  ...props
}: NamedListProps<Row>): ReactNode {
  const name: Column<Row> = {
    title: WORDS.name,
    cell: (row) => (
      <span className="cluster">
        <strong>{props.nameOf?.(row) ?? row.name}</strong>
        {row.archived && <Label of={[WORDS.archived, "neutral"]} />}
      </span>
    ),
  };
  const buttons: Column<Row> = {
    cell: (row) => (
      <>
        {!row.archived && props.rowActions?.(row)}
        <Action needs="updateEdition" label={WORDS.edit} variant="quiet" form={formOf(row)} />
      </>
    ),
  };
  const actions = (
    <>
      {props.actions}
      <Action needs="updateEdition" icon={Plus} variant="primary" form={formOf()} />
    </>
  );
  const sorted = rows.toSorted((a, b) => Number(a.archived) - Number(b.archived));
  return (
    <Section title={title} intro={intro} actions={actions}>
      <Table label={title} rows={sorted} empty={props.empty} icon={props.icon} columns={[name, ...columns, buttons]} />
    </Section>
  );
}

/** A form's title and button: those for adding, or the name of the row that it edits. */
export function addOrEdit(add: Phrase, row: Named | undefined): { title: Text; submit: Phrase } {
  return row ? { title: row.name, submit: WORDS.save } : { title: add, submit: WORDS.add };
}
