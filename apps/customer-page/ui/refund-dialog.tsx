import { type CustomerView, MAX_PAYEE_LENGTH } from "@taptill/contract/customer";
import { Button, Dialog, Fact, phrase, Switch, TextField, useLocale } from "@taptill/ui-kit";
import { type ReactNode, useState } from "react";
import { useAction } from "./api.ts";
import { Failure } from "./failures.tsx";
import { BY_ORGANISER, PAYEE, REFUND_REST, TO_METHOD } from "./words.ts";

const BY_HAND = phrase(
  "Money that was not paid online is paid out by hand. The organiser gets in touch, and may ask to see the card.",
);
const OPTIONAL = phrase("Optional: in case your bank sends the money back.");
const KEEP = phrase("Keep using the card");
const IF_KEPT = phrase("The refund starts once a tap at any terminal has taken the money off the card.");
const IF_CLOSED = phrase("The card stops working, at the gates too. The refund starts once every till has reported.");
const REFUND = phrase("Refund {amount}");

export function RefundDialog({
  view,
  onClose,
}: {
  readonly view: CustomerView;
  readonly onClose: () => void;
}): ReactNode {
  const { say, money } = useLocale();
  const [payee, setPayee] = useState("");
  const [keep, setKeep] = useState(false);
  const refund = useAction("/refunds", onClose);
  const byMethod = new Map<string | null, number>();
  for (const { method, amount } of view.refundOffer) byMethod.set(method, (byMethod.get(method) ?? 0) + amount);
  const amount = view.refundOffer.reduce((sum, part) => sum + part.amount, 0);
  const byHand = byMethod.has(null);
  const mayKeep = view.standing === "active" && !view.edition.closed;
  const keepCard = keep && mayKeep;
  const ready = !refund.isPending && (!byHand || payee.trim() !== "");

  function submit(): void {
    if (ready) refund.mutate({ amount, payee: payee.trim() || null, keepCard });
  }

  const action = (
    <Button type="submit" variant="primary" large disabled={!ready}>
      {say(REFUND, { amount: money(amount) })}
    </Button>
  );
  return (
    <Dialog title={say(REFUND_REST)} onClose={onClose} onSubmit={submit} actions={action}>
      <Failure error={refund.error} />
      <dl>
        {[...byMethod].map(([method, part]) => (
          <Fact key={method} label={method === null ? say(BY_ORGANISER) : say(TO_METHOD, { method })}>
            {money(part)}
          </Fact>
        ))}
      </dl>
      <TextField
        label={say(PAYEE)}
        hint={say(byHand ? BY_HAND : OPTIONAL)}
        required={byHand}
        maxLength={MAX_PAYEE_LENGTH}
        value={payee}
        onChange={setPayee}
      />
      {mayKeep && <Switch label={say(KEEP)} checked={keep} onChange={setKeep} />}
      <p className="consent">{say(keepCard ? IF_KEPT : IF_CLOSED)}</p>
    </Dialog>
  );
}
