import { receiptNumber } from "@taptill/protocol";
import type { Sale } from "@taptill/tx-engine";
import { Button, Dialog, Fact, phrase, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { useCommand } from "../connection/commands.ts";
import { FailureNotice } from "../connection/failures.tsx";
import { METHOD_NAMES, WORDS } from "../words.ts";
import { faceValue } from "./sale.ts";

const TEXTS = {
  how: phrase("The whole top-up is undone, with its fee. Its money must still be on the card."),
  leaves: phrase("Comes off the card"),
  confirm: phrase("Void {amount}"),
};

export function VoidDialog({ sale, onClose }: { readonly sale: Sale; readonly onClose: () => void }): ReactNode {
  const { say, money } = useLocale();
  const { run, failure } = useCommand();
  const paid = faceValue(sale);

  async function start(): Promise<void> {
    if (await run("voidTopUp", { transactionNumber: sale.transactionNumber })) onClose();
  }

  return (
    <Dialog
      title={`${say(WORDS.voidTopUp)} ${receiptNumber(sale)}`}
      onClose={onClose}
      actions={
        <Button large variant="primary" onClick={start}>
          {say(TEXTS.confirm, { amount: money(paid) })}
        </Button>
      }
    >
      <p className="soft">{say(TEXTS.how)}</p>
      <dl>
        <Fact label={say(TEXTS.leaves)}>{money(sale.amount)}</Fact>
        <Fact label={say(WORDS.fee)}>{money(paid - sale.amount)}</Fact>
        <Fact strong label={say(sale.paymentMethod ? METHOD_NAMES[sale.paymentMethod] : WORDS.total)}>
          {money(paid)}
        </Fact>
      </dl>
      <FailureNotice failure={failure} />
    </Dialog>
  );
}
