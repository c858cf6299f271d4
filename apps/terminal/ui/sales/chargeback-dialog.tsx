import { receiptNumber } from "@taptill/protocol";
import type { Sale } from "@taptill/tx-engine";
import { Button, Dialog, phrase, useLocale } from "@taptill/ui-kit";
import { type ReactNode, useState } from "react";
import { useCommand } from "../connection/commands.ts";
import { FailureNotice } from "../connection/failures.tsx";
import { Stepper } from "../shell/stepper.tsx";
import { itemName } from "./sale.ts";

export const CHARGE_BACK = phrase("Charge back");

const TEXTS = {
  how: phrase("Choose what comes back. The money goes to the card that paid."),
  deposits: phrase("Add a deposit only if the guest hands it in now. It may have been paid back already."),
  voucher: phrase("The voucher comes back"),
  confirm: phrase("Give back {amount}"),
};

export function ChargebackDialog({ sale, onClose }: { readonly sale: Sale; readonly onClose: () => void }): ReactNode {
  const locale = useLocale();
  const { say, money } = locale;
  const { run, failure } = useCommand();
  const [chosen, setChosen] = useState<Readonly<Record<number, number>>>({});
  const rows = sale.items
    .filter((item) => item.returnable > 0)
    .map((item) => ({ item, quantity: chosen[item.itemNumber] ?? (item.kind === "deposit" ? 0 : item.returnable) }));
  const items = rows
    .filter(({ quantity }) => quantity > 0)
    .map(({ item, quantity }) => ({ itemNumber: item.itemNumber, quantity }));
  const amount = rows.reduce((sum, { item, quantity }) => sum + quantity * item.unitPrice, 0);

  async function start(): Promise<void> {
    if (await run("chargeback", { transactionNumber: sale.transactionNumber, items })) onClose();
  }

  return (
    <Dialog
      title={`${say(CHARGE_BACK)} ${receiptNumber(sale)}`}
      onClose={onClose}
      actions={
        <Button large variant="primary" disabled={items.length === 0} onClick={start}>
          {say(TEXTS.confirm, { amount: money(amount) })}
        </Button>
      }
    >
      <p className="soft">{say(TEXTS.how)}</p>
      <ul className="basket-lines">
        {rows.map(({ item, quantity }) => (
          <li key={item.itemNumber}>
            <div>
              <strong>{itemName(item, locale)}</strong>
              <span className="soft">
                {money(item.unitPrice)}
                {item.voucher && ` · ${say(TEXTS.voucher)}`}
              </span>
            </div>
            <Stepper
              name={itemName(item, locale)}
              quantity={quantity}
              max={item.returnable}
              onChange={(next) => setChosen({ ...chosen, [item.itemNumber]: next })}
            />
          </li>
        ))}
      </ul>
      {rows.some(({ item }) => item.kind === "deposit") && <p className="soft">{say(TEXTS.deposits)}</p>}
      <FailureNotice failure={failure} />
    </Dialog>
  );
}
