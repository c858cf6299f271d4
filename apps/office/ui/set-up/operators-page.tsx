import { phrase } from "@taptill/ui-kit";
import { Users } from "lucide-react";
import type { ReactNode } from "react";
import { type RowOf, useData, useOffice } from "../api/office.ts";
import { archived, optional, text, toggle } from "../forms/fields.tsx";
import { type Form, form } from "../forms/form-host.tsx";
import { Label, Page } from "../parts/layout.tsx";
import { TITLES } from "../shell/titles.ts";
import { WORDS } from "../words.ts";
import { addOrEdit, NamedList } from "./named-list.tsx";

const PIN_RULE = phrase("4 to 8 digits.");
const KEEP_PIN = phrase("Leave it empty to keep the PIN.");

export function OperatorsPage(): ReactNode {
  const { call } = useOffice();
  const formOf = (row?: RowOf<"listOperators">): Form => {
    const pin = text("PIN", "", {
      hint: row ? KEEP_PIN : PIN_RULE,
      input: { inputMode: "numeric", maxLength: 8 },
      check: (digits) => (/^\d{4,8}$/.test(digits) ? null : PIN_RULE),
    });
    return form({
      ...addOrEdit(phrase("Add operator"), row),
      fields: {
        name: text(WORDS.name, row?.name),
        pin: row ? optional(pin) : pin,
        supervisor: toggle(WORDS.supervisor, row?.supervisor ?? false, {
          hint: phrase("Approves what an operator may not do alone, such as a chargeback."),
        }),
        archived: archived(row),
      },
      run: ({ pin: typed, ...values }) =>
        row
          ? call("updateOperator", { id: row.id, pin: typed ?? undefined, ...values })
          : call("createOperator", { pin: typed ?? "", ...values }),
    });
  };
  return (
    <Page title={TITLES.operators}>
      <NamedList
        title={phrase("People at the terminals")}
        intro={phrase("They sign in at any terminal with their PIN, also offline.")}
        empty={phrase("Add the people who will work at the terminals, and make one a supervisor.")}
        icon={Users}
        rows={useData("listOperators", {})}
        formOf={formOf}
        columns={[
          {
            title: WORDS.role,
            cell: ({ supervisor }) => (
              <Label of={supervisor ? [WORDS.supervisor, "brand"] : [WORDS.operator, "neutral"]} />
            ),
          },
        ]}
      />
    </Page>
  );
}
