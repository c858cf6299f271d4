import { type Phrase, phrase } from "@taptill/ui-kit";
import type { Office, RowOf } from "../api/office.ts";
import type { Offer } from "../forms/action.tsx";
import { amount, choice, optional, reason, text } from "../forms/fields.tsx";
import { form } from "../forms/form-host.tsx";
import { type Labels, WORDS } from "../words.ts";

export type Card = RowOf<"searchCards">;

export const STATUS_LABELS: Labels<Card["status"]> = {
  ACTIVE: [WORDS.active, "good"],
  BLOCKED_ADMIN: [phrase("Blocked", "Diblokir", "Gesperrt"), "bad"],
  BLOCKED_FRAUD: [phrase("Blocked: fraud", "Diblokir: penipuan", "Gesperrt: Betrug"), "bad"],
  BLOCKED_TAMPER: [phrase("Blocked: tampering", "Diblokir: manipulasi", "Gesperrt: Manipulation"), "bad"],
  BLOCKED_EXPIRED: [phrase("Blocked: expired", "Diblokir: kedaluwarsa", "Gesperrt: abgelaufen"), "bad"],
};

export function statusOf({ status, retiredAt, successorId }: Card): Labels<string>[string] {
  if (successorId !== null) return [phrase("Replaced", "Diganti", "Ersetzt"), "neutral"];
  return retiredAt === null ? STATUS_LABELS[status] : [phrase("Wiped", "Dihapus", "Gelöscht"), "neutral"];
}

/** As people copy it: in either case, with colons, dashes or spaces. */
export function hexDigits(typed: string): string {
  return typed.toLowerCase().replace(/[\s:-]/g, "");
}

const BLOCKS = ["BLOCKED_ADMIN", "BLOCKED_FRAUD", "BLOCKED_TAMPER", "BLOCKED_EXPIRED"] as const;

export function blockOffer({ call }: Office, cardId: string, status: (typeof BLOCKS)[number] = "BLOCKED_ADMIN"): Offer {
  return {
    needs: "blockCard",
    form: form({
      title: phrase("Block card", "Blokir kartu", "Karte sperren"),
      intro: phrase(
        "Each terminal refuses the card from its next sync on. An offline till takes it until then.",
        "Tiap terminal menolak kartu ini sejak sinkronisasi berikutnya. Kasir yang luring masih menerimanya sampai saat itu.",
        "Jedes Terminal weist die Karte ab seiner nächsten Synchronisierung ab. Eine Kasse ohne Netz nimmt sie bis dahin an.",
      ),
      danger: true,
      fields: {
        reason: reason(),
        status: choice(
          WORDS.status,
          BLOCKS.map((block) => [block, STATUS_LABELS[block][0]] as const),
          status,
        ),
      },
      run: (values) => call("blockCard", { cardId, ...values }),
    }),
  };
}

export function unblockOffer({ call }: Office, cardId: string): Offer {
  return {
    needs: "unblockCard",
    form: form({
      title: phrase("Unblock card", "Buka blokir kartu", "Karte entsperren"),
      fields: { reason: reason() },
      run: (values) => call("unblockCard", { cardId, ...values }),
    }),
  };
}

export function topUpOffer({ call }: Office, cardId: string): Offer {
  return {
    needs: "topUpCard",
    form: form({
      title: phrase("Top up", "Isi saldo", "Aufladen"),
      intro: phrase(
        "It is booked now, and reaches the card at its next tap on a terminal that has synced.",
        "Dibukukan sekarang, dan sampai ke kartu saat ditempel di terminal yang sudah tersinkron.",
        "Wird jetzt gebucht und erreicht die Karte beim nächsten Auflegen an einem synchronisierten Terminal.",
      ),
      fields: { amount: amount(WORDS.amount, null), reason: reason() },
      run: (values, requestId) => call("topUpCard", { cardId, requestId, ...values }),
    }),
  };
}

export function refundOffer({ call }: Office, cardId: string): Offer {
  return {
    needs: "requestRefund",
    form: form({
      title: phrase("Refund", "Cairkan", "Auszahlen"),
      intro: phrase(
        "Pay nothing yet. The refund becomes payable once the card has been tapped, or is blocked and every terminal has synced.",
        "Jangan bayar dulu. Pencairan bisa dibayar setelah kartu ditempel, atau diblokir dan semua terminal tersinkron.",
        "Zahle noch nichts aus. Die Auszahlung wird fällig, sobald die Karte aufgelegt wurde, oder gesperrt ist und alle Terminals synchronisiert haben.",
      ),
      submit: phrase("Start refund", "Mulai pencairan", "Auszahlung starten"),
      fields: {
        amount: optional(
          amount(WORDS.amount, null, {
            hint: phrase("Empty for all that is left.", "Kosongkan untuk seluruh sisa.", "Leer für den ganzen Rest."),
          }),
        ),
        reason: reason(),
      },
      run: (values, requestId) =>
        call("requestRefund", { cardId, requestId, ...values, amount: values.amount ?? undefined }),
    }),
  };
}

export function replaceOffer({ call }: Office, cardId: string): Offer {
  const rule: Phrase = phrase(
    "The 12 characters of a card that a station has issued and synced.",
    "12 karakter dari kartu yang sudah diterbitkan dan disinkronkan loket.",
    "Die 12 Zeichen einer Karte, die eine Station ausgegeben und synchronisiert hat.",
  );
  return {
    needs: "replaceCard",
    form: form({
      title: phrase("Replace card", "Ganti kartu", "Karte ersetzen"),
      intro: phrase(
        "This card is blocked for good. Its balance, vouchers, type and zones go to the new one at that card's next tap.",
        "Kartu ini diblokir selamanya. Saldo, voucer, jenis, dan zonanya pindah ke kartu baru saat kartu itu ditempel.",
        "Diese Karte wird endgültig gesperrt. Guthaben, Gutscheine, Typ und Zonen gehen beim nächsten Auflegen auf die neue.",
      ),
      danger: true,
      fields: {
        newCardId: text(phrase("New card", "Kartu baru", "Neue Karte"), "", {
          hint: rule,
          check: (id) => (/^[0-9a-f]{12}$/.test(hexDigits(id)) ? null : rule),
        }),
        reason: reason(),
      },
      run: (values, requestId) =>
        call("replaceCard", { cardId, requestId, ...values, newCardId: hexDigits(values.newCardId) }),
    }),
  };
}

export function differenceOffer({ call }: Office, cardId: string): Offer {
  return {
    needs: "settleDifference",
    form: form({
      title: phrase("Settle difference", "Selesaikan selisih", "Differenz ausgleichen"),
      intro: phrase(
        "Makes the card and its account agree. Correcting the card changes what the customer has. Correcting the account leaves the gain or loss with the organiser.",
        "Mencocokkan kartu dengan akunnya. Mengoreksi kartu mengubah saldo pelanggan. Mengoreksi akun membuat untung atau ruginya ditanggung penyelenggara.",
        "Bringt Karte und Konto in Einklang. Die Karte zu korrigieren ändert, was der Kunde hat. Beim Konto bleibt Gewinn oder Verlust beim Veranstalter.",
      ),
      fields: {
        correct: choice(phrase("Correct", "Koreksi", "Korrigieren"), [
          ["card", phrase("The card, or its replacement", "Kartu, atau penggantinya", "Die Karte oder ihren Ersatz")],
          ["account", phrase("The account", "Akun", "Das Konto")],
        ]),
        reason: reason(),
      },
      run: (values, requestId) => call("settleDifference", { cardId, requestId, ...values }),
    }),
  };
}
