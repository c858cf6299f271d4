import { parseAmount } from "@taptill/protocol";
import { AmountField, Button, Dialog, Keypad, useLocale } from "@taptill/ui-kit";
import { type ReactNode, useState } from "react";
import { FailureNotice } from "../connection/failures.tsx";
import type { Failure } from "../connection/send.ts";

interface AmountDialogProps {
  readonly title: string;
  readonly label: string;
  readonly confirm: string;
  readonly allowZero?: boolean;
  readonly failure: Failure | null;
  readonly onConfirm: (amount: number) => void;
  readonly onClose: () => void;
  readonly otherAction?: ReactNode;
  /** More fields, under the amount. */
  readonly children?: ReactNode;
}

export function AmountDialog(props: AmountDialogProps): ReactNode {
  const { currency } = useLocale();
  const [text, setText] = useState("");
  const amount = parseAmount(text, currency);
  const valid = amount !== null && (amount > 0 || props.allowZero === true);
  return (
    <Dialog
      wide
      title={props.title}
      onClose={props.onClose}
      onSubmit={() => valid && props.onConfirm(amount)}
      actions={
        <>
          {props.otherAction}
          <Button large type="submit" variant="primary" disabled={!valid}>
            {props.confirm}
          </Button>
        </>
      }
    >
      <div className="beside-keypad">
        <div className="stack">
          <AmountField data-autofocus inputMode="none" label={props.label} value={text} onChange={setText} />
          {props.children}
          <FailureNotice failure={props.failure} />
        </div>
        <Keypad kind="amount" value={text} onChange={setText} />
      </div>
    </Dialog>
  );
}
