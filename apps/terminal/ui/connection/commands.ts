import { useEffect, useEffectEvent, useRef, useState } from "react";
import { create } from "zustand";
import type { CommandInput, CommandName, CommandValue } from "../../contract/commands.ts";
import { type Answer, type Failure, send } from "./send.ts";

export type Credentials = CommandInput<"signIn">;

export interface ApprovalRequest {
  /** Null once the PIN was good, whatever became of the command. */
  attempt(approval: Credentials): Promise<Failure | null>;
  abandon(): void;
}

/** What the shell shows on behalf of any command: a failure that no form took, and the call for a supervisor. */
export const useInterruptions = create<{ failure: Failure | null; approval: ApprovalRequest | null }>(() => ({
  failure: null,
  approval: null,
}));

const PIN_ERRORS: ReadonlySet<Failure["error"]> = new Set(["wrong_pin", "locked_out", "needs_supervisor"]);

/** The service decides what needs a supervisor. Null when the operator closed the PIN dialog. */
async function ask<Name extends CommandName>(name: Name, input: CommandInput<Name>): Promise<Answer<Name> | null> {
  const first = await send(name, input);
  if (first.ok || first.error !== "needs_supervisor") return first;
  const { promise, resolve } = Promise.withResolvers<Answer<Name> | null>();
  let lastAttempt: Promise<unknown> = Promise.resolve();
  const approval: ApprovalRequest = {
    attempt(credentials) {
      const attempt = send(name, { ...input, approval: credentials }).then((answer) => {
        if (!answer.ok && PIN_ERRORS.has(answer.error)) return answer;
        resolve(answer);
        return null;
      });
      lastAttempt = attempt;
      return attempt;
    },
    // A PIN that is already on its way may still start the job, and the caller must hear of that.
    abandon: () => void lastAttempt.then(() => resolve(null)),
  };
  useInterruptions.getState().approval?.abandon();
  useInterruptions.setState({ approval });
  const answer = await promise;
  useInterruptions.setState((now) => (now.approval === approval ? { approval: null } : now));
  return answer;
}

/** For a button: a failure shows in the shell's message strip. */
export async function act<Name extends CommandName>(name: Name, input: CommandInput<Name>): Promise<boolean> {
  const answer = await ask(name, input);
  if (answer?.ok === false) useInterruptions.setState({ failure: answer });
  return answer?.ok === true;
}

interface Command {
  readonly pending: boolean;
  readonly failure: Failure | null;
  /** Null when it failed, or when it was a double touch while the first was under way. */
  run<Name extends CommandName>(name: Name, input: CommandInput<Name>): Promise<{ value: CommandValue<Name> } | null>;
}

/** For a form, which shows its own failure. */
export function useCommand(): Command {
  const underWay = useRef(false);
  const [pending, setPending] = useState(false);
  const [failure, setFailure] = useState<Failure | null>(null);
  return {
    pending,
    failure,
    async run(name, input) {
      if (underWay.current) return null;
      underWay.current = true;
      setPending(true);
      setFailure(null);
      const answer = await ask(name, input);
      underWay.current = false;
      setPending(false);
      if (answer?.ok === false) setFailure(answer);
      return answer?.ok ? (answer as { value: CommandValue<typeof name> }) : null;
    },
  };
}

/** Asks at once, and again whenever `revision` changes. Null until the first answer. */
export function useQuery<Name extends CommandName>(
  name: Name,
  input: CommandInput<Name>,
  revision: string | number,
): Answer<Name> | null {
  const [answer, setAnswer] = useState<Answer<Name> | null>(null);
  const query = useEffectEvent((_key: string): Promise<Answer<Name>> => send(name, input));
  const key = JSON.stringify([name, input, revision]);
  useEffect(() => {
    let current = true;
    void query(key).then((fresh) => current && setAnswer(fresh));
    return () => {
      current = false;
    };
  }, [key]);
  return answer;
}
