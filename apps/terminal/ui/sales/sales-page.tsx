import { DELIVERY_NUMBER_BASE } from "@taptill/card-format";
import { parseReceiptNumber, receiptNumber } from "@taptill/protocol";
import type { Sale } from "@taptill/tx-engine";
import { Badge, Button, Empty, phrase, Scroller, TextField, useLocale } from "@taptill/ui-kit";
import { ReceiptText, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { SCENE_TEXTS } from "../activity/scene-texts.ts";
import { useQuery } from "../connection/commands.ts";
import { FailureNotice } from "../connection/failures.tsx";
import { useAssignment, useView } from "../connection/frames.ts";
import { TYPE_NAMES, WORDS } from "../words.ts";
import { CHARGE_BACK, ChargebackDialog } from "./chargeback-dialog.tsx";
import { Paper, PrintButtons } from "./paper.tsx";
import { receiptLines } from "./receipt-lines.ts";
import { faceValue, guestGained, itemName, kindOf, statusOf } from "./sale.ts";
import { VoidDialog } from "./void-dialog.tsx";

const TEXTS = {
  title: phrase("Last sales"),
  none: phrase("Nothing has been sold here yet."),
  noOlder: phrase("There are no older sales."),
  noLink: phrase("Tap the guest's card to add its QR code."),
  older: phrase("Older"),
  newer: phrase("Newer"),
  find: phrase("Receipt number"),
  notHere: phrase("This terminal has no such receipt. The back office can find any."),
  voided: phrase("Voided"),
  gained: phrase("Not paid for"),
  aborted: phrase("Not completed"),
};

/** What `listSales` gives at a time. */
const PAGE_SIZE = 20;

export function SalesPage(): ReactNode {
  const { say } = useLocale();
  const { activityNumber, cardAtHand } = useView();
  const [cursors, setCursors] = useState<readonly number[]>([]);
  const [chosen, setChosen] = useState<string | null>(null);
  const [typed, setTyped] = useState("");
  const { assignmentId } = useAssignment();
  const searching = typed.trim() !== "";
  // The part after the dash is enough for a receipt of this terminal.
  const wanted = parseReceiptNumber(typed) ?? parseReceiptNumber(`${assignmentId}-${typed.replace("#", "")}`);
  const before = wanted ? Math.min(wanted.transactionNumber + 1, DELIVERY_NUMBER_BASE - 1) : cursors.at(-1);
  const answer = useQuery("listSales", { before }, `${activityNumber} ${cardAtHand}`);
  if (!answer?.ok) {
    return (
      <main className="page">
        <FailureNotice failure={answer} />
      </main>
    );
  }
  const sales = answer.value.filter((sale) => !searching || (wanted && receiptNumber(sale) === receiptNumber(wanted)));
  const selected = sales.find((sale) => receiptNumber(sale) === chosen) ?? sales[0];
  const oldest = sales.length === PAGE_SIZE ? (sales.at(-1)?.transactionNumber ?? 1) : 1;
  return (
    <main className="page page-split">
      <div className="sales">
        <div className="page-head">
          <h2>{say(TEXTS.title)}</h2>
          <TextField
            className="sale-search"
            type="search"
            maxLength={40}
            label={say(TEXTS.find)}
            value={typed}
            onChange={setTyped}
          />
          {!searching && cursors.length > 0 && (
            <Button onClick={() => setCursors(cursors.slice(0, -1))}>{say(TEXTS.newer)}</Button>
          )}
          {oldest > 1 && <Button onClick={() => setCursors([...cursors, oldest])}>{say(TEXTS.older)}</Button>}
        </div>
        {sales.length === 0 && (
          <Empty icon={ReceiptText}>
            {say(searching ? TEXTS.notHere : cursors.length > 0 ? TEXTS.noOlder : TEXTS.none)}
          </Empty>
        )}
        <ul className="sale-list" aria-label={say(TEXTS.title)}>
          {sales.map((sale) => (
            <li key={receiptNumber(sale)}>
              <SaleButton sale={sale} selected={sale === selected} onClick={() => setChosen(receiptNumber(sale))} />
            </li>
          ))}
        </ul>
      </div>
      {selected && <SaleDetails key={receiptNumber(selected)} sale={selected} />}
    </main>
  );
}

function SaleButton({ sale, selected, onClick }: { sale: Sale; selected: boolean; onClick: () => void }): ReactNode {
  const locale = useLocale();
  const { say, money, time } = locale;
  const status = statusOf(sale);
  const items = sale.items.map(
    (item) => `${Math.abs(item.quantity) > 1 ? `${item.quantity} × ` : ""}${itemName(item, locale)}`,
  );
  return (
    <button type="button" className="sale" aria-pressed={selected} data-status={status} onClick={onClick}>
      <strong>
        {say(TYPE_NAMES[kindOf(sale)])} <span className="unbroken">{receiptNumber(sale)}</span>{" "}
        {sale.voided && <Badge>{say(TEXTS.voided)}</Badge>}
        {guestGained(sale) && <Badge tone="warn">{say(TEXTS.gained)}</Badge>}
        {status === "Aborted" && !guestGained(sale) && <Badge>{say(TEXTS.aborted)}</Badge>}
        {status === "TerminalConfirmUnknown" && <Badge tone="doubt">{say(SCENE_TEXTS.unknown)}</Badge>}
      </strong>
      <strong className="sale-amount">{money(faceValue(sale))}</strong>
      <span className="sale-items">{items.join(", ")}</span>
      <span className="soft">{time(sale.time)}</span>
    </button>
  );
}

function SaleDetails({ sale }: { readonly sale: Sale }): ReactNode {
  const locale = useLocale();
  const lines = receiptLines(sale, useAssignment(), locale);
  const [undoing, setUndoing] = useState(false);
  const UndoDialog = sale.type === "TopUp" ? VoidDialog : ChargebackDialog;
  const returnable = sale.type === "Purchase" && sale.items.some((item) => item.returnable > 0);
  return (
    <div className="sale-details">
      <Scroller label={locale.say(WORDS.receipt)}>
        <Paper lines={lines} />
      </Scroller>
      {sale.link === null && <small className="soft">{locale.say(TEXTS.noLink)}</small>}
      <div className="cluster">
        <PrintButtons lines={lines} />
        {(returnable || sale.voided === false) && (
          <Button icon={Undo2} onClick={() => setUndoing(true)}>
            {locale.say(returnable ? CHARGE_BACK : WORDS.voidTopUp)}
          </Button>
        )}
      </div>
      {undoing && <UndoDialog sale={sale} onClose={() => setUndoing(false)} />}
    </div>
  );
}
