import type { Payment } from "@taptill/contract/customer";
import { Button, Notice, type Phrase, phrase, type Tone, useLocale } from "@taptill/ui-kit";
import { type ReactNode, use } from "react";
import { leaveForCheckout } from "./address.ts";
import { LinkContext, useAction } from "./api.ts";
import { Failure } from "./failures.tsx";
import { CANCEL } from "./words.ts";

const CONTINUE = phrase("Continue");
const NOT_CHARGED = phrase("You have not been charged.");

const STATES: Readonly<Record<Payment["state"], { tone: Tone; title: Phrase<"amount">; text?: Phrase }>> = {
  checkout: {
    tone: "warn",
    title: phrase("Your payment of {amount} is not finished"),
  },
  pending: {
    tone: "doubt",
    title: phrase("Checking your payment of {amount}"),
    text: phrase("If you have paid, do not pay again: the money comes by itself."),
  },
  unknown: {
    tone: "doubt",
    title: phrase("Your payment of {amount} is not confirmed"),
    text: phrase("The organiser has been told. If you were charged, you get the money."),
  },
  paid: { tone: "good", title: phrase("You paid {amount}") },
  declined: {
    tone: "bad",
    title: phrase("Your payment of {amount} was declined"),
    text: NOT_CHARGED,
  },
  expired: {
    tone: "neutral",
    title: phrase("Your payment of {amount} was cancelled"),
    text: NOT_CHARGED,
  },
  rejected: {
    tone: "bad",
    title: phrase("Paying {amount} online does not work at the moment"),
    text: phrase("You have not been charged. Please top up at a station."),
  },
  refused: {
    tone: "bad",
    title: phrase("The payment service does not take {amount}"),
    text: phrase("You have not been charged. Try a larger amount, or top up at a station."),
  },
};

export function PaymentNotice({ payment: { state, amount, checkoutUrl } }: { readonly payment: Payment }): ReactNode {
  const { say, money } = useLocale();
  const link = use(LinkContext);
  const cancel = useAction("/top-ups/cancel");
  const { tone, title, text } = STATES[state];
  return (
    <>
      <Notice tone={tone} title={say(title, { amount: money(amount) })}>
        {text && say(text)}
        {checkoutUrl !== null && (
          <div className="cluster notice-actions">
            <Button onClick={() => leaveForCheckout(link, checkoutUrl)}>{say(CONTINUE)}</Button>
            <Button variant="quiet" disabled={cancel.isPending} onClick={() => cancel.mutate({})}>
              {say(CANCEL)}
            </Button>
          </div>
        )}
      </Notice>
      <Failure error={cancel.error} />
    </>
  );
}
