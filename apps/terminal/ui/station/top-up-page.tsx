import { parseAmount } from "@taptill/protocol";
import {
  AmountField,
  Button,
  Fact,
  IconButton,
  Keypad,
  MAX_AMOUNT_LENGTH,
  phrase,
  Segmented,
  SelectField,
  Switch,
  useLocale,
} from "@taptill/ui-kit";
import { Banknote, CirclePlus, CreditCard, Nfc, QrCode, Wallet, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { dismiss } from "../activity/actions.tsx";
import { JOBS, SCENE_TEXTS } from "../activity/scene-texts.ts";
import { act } from "../connection/commands.ts";
import { useAssignment } from "../connection/frames.ts";
import { Counter, useShowsSuccess } from "../shell/counter.tsx";
import { useArm } from "../shell/use-arm.ts";
import { isTypingInField, usePageKeys } from "../shell/use-page-keys.ts";
import { METHOD_NAMES, WORDS } from "../words.ts";
import { noteIssuing } from "./overwrite.ts";
import { quoteOf } from "./quote.ts";
import { type TopUpForm, useTopUpForm } from "./top-up-form.ts";

const TEXTS = {
  job: phrase("Card to load"),
  topUp: phrase("Top up"),
  presets: phrase("Common amounts"),
  paid: phrase("Guest pays"),
  method: phrase("Paid with"),
  received: phrase("Cash received"),
  loaded: phrase("Goes on the card"),
  checkIn: phrase("Check in too"),
  noType: phrase("No card type"),
  issue: phrase("Issue card"),
  load: phrase("Load card"),
  onlyFor: phrase("For card {cardId}"),
  anyCard: phrase("Load another card"),
  short: phrase("Still to pay"),
  qr: phrase("QR"),
  qrFirst: phrase("Wait until your own device shows the QR payment. The guest’s screen is no proof."),
  machineFirst: phrase("Charge the bank card on its machine first."),
};

type Entry = "paid" | "received";

export function TopUpPage(): ReactNode {
  const { say, figure, typed, currency } = useLocale();
  const { policy, cardTypes } = useAssignment();
  const form = useTopUpForm();
  const success = useShowsSuccess();
  const [focused, setFocused] = useState<Entry>("paid");
  const entry = form.method === "cash" && form.paid !== "" ? focused : "paid";

  function edit(change: Partial<TopUpForm>): void {
    if (success) dismiss();
    if (change.paid !== undefined) setFocused("paid");
    useTopUpForm.setState(change);
  }

  usePageKeys((event) => {
    if (isTypingInField(event)) return;
    if (/^[\d.,]$/.test(event.key)) edit({ [entry]: (form[entry] + event.key).slice(0, MAX_AMOUNT_LENGTH) });
    if (event.key === "Backspace") edit({ [entry]: form[entry].slice(0, -1) });
  });

  return (
    <Counter ticket={<Ticket entry={entry} onFocus={setFocused} />}>
      <div className="station-tools">
        <Segmented
          label={say(TEXTS.job)}
          options={[
            { value: "issue", label: say(JOBS.issue.name), icon: CirclePlus },
            { value: "topUp", label: say(TEXTS.topUp), icon: Wallet },
          ]}
          value={form.job}
          onChange={(job) => edit({ job, card: null })}
        />
        {form.job === "issue" && cardTypes.length > 0 && (
          <SelectField
            label={say(SCENE_TEXTS.cardType)}
            options={[
              { value: null, label: say(TEXTS.noType) },
              ...cardTypes.map(({ id, name }) => ({ value: id, label: name })),
            ]}
            value={form.cardTypeId}
            onChange={(cardTypeId) => edit({ cardTypeId })}
          />
        )}
      </div>
      <fieldset className="presets" aria-label={say(TEXTS.presets)}>
        {[...new Set(policy.topUpPresets)].map((amount) => (
          <button
            key={amount}
            type="button"
            aria-pressed={parseAmount(form.paid, currency) === amount}
            onClick={() => edit({ paid: typed(amount) })}
          >
            {amount % 10 ** currency.decimals === 0 && currency.decimals > 0 ? typed(amount) : figure(amount)}
          </button>
        ))}
      </fieldset>
      <Keypad kind="amount" value={form[entry]} onChange={(text) => edit({ [entry]: text })} />
    </Counter>
  );
}

function Ticket({ entry, onFocus }: { readonly entry: Entry; readonly onFocus: (entry: Entry) => void }): ReactNode {
  const locale = useLocale();
  const { say, money } = locale;
  const assignment = useAssignment();
  const form = useTopUpForm();
  const { job, method } = form;
  const { paid, fee, change, problem, ready } = quoteOf(form, assignment, locale);
  const checkIn = assignment.policy.requireCheckIn && form.checkIn[job];

  const arm = useArm(async () => {
    if (!ready) return;
    useTopUpForm.setState({ changeDue: paid > 0 ? change : 0 });
    if (job === "topUp") return act("topUp", { paid, method, checkIn, shown: form.card ?? undefined });
    const input = { cardTypeId: form.cardTypeId, topUp: paid > 0 ? { paid, method } : null, checkIn };
    noteIssuing("issue", input);
    return act("issue", input);
  });
  usePageKeys(({ key, target }) => {
    const onNoButton = target === document.body || target instanceof HTMLInputElement;
    if (key === "F2" || (key === "Enter" && onNoButton)) void arm();
  });

  function field(name: Entry, label: string, error?: string): ReactNode {
    return (
      <AmountField
        className={`top-up-${name}`}
        inputMode="none"
        data-active={entry === name}
        label={label}
        error={error}
        value={form[name]}
        onFocus={() => onFocus(name)}
        onChange={(text) => useTopUpForm.setState({ [name]: text })}
      />
    );
  }

  return (
    <section className="ticket" aria-label={say(JOBS[job].name)}>
      <div className="top-up-fields">
        {job === "topUp" && form.card && (
          <div className="top-up-card">
            <span>{say(TEXTS.onlyFor, { cardId: form.card.cardId })}</span>
            <IconButton icon={X} label={say(TEXTS.anyCard)} onClick={() => useTopUpForm.setState({ card: null })} />
          </div>
        )}
        {field("paid", `${say(TEXTS.paid)} (${locale.currency.code})`, problem)}
        <Segmented
          label={say(TEXTS.method)}
          options={[
            { value: "cash", label: say(METHOD_NAMES.cash), icon: Banknote },
            { value: "bank_card", label: say(METHOD_NAMES.bank_card), icon: CreditCard },
            ...(assignment.policy.qrTopUps ? [{ value: "qr", label: say(TEXTS.qr), icon: QrCode } as const] : []),
          ]}
          value={method}
          onChange={(next) => useTopUpForm.setState({ method: next })}
        />
        {method === "cash" ? (
          field("received", say(TEXTS.received))
        ) : (
          <p className="soft">{say(method === "qr" ? TEXTS.qrFirst : TEXTS.machineFirst)}</p>
        )}
        {assignment.policy.requireCheckIn && (
          <Switch
            label={say(TEXTS.checkIn)}
            checked={checkIn}
            onChange={(on) => useTopUpForm.setState({ checkIn: { ...form.checkIn, [job]: on } })}
          />
        )}
      </div>
      <div className="ticket-foot">
        <dl>
          {method === "cash" && (
            <Fact label={say(change < 0 ? TEXTS.short : WORDS.changeDue)}>{money(Math.abs(change))}</Fact>
          )}
          <Fact label={say(WORDS.fee)}>{money(fee)}</Fact>
          <Fact strong label={say(TEXTS.loaded)}>
            {money(Math.max(paid - fee, 0))}
          </Fact>
        </dl>
        <Button large variant="primary" icon={Nfc} aria-keyshortcuts="F2" disabled={!ready} onClick={arm}>
          {say(job === "issue" ? TEXTS.issue : TEXTS.load)}
        </Button>
      </div>
    </section>
  );
}
