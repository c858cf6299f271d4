import { MAX_PAYEE_LENGTH } from "@taptill/contract/customer";
import { Button, phrase, TextField, useLocale } from "@taptill/ui-kit";
import { type FormEvent, type ReactNode, useState } from "react";
import { useAction } from "./api.ts";
import { Failure } from "./failures.tsx";
import { PAYEE } from "./words.ts";

/** For a refund that came back from the payment method, and that the organiser now has to pay by hand. */
export function PayeeForm(): ReactNode {
  const { say } = useLocale();
  const [payee, setPayee] = useState("");
  const send = useAction("/refunds/payee");
  function submit(event: FormEvent): void {
    event.preventDefault();
    if (payee.trim() !== "") send.mutate({ payee });
  }
  return (
    <form className="stack" onSubmit={submit}>
      <Failure error={send.error} />
      <TextField label={say(PAYEE)} required maxLength={MAX_PAYEE_LENGTH} value={payee} onChange={setPayee} />
      <Button type="submit" disabled={send.isPending}>
        {say(phrase("Tell the organiser"))}
      </Button>
    </form>
  );
}
