import type { Payment } from "@taptill/contract/customer";
import { Button, Notice, type Phrase, phrase, type Tone, useLocale } from "@taptill/ui-kit";
import { type ReactNode, use } from "react";
import { leaveForCheckout } from "./address.ts";
import { LinkContext, useAction } from "./api.ts";
import { Failure } from "./failures.tsx";
import { CANCEL } from "./words.ts";

const CONTINUE = phrase("Continue", "Lanjutkan", "Fortsetzen");
const NOT_CHARGED = phrase("You have not been charged.", "Anda tidak ditagih.", "Ihnen wurde nichts belastet.");

const STATES: Readonly<Record<Payment["state"], { tone: Tone; title: Phrase<"amount">; text?: Phrase }>> = {
  checkout: {
    tone: "warn",
    title: phrase(
      "Your payment of {amount} is not finished",
      "Pembayaran {amount} belum selesai",
      "Ihre Zahlung von {amount} ist nicht abgeschlossen",
    ),
  },
  pending: {
    tone: "doubt",
    title: phrase(
      "Checking your payment of {amount}",
      "Memeriksa pembayaran {amount}",
      "Zahlung von {amount} wird geprüft",
    ),
    text: phrase(
      "If you have paid, do not pay again: the money comes by itself.",
      "Jika sudah membayar, jangan bayar lagi: uangnya akan masuk sendiri.",
      "Haben Sie bezahlt, zahlen Sie nicht noch einmal: Das Geld kommt von selbst.",
    ),
  },
  unknown: {
    tone: "doubt",
    title: phrase(
      "Your payment of {amount} is not confirmed",
      "Pembayaran {amount} belum terkonfirmasi",
      "Ihre Zahlung von {amount} ist nicht bestätigt",
    ),
    text: phrase(
      "The organiser has been told. If you were charged, you get the money.",
      "Penyelenggara sudah diberi tahu. Jika Anda tertagih, uangnya akan Anda terima.",
      "Der Veranstalter ist informiert. Wurde Ihnen der Betrag belastet, erhalten Sie ihn.",
    ),
  },
  paid: { tone: "good", title: phrase("You paid {amount}", "Anda membayar {amount}", "Sie haben {amount} bezahlt") },
  declined: {
    tone: "bad",
    title: phrase(
      "Your payment of {amount} was declined",
      "Pembayaran {amount} ditolak",
      "Ihre Zahlung von {amount} wurde abgelehnt",
    ),
    text: NOT_CHARGED,
  },
  expired: {
    tone: "neutral",
    title: phrase(
      "Your payment of {amount} was cancelled",
      "Pembayaran {amount} dibatalkan",
      "Ihre Zahlung von {amount} wurde abgebrochen",
    ),
    text: NOT_CHARGED,
  },
  refused: {
    tone: "bad",
    title: phrase(
      "The payment service does not take {amount}",
      "Layanan pembayaran tidak menerima {amount}",
      "Der Zahlungsdienst nimmt {amount} nicht an",
    ),
    text: phrase(
      "You have not been charged. Try a larger amount, or top up at a station.",
      "Anda tidak ditagih. Coba jumlah yang lebih besar, atau isi saldo di loket.",
      "Ihnen wurde nichts belastet. Versuchen Sie einen höheren Betrag oder laden Sie an einer Station auf.",
    ),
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
