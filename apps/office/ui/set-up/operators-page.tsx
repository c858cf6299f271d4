import { nameKey, numberTwins } from "@taptill/contract/office";
import { Button, phrase, useLocale } from "@taptill/ui-kit";
import { KeyRound, Upload, Users } from "lucide-react";
import { type ReactNode, useState } from "react";
import { inUse, type RowOf, useData, useOffice } from "../api/office.ts";
import { Action } from "../forms/action.tsx";
import { archived, atLeastOne, named, optional, several, text, toggle, when } from "../forms/fields.tsx";
import { type Form, form } from "../forms/form-host.tsx";
import { Page } from "../parts/layout.tsx";
import { TITLES } from "../shell/titles.ts";
import { WORDS } from "../words.ts";
import { addOrEdit, NamedList } from "./named-list.tsx";
import {
  IMPORT_OPERATORS,
  OperatorImport,
  PinSlips,
  roleLabel,
  useWorkplaceNames,
  WORKS_AT,
} from "./operator-import.tsx";

const PIN_RULE = phrase("4 to 8 digits.");
const KEEP_PIN = phrase("Leave it empty to keep the PIN.");
const TWIN = phrase("Another operator has this name. Add a surname or a nickname.");

type Operator = RowOf<"listOperators">;

function useOperatorForm(operators: readonly Operator[]): (row?: Operator) => Form {
  const { call } = useOffice();
  const merchants = useData("listMerchants", {});
  const positions = useData("listPositions", {});
  const offered = (rows: typeof positions | typeof merchants, own: readonly number[] = []): ReturnType<typeof named> =>
    named(rows.filter(({ id, archived: gone }) => !gone || own.includes(id)));
  return (row) => {
    const pin = text("PIN", "", {
      hint: row ? KEEP_PIN : PIN_RULE,
      input: { inputMode: "numeric", maxLength: 8 },
      check: (digits) => (/^\d{4,8}$/.test(digits) ? null : PIN_RULE),
    });
    const isTaken = (name: string): boolean =>
      operators.some((other) => other.id !== row?.id && nameKey(other.name) === nameKey(name));
    const isLimited = ({ limited }: { limited?: string }): boolean => limited === "true";
    const tills = several(
      phrase("Every till of these merchants"),
      offered(merchants, row?.merchantIds),
      row?.merchantIds,
    );
    const places = several(phrase("These positions"), offered(positions, row?.positionIds), row?.positionIds);
    return form({
      ...addOrEdit(phrase("Add operator"), row),
      fields: {
        name: text(WORDS.name, row?.name, { check: (name) => (isTaken(name) ? TWIN : null) }),
        pin: row ? optional(pin) : pin,
        supervisor: toggle(WORDS.supervisor, row?.supervisor ?? false, {
          hint: phrase("Approves what an operator may not do alone, such as a chargeback."),
        }),
        limited: toggle(
          phrase("Works only at some places"),
          Boolean(row?.merchantIds.length || row?.positionIds.length),
        ),
        merchantIds: when(isLimited, tills),
        positionIds: when(isLimited, {
          ...places,
          read: (draft, locale, drafts) =>
            (drafts.merchantIds ? places : atLeastOne(places)).read(draft, locale, drafts),
        } satisfies typeof places),
        archived: archived(row),
      },
      run({ pin: typed, limited: _, merchantIds = [], positionIds = [], ...rest }) {
        const values = { ...rest, merchantIds, positionIds };
        return row
          ? call("updateOperator", { id: row.id, pin: typed ?? undefined, ...values })
          : call("createOperator", { pin: typed ?? "", ...values });
      },
    });
  };
}

export function OperatorsPage(): ReactNode {
  const { say, tag } = useLocale();
  const { call, can } = useOffice();
  const [importing, setImporting] = useState(false);
  const all = useData("listOperators", {});
  // As the terminals show them.
  const operators = numberTwins(inUse(all)).toSorted((a, b) => a.name.localeCompare(b.name, tag, { numeric: true }));
  const formOf = useOperatorForm(operators);
  const workplacesOf = useWorkplaceNames();
  const renewal = form({
    title: phrase("New PINs"),
    intro: phrase("For a lost slip or sheet. Each terminal takes the old PINs until its next sync."),
    wide: true,
    fields: {
      operatorIds: atLeastOne(
        several(
          TITLES.operators,
          operators.map((one) => [one.id, `${one.name} · ${workplacesOf(one)}`]),
        ),
      ),
    },
    async run(values) {
      const pins = await call("renewPins", values);
      return <PinSlips pins={pins.map((one) => ({ ...one, ...operators.find(({ id }) => id === one.id) }))} />;
    },
  });
  const actions = (
    <>
      {operators.length > 0 && <Action needs="renewPins" icon={KeyRound} form={renewal} />}
      {can("importOperators") && (
        <Button icon={Upload} onClick={() => setImporting(true)}>
          {say(IMPORT_OPERATORS)}
        </Button>
      )}
    </>
  );
  return (
    <Page title={TITLES.operators}>
      <NamedList
        title={phrase("People at the terminals")}
        intro={phrase(
          "They sign in with their PIN, also offline. A position with no supervisor of its own takes any supervisor.",
        )}
        empty={phrase("Add the people who will work at the terminals, and make one a supervisor.")}
        icon={Users}
        rows={[...operators, ...all.filter((one) => one.archived)]}
        formOf={formOf}
        actions={actions}
        columns={[
          { title: WORDS.role, cell: roleLabel },
          { title: WORKS_AT, cell: workplacesOf },
        ]}
      />
      {importing && <OperatorImport onClose={() => setImporting(false)} />}
    </Page>
  );
}
