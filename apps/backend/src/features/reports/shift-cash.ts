import { reportRoutes, type shiftCashSchema } from "@taptill/contract/office";
import { hasDrawer, type Role, type Shift } from "@taptill/protocol";
import type { z } from "zod";
import type { Scope } from "../../store/scope.ts";
import { operation } from "../actions/operation.ts";

type ShiftCash = z.infer<typeof shiftCashSchema>;

type Row = Pick<ShiftCash, "assignmentId" | "terminal" | "operator"> & {
  shift: Shift;
  role: Role;
  sums: Record<string, number> | null;
};

export async function readShiftCash({ session, edition }: Scope): Promise<ShiftCash[]> {
  // Over an unknown outcome, a shift follows what the operator says they did, whatever the card turns out to hold.
  // So does the terminal's own report, which may never learn what the card holds.
  const rows = await session.query<Row>(
    `with parts as (
       select assignment_id, shift_id, type, payment_method, amount from shift_tally where edition_id = $1
       union all select assignment_id, shift_id, case when void then 'TopUp' else type end, coalesce(payment_method, ''),
         case when void then -1 else 1 end * (amount + fee)
       from transactions, lateral (select type = 'Refund' and original_number is not null as void) kind
       where reported_state = 'TerminalConfirmUnknown' and edition_id = $1 and handover
       union all select assignment_id, shift_id, 'Tip', '',
           case type when 'Purchase' then 1 else -1 end * quantity::bigint * unit_price
       from transactions t join transaction_items on transaction_id = t.id and kind = 'tip'
       where reported_state = 'TerminalConfirmUnknown' and edition_id = $1 and handover
     ), sums as (
       select assignment_id, shift_id, json_object_agg(kind, amount) as sums from (
         select assignment_id, shift_id, trim(type || ' ' || payment_method) as kind, sum(amount) as amount
         from parts group by 1, 2, 3) kinds group by 1, 2)
     select s.assignment_id as "assignmentId", a.name as terminal, o.name as operator, role, shift, sums.sums from shifts s
     join assignments a on a.edition_id = s.edition_id and a.id = s.assignment_id
     join positions p on p.id = a.position_id
     left join operators o on o.edition_id = s.edition_id and o.id = (shift ->> 'operatorId')::int
     left join sums on sums.assignment_id = s.assignment_id and sums.shift_id = s.id
     where s.edition_id = $1 order by (shift ->> 'openedAt')::bigint desc, s.assignment_id, s.id`,
    [edition.id],
  );
  return rows.map(({ shift, sums, role, ...names }) => {
    const { id, number, openedAt, openingFloat, movements, closing } = shift;
    const sum = (kind: string): number => sums?.[kind] ?? 0;
    const moved = movements.reduce((total, { amount }) => total + amount, 0);
    const expectedCash = openingFloat + moved + sum("TopUp cash") - sum("Refund cash");
    return {
      ...{ ...names, shiftId: id, number, openedAt, openingFloat, movements, moved, expectedCash },
      closedAt: closing?.time ?? null,
      sales: sum("Purchase") - sum("Chargeback") - sum("Tip"),
      tips: sum("Tip"),
      qrTopUps: sum("TopUp qr"),
      hasDrawer: hasDrawer(role, shift),
      bankCardTopUps: sum("TopUp bank_card"),
      cashTopUps: sum("TopUp cash"),
      cashRefunds: sum("Refund cash"),
      terminalExpectedCash: closing?.expectedCash ?? null,
      countedCash: closing?.countedCash ?? null,
      difference: closing ? closing.countedCash - expectedCash : null,
    };
  });
}

export const listShiftCash = operation(reportRoutes.listShiftCash, readShiftCash);
