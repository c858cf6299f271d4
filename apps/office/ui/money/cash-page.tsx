import { phrase, useLocale } from "@taptill/ui-kit";
import { Coins } from "lucide-react";
import type { ReactNode } from "react";
import { type RowOf, useData } from "../api/office.ts";
import { Export } from "../forms/action.tsx";
import { Label, Page } from "../parts/layout.tsx";
import { Table } from "../parts/table.tsx";
import { TITLES } from "../shell/titles.ts";
import { METHOD_NAMES, WORDS } from "../words.ts";

type Shift = RowOf<"listShiftCash">;

function Outcome({ shift }: { readonly shift: Shift }): ReactNode {
  const { figure } = useLocale();
  const { difference, expectedCash, terminalExpectedCash } = shift;
  if (difference === null) return <Label of={[phrase("Still open"), "brand"]} />;
  if (!shift.hasDrawer) return <Label of={[phrase("No cash"), "neutral"]} />;
  if (terminalExpectedCash !== expectedCash) return <Label of={[phrase("Not all synced"), "warn"]} />;
  return <Label of={[`${difference > 0 ? "+" : ""}${figure(difference)}`, difference === 0 ? "good" : "bad"]} />;
}

function Movements({ shift }: { readonly shift: Shift }): ReactNode {
  const { figure, time } = useLocale();
  if (shift.movements.length === 0) return figure(0);
  return (
    <details>
      <summary>{figure(shift.moved)}</summary>
      <pre className="movements">
        {shift.movements.map((one) => `${time(one.time)} ${one.reason} ${figure(one.amount)}`).join("\n")}
      </pre>
    </details>
  );
}

export function CashPage(): ReactNode {
  const { say, dateTime, time, figure } = useLocale();
  const shifts = useData("listShiftCash", {}, "live");
  const name = ({ terminal, number, operator, openedAt, closedAt }: Shift): ReactNode => (
    <div className="lines">
      <strong>{`${terminal} · ${number}`}</strong>
      <span className="soft">
        {[operator, `${dateTime(openedAt)} – ${closedAt === null ? "" : time(closedAt)}`].filter(Boolean).join(" · ")}
      </span>
    </div>
  );
  return (
    <Page
      title={TITLES.cash}
      intro={phrase(
        "Float, plus cash top-ups, less cash refunds, plus cash put in or taken out, is what the drawer should hold.",
      )}
      actions={<Export name="shifts" />}
    >
      <div className="panel dense">
        <Table
          label={TITLES.cash}
          rows={shifts}
          keyOf={({ assignmentId, shiftId }) => `${assignmentId} ${shiftId}`}
          icon={Coins}
          empty={phrase("No shifts yet. Operators open and close them at the terminals.")}
          columns={[
            { title: phrase("Shift"), total: say(WORDS.total), cell: name },
            { title: phrase("Expected"), money: ({ hasDrawer, expectedCash }) => (hasDrawer ? expectedCash : null) },
            { title: phrase("Counted"), money: ({ hasDrawer, countedCash }) => (hasDrawer ? countedCash : null) },
            {
              title: phrase("Difference"),
              number: true,
              cell: (shift) => <Outcome shift={shift} />,
            },
            { title: phrase("Float"), money: ({ openingFloat }) => openingFloat },
            {
              title: phrase("Top-ups"),
              money: ({ cashTopUps }) => cashTopUps,
              summed: true,
            },
            {
              title: phrase("Refunds", "cash paid out"),
              money: ({ cashRefunds }) => cashRefunds,
              summed: true,
            },
            {
              title: phrase("In, out"),
              number: true,
              total: figure(shifts.reduce((sum, { moved }) => sum + moved, 0)),
              cell: (shift) => <Movements shift={shift} />,
            },
            { title: WORDS.sales, money: ({ sales }) => sales, summed: true },
            { title: METHOD_NAMES.bank_card, money: ({ bankCardTopUps }) => bankCardTopUps, summed: true },
            shifts.some(({ qrTopUps }) => qrTopUps !== 0) && {
              title: METHOD_NAMES.qr,
              money: ({ qrTopUps }) => qrTopUps,
              summed: true,
            },
            shifts.some(({ tips }) => tips !== 0) && { title: WORDS.tips, money: ({ tips }) => tips, summed: true },
          ]}
        />
      </div>
    </Page>
  );
}
