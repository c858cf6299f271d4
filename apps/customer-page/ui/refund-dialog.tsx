import { type CustomerView, MAX_PAYEE_LENGTH } from "@taptill/contract/customer";
import { Button, Dialog, Fact, phrase, Switch, TextField, useLocale } from "@taptill/ui-kit";
import { type ReactNode, useState } from "react";
import { useAction } from "./api.ts";
import { Failure } from "./failures.tsx";
import { BY_ORGANISER, REFUND_REST, TO_METHOD } from "./words.ts";

const PAYEE = phrase(
  "Your name, and email or phone",
  "Nama Anda, dan email atau telepon",
  "Ihr Name und E-Mail oder Telefon",
);
const BY_HAND = phrase(
  "Money that was not paid online is paid out by hand. The organiser gets in touch, and may ask to see the card.",
  "Uang yang tidak dibayar secara online dicairkan secara manual. Penyelenggara akan menghubungi Anda, dan mungkin meminta melihat kartunya.",
  "Was nicht online bezahlt wurde, wird von Hand ausbezahlt. Der Veranstalter meldet sich und will vielleicht die Karte sehen.",
);
const OPTIONAL = phrase(
  "Optional: in case your bank sends the money back.",
  "Opsional: jika bank Anda menolak dananya.",
  "Freiwillig: falls Ihre Bank das Geld zurückschickt.",
);
const KEEP = phrase("Keep using the card", "Tetap pakai kartu", "Karte weiter nutzen");
const IF_KEPT = phrase(
  "The refund starts once a tap at any terminal has taken the money off the card.",
  "Pencairan dimulai setelah kartu ditempelkan di terminal mana pun dan saldonya ditarik.",
  "Die Auszahlung beginnt, sobald ein Auflegen an einem Terminal das Geld von der Karte genommen hat.",
);
const IF_CLOSED = phrase(
  "The card stops working, at the gates too. The refund starts once every till has reported.",
  "Kartu berhenti berfungsi, juga di gerbang. Pencairan dimulai setelah semua kasir melapor.",
  "Die Karte funktioniert dann nicht mehr, auch nicht am Einlass. Die Auszahlung beginnt, sobald alle Kassen gemeldet haben.",
);
const REFUND = phrase("Refund {amount}", "Cairkan {amount}", "{amount} auszahlen");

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
