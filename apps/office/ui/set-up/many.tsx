import { MAX_AT_ONCE } from "@taptill/contract/office";
import { phrase, useLocale } from "@taptill/ui-kit";
import { ListPlus, ScanBarcode } from "lucide-react";
import type { ReactNode } from "react";
import { inUse, nameOf, type OutputOf, useData, useOffice } from "../api/office.ts";
import { Action } from "../forms/action.tsx";
import { atLeastOne, choice, type Field, lines, named, several, text, when } from "../forms/fields.tsx";
import { form } from "../forms/form-host.tsx";
import { Barcode, Slips } from "../parts/slips.tsx";
import { TITLES } from "../shell/titles.ts";
import { ROLE_NAMES, WORDS } from "../words.ts";
import { addressesForTerminals } from "./network.tsx";
import { DAY_SECONDS, validityField } from "./terminal-forms.tsx";

const ADD_SEVERAL = phrase("Add several");
const HOW_MANY = phrase("A whole number from 1 to 99.");

export function ManyMerchants(): ReactNode {
  const { call } = useOffice();
  const hint = phrase("One on each line. You can paste a column from a spreadsheet.");
  const adding = form({
    title: ADD_SEVERAL,
    submit: WORDS.add,
    fields: { names: lines(TITLES.merchants, { hint }) },
    run: (values) => call("createMerchants", values),
  });
  return <Action needs="createMerchants" icon={ListPlus} form={adding} />;
}

function countField(): Field<string> {
  return text(phrase("How many"), "1", {
    hint: phrase("Tills are counted for each merchant. Each position gets a number after its name."),
    input: { inputMode: "numeric", maxLength: 2 },
    check: (digits) => (/^[1-9]\d?$/.test(digits) ? null : HOW_MANY),
  });
}

export function ManyPositions(): ReactNode {
  const { call } = useOffice();
  const merchants = inUse(useData("listMerchants", {}));
  const zones = inUse(useData("listZones", {}));
  const adding = form({
    title: ADD_SEVERAL,
    submit: WORDS.add,
    fields: {
      role: choice(
        WORDS.role,
        (["pos", "station", "gate"] as const).map((role) => [role, ROLE_NAMES[role]] as const),
      ),
      merchantIds: when(({ role }) => role === "pos", atLeastOne(several(TITLES.merchants, named(merchants)))),
      name: when(({ role }) => role !== "pos", text(WORDS.name)),
      zoneId: when(
        ({ role }) => role === "gate" && zones.length > 0,
        choice<number | null>(phrase("Leads to"), [[null, phrase("Main entrance")], ...named(zones)]),
      ),
      count: countField(),
    },
    run: ({ count, ...values }, requestId) => call("createPositions", { ...values, count: Number(count), requestId }),
  });
  return <Action needs="createPositions" icon={ListPlus} form={adding} />;
}

interface CodeSlipsProps {
  readonly address: string;
  readonly codes: OutputOf<"createEnrolmentCodes">;
}

function CodeSlips({ address, codes }: CodeSlipsProps): ReactNode {
  const { say, dateTime } = useLocale();
  const positions = useData("listPositions", {});
  return (
    <Slips
      kind="codes"
      intro={say(phrase("At each terminal, scan or type the address and then the code. A code works once."))}
    >
      {codes.map(({ positionId, code, expiresAt }) => (
        <div key={code}>
          <strong>{nameOf(positions, positionId)}</strong>
          <small>
            1. {say(phrase("Backend address"))}: <span className="code">{address}</span>
          </small>
          <Barcode text={address} />
          <small>
            2. {say(phrase("Enrolment code"))}: <b className="code">{code}</b>
          </small>
          {/* With no hyphens, which a scanner set to another keyboard layout would type as something else. */}
          <Barcode text={code.replaceAll("-", "")} />
          <small>{say(phrase("Valid until {time}"), { time: dateTime(expiresAt) })}</small>
        </div>
      ))}
    </Slips>
  );
}

/** It offers the positions that have no terminal yet. */
export function CodeSheet(): ReactNode {
  const { call } = useOffice();
  const positions = inUse(useData("listPositions", {}));
  const terminals = useData("listAssignments", {}).filter(
    ({ status, revokedAt }) => status === "live" && revokedAt === null,
  );
  const addresses = addressesForTerminals(useData("getNetwork", {}));
  if (positions.length === 0) return null;
  const vacant = positions.filter(({ id }) => !terminals.some(({ positionId }) => positionId === id));
  const making = form({
    title: phrase("Sheet of codes"),
    submit: phrase("Make codes"),
    wide: true,
    fields: {
      positionIds: atLeastOne(
        several(
          phrase("Positions"),
          named(positions),
          vacant.slice(0, MAX_AT_ONCE).map(({ id }) => id),
        ),
      ),
      address: choice(
        phrase("Backend address"),
        addresses.map((address) => [address, address]),
      ),
      validSeconds: validityField(7 * DAY_SECONDS),
    },
    run: async ({ address, ...values }) => (
      <CodeSlips address={address} codes={await call("createEnrolmentCodes", values)} />
    ),
  });
  return <Action needs="createEnrolmentCodes" icon={ScanBarcode} form={making} />;
}
