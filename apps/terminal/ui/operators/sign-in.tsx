import { Button, Dialog, Keypad, Notice, phrase, TextField, useLocale } from "@taptill/ui-kit";
import { type ReactNode, useRef, useState } from "react";
import type { OperatorView } from "../../contract/view.ts";
import { type ApprovalRequest, type Credentials, useInterruptions } from "../connection/commands.ts";
import { FailureNotice } from "../connection/failures.tsx";
import { useAssignment } from "../connection/frames.ts";
import { type Failure, send } from "../connection/send.ts";
import { Welcome } from "../shell/welcome.tsx";
import { ROLE_NAMES } from "../words.ts";
import { OperatorList } from "./operator-list.tsx";

const TEXTS = {
  who: phrase("Who is working?"),
  how: phrase("Choose your name and enter your PIN. It works offline too."),
  signIn: phrase("Sign in"),
  pin: phrase("PIN"),
  approval: phrase("A supervisor must approve"),
  approve: phrase("Approve"),
  nobody: phrase("This event has no supervisor. The organiser can name one in the back office."),
};

const PIN_DIGITS = { min: 4, max: 8 };

interface PinEntry {
  readonly operators: readonly OperatorView[];
  readonly operatorId: number | undefined;
  readonly pin: string;
  readonly ready: boolean;
  readonly failure: Failure | null;
  choose(operatorId: number | undefined): void;
  type(pin: string): void;
  submit(): Promise<void>;
}

function usePinEntry(operators: readonly OperatorView[], attempt: ApprovalRequest["attempt"]): PinEntry {
  const [chosen, setChosen] = useState<number>();
  const [pin, setPin] = useState("");
  const [failure, setFailure] = useState<Failure | null>(null);
  const operatorId = chosen ?? (operators.length === 1 ? operators[0]?.id : undefined);
  const ready = operatorId !== undefined && pin.length >= PIN_DIGITS.min;
  return {
    operators,
    operatorId,
    pin,
    ready,
    failure,
    choose(id) {
      setChosen(id);
      setFailure(null);
    },
    type: (text) => setPin(text.replace(/\D/g, "")),
    async submit() {
      if (!ready) return;
      // Cleared first, so that a double touch cannot count as two wrong PINs.
      setPin("");
      setFailure(null);
      setFailure(await attempt({ operatorId, pin }));
    },
  };
}

function PinFields({ entry, action }: { readonly entry: PinEntry; readonly action: string }): ReactNode {
  const { say } = useLocale();
  const field = useRef<HTMLInputElement>(null);
  return (
    <div className="beside-keypad pin-entry">
      <div className="stack">
        <OperatorList
          operators={entry.operators}
          chosenId={entry.operatorId}
          onSearch={() => entry.choose(undefined)}
          onChoose={(id) => {
            entry.choose(id);
            field.current?.focus();
          }}
        />
        <FailureNotice failure={entry.failure} />
      </div>
      <div className="stack">
        <TextField
          ref={field}
          data-autofocus
          className="field-pin"
          type="password"
          inputMode="none"
          label={say(TEXTS.pin)}
          maxLength={PIN_DIGITS.max}
          value={entry.pin}
          onChange={entry.type}
        />
        <Keypad kind="digits" maxLength={PIN_DIGITS.max} value={entry.pin} onChange={entry.type} />
        <Button large type="submit" variant="primary" disabled={!entry.ready}>
          {action}
        </Button>
      </div>
    </div>
  );
}

async function signIn(credentials: Credentials): Promise<Failure | null> {
  const answer = await send("signIn", credentials);
  return answer.ok ? null : answer;
}

export function SignIn(): ReactNode {
  const { say } = useLocale();
  const { operators, position } = useAssignment();
  const entry = usePinEntry(operators, signIn);
  return (
    <Welcome kicker={say(ROLE_NAMES[position.role])} title={say(TEXTS.who)} lead={say(TEXTS.how)}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void entry.submit();
        }}
      >
        <PinFields entry={entry} action={say(TEXTS.signIn)} />
      </form>
    </Welcome>
  );
}

export function ApprovalDialog(): ReactNode {
  const request = useInterruptions((interruptions) => interruptions.approval);
  return request && <OpenApproval request={request} />;
}

function OpenApproval({ request }: { readonly request: ApprovalRequest }): ReactNode {
  const { say } = useLocale();
  const supervisors = useAssignment().operators.filter((operator) => operator.supervisor);
  const entry = usePinEntry(supervisors, request.attempt);
  return (
    <Dialog wide title={say(TEXTS.approval)} onClose={request.abandon} onSubmit={entry.submit}>
      {supervisors.length > 0 ? (
        <PinFields entry={entry} action={say(TEXTS.approve)} />
      ) : (
        <Notice tone="warn" title={say(TEXTS.nobody)} />
      )}
    </Dialog>
  );
}
