import type { AutoTopUp, StopReason } from "@taptill/contract/customer";
import { Button, Notice, Panel, type Phrase, phrase, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { useAction } from "./api.ts";
import { Failure } from "./failures.tsx";
import { AUTO_TOP_UP } from "./words.ts";

const RULE = phrase("{amount} each time the balance is below {threshold}, up to {most} a day.");
const CHARGED_TO = phrase("Charged to {method}");
const SWITCH_OFF = phrase("Switch off");
const STOPPED = phrase("Auto top-up has stopped");
const AGAIN = phrase("You can switch it on again with your next top-up.");

/** A stop that the customer caused needs no word. */
const CAUSES: Readonly<Partial<Record<StopReason, Phrase>>> = {
  declined: phrase("A payment did not go through."),
  organiser: phrase("The organiser stopped it."),
  card_out_of_use: phrase("The card was blocked."),
  restored: phrase("There was a technical fault."),
};

export function AutoTopUpPanel({ plan }: { readonly plan: AutoTopUp }): ReactNode {
  const { say, money } = useLocale();
  const stop = useAction("/auto-top-up/stop");
  const { amount, threshold, perDay, method, stopped } = plan;
  if (stopped !== null) {
    const cause = CAUSES[stopped];
    return (
      cause && (
        <Notice tone="warn" title={say(STOPPED)}>
          {say(cause)} {say(AGAIN)}
        </Notice>
      )
    );
  }
  return (
    <Panel title={say(AUTO_TOP_UP)}>
      <div>
        <p>{say(RULE, { amount: money(amount), threshold: money(threshold), most: money(perDay * amount) })}</p>
        {method !== null && <p className="soft">{say(CHARGED_TO, { method })}</p>}
      </div>
      <Failure error={stop.error} />
      <Button disabled={stop.isPending} onClick={() => stop.mutate({})}>
        {say(SWITCH_OFF)}
      </Button>
    </Panel>
  );
}
