import { useMutation, useQuery } from "@tanstack/react-query";
import type { SandboxCheckout } from "@taptill/contract/customer";
import { Button, Fact, Notice, Panel, phrase, useLocale } from "@taptill/ui-kit";
import { FlaskConical, QrCode } from "lucide-react";
import type { ReactNode } from "react";
import { request } from "./api.ts";
import { Failure, wordingOf } from "./failures.tsx";
import { Frame, Message } from "./frame.tsx";
import { TEST_MODE } from "./words.ts";

const STAND_IN = phrase("This page stands in for the payment service. Choose what the bank says.");
const CHECKOUT = phrase("Sandbox checkout");
const TO_PAY = phrase("To pay");
const APPROVE = phrase("Approve the payment");
const APPROVE_ONCE = phrase("Approve, and decline auto top-ups");
const DECLINE = phrase("Decline the payment");
const OVER = phrase("This checkout is over.");
const BACK = phrase("Back");

function pathOf(reference: string): string {
  return `/api/sandbox/checkouts/${reference}`;
}

function Checkout({ checkout }: { readonly checkout: SandboxCheckout }): ReactNode {
  const { say, money } = useLocale();
  const { reference, description, amount, saveMethod, returnUrl, open } = checkout;
  const goBack = (): void => location.replace(returnUrl);
  const answer = useMutation({
    mutationFn: (choice: string) => request(pathOf(reference), null, { choice }),
    onSuccess: goBack,
  });
  const choose = (choice: string): { disabled: boolean; onClick: () => void } => ({
    disabled: answer.isPending,
    onClick: () => answer.mutate(choice),
  });
  return (
    <>
      <Notice tone="warn" icon={FlaskConical} title={say(TEST_MODE)}>
        {say(STAND_IN)}
      </Notice>
      <Panel title={say(CHECKOUT)}>
        <p className="soft">{description}</p>
        <dl>
          <Fact label={say(TO_PAY)} strong>
            {money(amount)}
          </Fact>
        </dl>
        <Failure error={answer.error} />
        {open ? (
          <>
            <Button variant="primary" large {...choose("pay")}>
              {say(APPROVE)}
            </Button>
            {saveMethod && <Button {...choose("pay_once")}>{say(APPROVE_ONCE)}</Button>}
            <Button {...choose("decline")}>{say(DECLINE)}</Button>
          </>
        ) : (
          <p>{say(OVER)}</p>
        )}
        <Button variant="quiet" onClick={goBack}>
          {say(BACK)}
        </Button>
      </Panel>
    </>
  );
}

export function SandboxPage({ reference }: { readonly reference: string }): ReactNode {
  const { data: checkout, error } = useQuery({
    queryKey: ["checkout", reference],
    queryFn: () => request<SandboxCheckout>(pathOf(reference), null),
  });
  return (
    <Frame edition={{ ...checkout, name: "Sandbox" }}>
      {checkout ? <Checkout checkout={checkout} /> : error && <Message icon={QrCode} {...wordingOf(error)} />}
    </Frame>
  );
}
