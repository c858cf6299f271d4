import { MAX_AUTO_TOP_UPS_PER_DAY, type TopUpOffer } from "@taptill/contract/customer";
import { parseAmount } from "@taptill/protocol";
import { AmountField, Button, Dialog, Fact, Notice, phrase, SelectField, Switch, useLocale } from "@taptill/ui-kit";
import { FlaskConical } from "lucide-react";
import { type ReactNode, use, useState } from "react";
import { leaveForCheckout } from "./address.ts";
import { LinkContext, useAction } from "./api.ts";
import { Failure } from "./failures.tsx";
import { reveal } from "./reveal.ts";
import { highestThreshold, type Quote, quote } from "./top-up-form.ts";
import { AUTO_TOP_UP, TEST_MODE, TOP_UP } from "./words.ts";

const AMOUNT = phrase("Amount ({code})");
const ROOM = phrase("The card can take up to {room} now.");
const BELOW_FEE = phrase("It must be more than {fee}.");
const OFF_STEP = phrase("Pay in steps of {step}.");
const FEE = phrase("Fee");
const LOAD = phrase("Onto your card");
const PAY = phrase("Pay {amount}");
const CHOOSE = phrase("Choose an amount");
const THRESHOLD = phrase("When the balance is below");
const THRESHOLD_RANGE = phrase("At most {most}.");
const PER_DAY = phrase("Most top-ups in a day");
const CONSENT = phrase(
  "By paying, you let the organiser save your payment method and charge it {amount} each time your balance is below {threshold}, up to {most} a day. You can switch this off here at any time.",
);

const PER_DAY_OPTIONS = Array.from({ length: MAX_AUTO_TOP_UPS_PER_DAY }, (_, index) => ({
  value: index + 1,
  label: `${index + 1} ×`,
}));

/** `randomUUID` needs HTTPS, which a festival's own network may not have. */
function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-").padEnd(16, "0");
}

interface TopUpDialogProps {
  readonly offer: TopUpOffer;
  readonly test: boolean;
  readonly onClose: () => void;
}

export function TopUpDialog({ offer: current, test, onClose }: TopUpDialogProps): ReactNode {
  const { say, money, typed, figure, currency, language } = useLocale();
  const link = use(LinkContext);
  const [amountText, setAmountText] = useState("");
  const [auto, setAuto] = useState(false);
  const [thresholdText, setThresholdText] = useState<string | null>(null);
  const [perDay, setPerDay] = useState(2);
  const [attempt] = useState(randomId);
  // A payment that got no answer takes up room itself, and must not stand in the way of its own retry.
  const [firstRoom] = useState(current.room);
  const pay = useAction<{ checkoutUrl: string | null }>("/top-ups", ({ checkoutUrl }) => {
    onClose();
    if (checkoutUrl !== null) leaveForCheckout(link, checkoutUrl);
  });
  const offer = pay.error?.message === "over_limit" ? current : { ...current, room: Math.max(firstRoom, current.room) };

  const quoted = quote(amountText, offer, currency);
  const sound = quoted?.fault === null ? quoted : null;
  const highest = sound ? highestThreshold(sound, offer) : 0;
  const shownThreshold = thresholdText ?? (sound ? typed(Math.min(Math.ceil(sound.amount / 5), highest)) : "");
  const threshold = parseAmount(shownThreshold, currency) ?? 0;
  const ruleFits = threshold >= 1 && threshold <= highest;
  const ready = sound !== null && (!auto || ruleFits) && !pay.isPending;

  function faultOf({ fault, fee }: Quote): string | undefined {
    if (fault === "below_fee") return say(BELOW_FEE, { fee: money(fee) });
    if (fault === "off_step") return say(OFF_STEP, { step: money(offer.step) });
    return fault === "over_limit" ? say(ROOM, { room: money(offer.room) }) : undefined;
  }

  function submit(): void {
    if (!ready) return;
    const { amount, fee } = sound;
    const autoTopUp = auto ? { threshold, perDay } : null;
    // The same wish again is the same payment.
    const requestId = [attempt, amount, fee, autoTopUp?.threshold, autoTopUp?.perDay].join(" ");
    pay.mutate({ requestId, amount, fee, autoTopUp, language });
  }

  const action = (
    <Button type="submit" variant="primary" large disabled={!ready}>
      {sound ? say(PAY, { amount: money(sound.amount) }) : say(CHOOSE)}
    </Button>
  );
  return (
    <Dialog title={say(TOP_UP)} onClose={onClose} onSubmit={submit} actions={action}>
      <Failure error={pay.error} />
      {test && <Notice tone="warn" icon={FlaskConical} title={say(TEST_MODE)} />}
      <div className="presets">
        {[...new Set(offer.presets)].map((preset) => (
          <Button
            key={preset}
            aria-pressed={preset === quoted?.amount}
            disabled={quote(typed(preset), offer, currency)?.fault !== null}
            onClick={() => setAmountText(typed(preset))}
          >
            {figure(preset)}
          </Button>
        ))}
      </div>
      <AmountField
        label={say(AMOUNT, { code: currency.code })}
        value={amountText}
        onChange={setAmountText}
        hint={say(ROOM, { room: money(offer.room) })}
        error={quoted ? faultOf(quoted) : undefined}
      />
      {sound && (
        <dl>
          <Fact label={say(FEE)}>{money(sound.fee)}</Fact>
          <Fact label={say(LOAD)} strong>
            {money(sound.load)}
          </Fact>
        </dl>
      )}
      <Switch label={say(AUTO_TOP_UP)} checked={auto} onChange={setAuto} />
      {auto && (
        <div className="rule">
          <AmountField
            label={say(THRESHOLD)}
            value={shownThreshold}
            onChange={setThresholdText}
            error={sound && !ruleFits ? say(THRESHOLD_RANGE, { most: money(highest) }) : undefined}
          />
          <SelectField label={say(PER_DAY)} options={PER_DAY_OPTIONS} value={perDay} onChange={setPerDay} />
        </div>
      )}
      {auto && sound && ruleFits && (
        <p className="consent" ref={reveal}>
          {say(CONSENT, {
            amount: money(sound.amount),
            threshold: money(threshold),
            most: money(perDay * sound.amount),
          })}
        </p>
      )}
    </Dialog>
  );
}
