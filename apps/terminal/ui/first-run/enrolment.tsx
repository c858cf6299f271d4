import { Button, phrase, TextField, useLocale } from "@taptill/ui-kit";
import { type KeyboardEvent, type ReactNode, useRef, useState } from "react";
import { useCommand } from "../connection/commands.ts";
import { FailureNotice } from "../connection/failures.tsx";
import type { Failure } from "../connection/send.ts";
import { useNavigation } from "../shell/navigation.ts";

const TEXTS = {
  address: phrase("Backend address"),
  code: phrase("Enrolment code"),
  connect: phrase("Connect"),
  connecting: phrase("Connecting…"),
};

interface Enrolment {
  readonly backendUrl: string;
  readonly code: string;
  readonly pending: boolean;
  readonly failure: Failure | null;
  setBackendUrl(backendUrl: string): void;
  setCode(code: string): void;
  submit(): Promise<void>;
}

export function useEnrolment(knownUrl: string): Enrolment {
  const [backendUrl, setBackendUrl] = useState(knownUrl);
  const [code, setCode] = useState("");
  const { run, pending, failure } = useCommand();
  async function submit(): Promise<void> {
    const enrolled = await run("enrol", { backendUrl: backendUrl.trim(), code: code.trim() });
    if (enrolled) useNavigation.setState({ checkingReader: true, page: "home" });
  }
  return { backendUrl, code, pending, failure, setBackendUrl, setCode, submit };
}

export function AddressField(field: {
  readonly value: string;
  onChange(value: string): void;
  onKeyDown?(event: KeyboardEvent): void;
}): ReactNode {
  const { say } = useLocale();
  return (
    <TextField label={say(TEXTS.address)} inputMode="url" placeholder="192.168.8.10:8480" maxLength={300} {...field} />
  );
}

export function EnrolFields({ enrolment }: { readonly enrolment: Enrolment }): ReactNode {
  const { say } = useLocale();
  const { backendUrl, code, pending, failure } = enrolment;
  const codeField = useRef<HTMLInputElement>(null);

  /** A scanner types into whichever field has the focus, and ends with Enter. Only an address has a point or a colon. */
  function afterScan(event: KeyboardEvent): void {
    const isAddress = /[.:]/.test(code);
    if (event.key !== "Enter" || (code !== "" && !isAddress)) return;
    event.preventDefault();
    if (isAddress) enrolment.setBackendUrl(code);
    enrolment.setCode("");
    codeField.current?.focus();
  }

  return (
    <>
      <AddressField value={backendUrl} onChange={enrolment.setBackendUrl} onKeyDown={afterScan} />
      <TextField
        ref={codeField}
        onKeyDown={afterScan}
        data-autofocus
        label={say(TEXTS.code)}
        autoCapitalize="characters"
        maxLength={300}
        value={code}
        onChange={enrolment.setCode}
      />
      <FailureNotice failure={failure} />
      <Button large type="submit" variant="primary" disabled={backendUrl.trim() === "" || code.trim() === ""}>
        {say(pending ? TEXTS.connecting : TEXTS.connect)}
      </Button>
    </>
  );
}
