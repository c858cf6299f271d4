import type { Refund } from "@taptill/contract/customer";
import { Badge, Panel, type Phrase, phrase, type Tone, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { BY_ORGANISER, TO_METHOD } from "./words.ts";

const REFUNDS = phrase("Refunds", "Pencairan", "Auszahlungen");
const BOUNCED = phrase(
  "Your payment method did not take it. If you hear nothing, give the organiser your card number, {cardId}.",
  "Metode pembayaran Anda menolaknya. Jika tidak ada kabar, berikan nomor kartu Anda, {cardId}, kepada penyelenggara.",
  "Ihr Zahlungsmittel hat sie nicht angenommen. Hören Sie nichts, nennen Sie dem Veranstalter Ihre Kartennummer {cardId}.",
);
const BANK_DAYS = phrase(
  "Your bank may take some days to show it.",
  "Bank Anda mungkin perlu beberapa hari untuk menampilkannya.",
  "Bis Ihre Bank sie anzeigt, können einige Tage vergehen.",
);

const STATES: Readonly<Record<Refund["state"], { tone: Tone; name: Phrase; text?: Phrase }>> = {
  waits_for_tap: {
    tone: "warn",
    name: phrase("Waiting for a tap", "Menunggu tempelan kartu", "Wartet auf die Karte"),
    text: phrase(
      "Tap the card at any terminal.",
      "Tempelkan kartu di terminal mana pun.",
      "Legen Sie die Karte an einem Terminal auf.",
    ),
  },
  waits_for_tills: {
    tone: "warn",
    name: phrase("Waiting for the tills", "Menunggu kasir", "Wartet auf die Kassen"),
    text: phrase(
      "A purchase that is reported late lowers the amount.",
      "Pembelian yang terlambat dilaporkan mengurangi jumlahnya.",
      "Ein spät gemeldeter Kauf senkt den Betrag.",
    ),
  },
  sending: { tone: "brand", name: phrase("On its way", "Sedang dikirim", "Unterwegs") },
  with_organiser: { tone: "brand", name: phrase("With the organiser", "Diproses penyelenggara", "Beim Veranstalter") },
  paid: { tone: "good", name: phrase("Paid", "Sudah dibayar", "Ausbezahlt") },
  cancelled: {
    tone: "neutral",
    name: phrase("Cancelled", "Dibatalkan", "Storniert"),
    text: phrase(
      "The money was spent already, or stays yours to spend.",
      "Uangnya sudah terpakai, atau tetap bisa Anda belanjakan.",
      "Das Geld war schon ausgegeben oder bleibt Ihr Guthaben.",
    ),
  },
};

export function RefundList({
  refunds,
  cardId,
}: {
  readonly refunds: readonly Refund[];
  readonly cardId: string;
}): ReactNode {
  const { say, money, dateTime } = useLocale();

  function noteOn({ state, bounced, method }: Refund): string | undefined {
    if (state === "with_organiser" && bounced) return say(BOUNCED, { cardId });
    const text = state === "paid" && method !== null ? BANK_DAYS : STATES[state].text;
    return text && say(text);
  }

  return (
    <Panel title={say(REFUNDS)}>
      <ul className="entries">
        {refunds.map((refund) => {
          const { serial, method, amount, createdAt, state } = refund;
          const note = noteOn(refund);
          return (
            <li key={serial}>
              <strong>{method === null ? say(BY_ORGANISER) : say(TO_METHOD, { method })}</strong>
              <span className="entry-amount">{money(amount)}</span>
              <p className="cluster">
                <Badge tone={STATES[state].tone}>{say(STATES[state].name)}</Badge>
                {dateTime(createdAt)}
              </p>
              {note && <p>{note}</p>}
            </li>
          );
        })}
      </ul>
    </Panel>
  );
}
