import type { Role } from "@taptill/protocol";
import type { Refusal } from "@taptill/tx-engine";
import { type Phrase, phrase } from "@taptill/ui-kit";

/** `why` also shows on the customer's display, so it accuses nobody. A role's own advice replaces `next`. */
interface Explanation extends Partial<Readonly<Record<Role, Phrase>>> {
  readonly why: Phrase;
  readonly next: Phrase;
}

const TO_STATION = phrase(
  "Send the guest to a station.",
  "Arahkan tamu ke loket.",
  "Den Gast zu einer Station schicken.",
);
const ANOTHER_BLANK = phrase(
  "Put it aside and take a blank card.",
  "Sisihkan, lalu ambil kartu kosong.",
  "Beiseitelegen und eine leere Karte nehmen.",
);
const ANOTHER_TERMINAL = phrase(
  "Use another terminal and call a supervisor.",
  "Pakai terminal lain dan panggil supervisor.",
  "Ein anderes Terminal nutzen und die Aufsicht rufen.",
);
const FORCE = phrase(
  "Force a check-out. The card is not blocked, and can check in again.",
  "Paksa check-out. Kartu tidak diblokir dan bisa check-in lagi.",
  "Check-out erzwingen. Die Karte wird nicht gesperrt und kann neu einchecken.",
);
const REPLACE = phrase(
  "Replace it under Card, with “Lost card”. The balance moves to the new one.",
  "Ganti lewat menu Kartu, “Kartu hilang”. Saldo pindah ke kartu baru.",
  "Unter Karte mit „Karte verloren“ ersetzen. Das Guthaben geht auf die neue.",
);

export const REFUSALS: Readonly<Record<Refusal, Explanation>> = {
  insufficient_balance: {
    why: phrase("Not enough on the card", "Saldo tidak cukup", "Guthaben reicht nicht"),
    next: phrase(
      "Take something out, or send the guest to top up.",
      "Kurangi barang, atau minta tamu mengisi saldo.",
      "Etwas herausnehmen oder den Gast zum Aufladen schicken.",
    ),
    station: phrase(
      "Refund less, or the whole balance.",
      "Cairkan lebih sedikit, atau seluruh saldo.",
      "Weniger oder das ganze Guthaben auszahlen.",
    ),
  },
  not_checked_in: {
    why: phrase("Not checked in", "Belum check-in", "Nicht eingecheckt"),
    next: phrase(
      "Send the guest to the entrance to check in.",
      "Arahkan tamu ke pintu masuk untuk check-in.",
      "Den Gast zum Einchecken an den Eingang schicken.",
    ),
    station: phrase(
      "There is no visit to end. Nothing needs doing.",
      "Tidak ada kunjungan yang perlu diakhiri.",
      "Es gibt keinen Besuch zu beenden. Nichts zu tun.",
    ),
    gate: phrase(
      "A guest who is leaving may go. Others check in first.",
      "Tamu yang pulang boleh lewat. Yang lain check-in dahulu.",
      "Wer geht, darf durch. Alle anderen checken zuerst ein.",
    ),
  },
  already_checked_in: {
    why: phrase("Already checked in", "Sudah check-in", "Schon eingecheckt"),
    next: phrase(
      "If it was only tapped twice, let the guest pass.",
      "Jika hanya tertempel dua kali, tamu boleh lewat.",
      "Wurde sie nur doppelt aufgelegt, den Gast durchlassen.",
    ),
  },
  not_checked_out: {
    why: phrase("Not checked out", "Belum check-out", "Nicht ausgecheckt"),
    next: phrase(
      "Only a checked-out card can be reset.",
      "Hanya kartu yang sudah check-out yang bisa direset.",
      "Nur eine ausgecheckte Karte lässt sich zurücksetzen.",
    ),
  },
  session_expired: {
    why: phrase("Check-in is over 24 hours old", "Check-in sudah lewat 24 jam", "Check-in ist über 24 Stunden alt"),
    next: phrase(
      "Send the guest to a gate or a station to renew it.",
      "Arahkan tamu ke gerbang atau loket untuk memperbarui.",
      "Den Gast zum Erneuern an Einlass oder Station schicken.",
    ),
    gate: FORCE,
    station: FORCE,
  },
  card_ahead_of_clock: {
    why: phrase("The card's time is ahead of ours", "Waktu di kartu lebih maju", "Die Zeit auf der Karte geht vor"),
    next: phrase(
      "Check this computer's clock, or send the guest to a station.",
      "Periksa jam komputer ini, atau arahkan tamu ke loket.",
      "Die Uhr dieses Computers prüfen oder den Gast zur Station schicken.",
    ),
    gate: FORCE,
    station: FORCE,
  },
  card_blocked: {
    why: phrase("This card is blocked", "Kartu ini diblokir", "Diese Karte ist gesperrt"),
    next: TO_STATION,
    station: phrase(
      "Call a supervisor, who can replace it.",
      "Panggil supervisor untuk menggantinya.",
      "Die Aufsicht rufen, die sie ersetzen kann.",
    ),
  },
  card_worn_out: {
    why: phrase("This card is worn out", "Kartu ini sudah aus", "Diese Karte ist abgenutzt"),
    next: TO_STATION,
    station: REPLACE,
  },
  over_single_limit: {
    why: phrase("Too much for one payment", "Terlalu besar untuk sekali bayar", "Zu viel für eine Zahlung"),
    next: phrase(
      "Split it into smaller amounts.",
      "Bagi menjadi beberapa nominal kecil.",
      "In kleinere Beträge aufteilen.",
    ),
  },
  over_balance_limit: {
    why: phrase("The card cannot hold that much", "Melebihi batas saldo kartu", "So viel passt nicht auf die Karte"),
    next: phrase("Try a smaller amount.", "Coba nominal lebih kecil.", "Einen kleineren Betrag versuchen."),
  },
  over_daily_limit: {
    why: phrase("Over today's spending limit", "Melebihi batas belanja harian", "Tageslimit überschritten"),
    next: phrase(
      "Take something out. The limit starts again tomorrow.",
      "Kurangi barang. Batas dihitung ulang besok.",
      "Etwas herausnehmen. Das Limit beginnt morgen neu.",
    ),
  },
  over_weekly_limit: {
    why: phrase("Over this week's spending limit", "Melebihi batas belanja mingguan", "Wochenlimit überschritten"),
    next: phrase(
      "Take something out. The limit starts again on Monday.",
      "Kurangi barang. Batas dihitung ulang hari Senin.",
      "Etwas herausnehmen. Das Limit beginnt am Montag neu.",
    ),
  },
  unknown_card: {
    why: phrase("Not a card of this event", "Bukan kartu acara ini", "Keine Karte dieser Veranstaltung"),
    next: phrase(
      "Ask for the event card, away from phones and bank cards.",
      "Minta kartu acara, jauhkan dari ponsel dan kartu bank.",
      "Um die Eventkarte bitten, ohne Handy oder Bankkarte daneben.",
    ),
  },
  not_issued: {
    why: phrase("This card is blank", "Kartu ini masih kosong", "Diese Karte ist leer"),
    next: TO_STATION,
    station: phrase(
      "Choose “New card” to issue it.",
      "Pilih “Kartu baru” untuk menerbitkannya.",
      "Zum Ausgeben „Neue Karte“ wählen.",
    ),
  },
  needs_update: {
    why: phrase("This terminal needs an update", "Terminal ini perlu diperbarui", "Dieses Terminal braucht ein Update"),
    next: ANOTHER_TERMINAL,
  },
  needs_sync: {
    why: phrase(
      "This terminal must sync first",
      "Terminal ini harus sinkron dahulu",
      "Dieses Terminal muss erst abgleichen",
    ),
    next: phrase(
      "Connect it to the network, or use another terminal.",
      "Sambungkan ke jaringan, atau pakai terminal lain.",
      "Mit dem Netzwerk verbinden oder ein anderes Terminal nutzen.",
    ),
  },
  card_needs_service: {
    why: phrase("This card needs a check", "Kartu ini perlu diperiksa", "Diese Karte muss geprüft werden"),
    next: TO_STATION,
    station: phrase(
      "A supervisor can rebuild it from the books.",
      "Supervisor dapat memulihkannya dari pembukuan.",
      "Die Aufsicht kann sie anhand der Bücher reparieren.",
    ),
  },
  card_locked: {
    why: phrase("This card cannot be written", "Kartu ini tidak bisa ditulis", "Diese Karte ist nicht beschreibbar"),
    next: TO_STATION,
    station: ANOTHER_BLANK,
  },
  card_changed: {
    why: phrase(
      "The card was used elsewhere meanwhile",
      "Kartu sempat dipakai di tempat lain",
      "Die Karte wurde inzwischen woanders benutzt",
    ),
    next: phrase(
      "Nothing was charged here. Start again.",
      "Tidak ada yang ditagih di sini. Ulangi dari awal.",
      "Hier wurde nichts gebucht. Neu beginnen.",
    ),
  },
  zone_denied: {
    why: phrase("No access to this area", "Tidak ada akses ke area ini", "Kein Zutritt zu diesem Bereich"),
    next: phrase(
      "Do not let the guest in. A station can explain.",
      "Jangan izinkan masuk. Loket dapat menjelaskan.",
      "Den Gast nicht einlassen. Eine Station gibt Auskunft.",
    ),
  },
  already_issued: {
    why: phrase("This card is already in use", "Kartu ini sudah dipakai", "Diese Karte ist schon in Gebrauch"),
    next: phrase(
      "Choose “Top up” for it, or take a blank card.",
      "Pilih “Isi saldo”, atau ambil kartu kosong.",
      "Dafür „Aufladen“ wählen oder eine leere Karte nehmen.",
    ),
  },
  foreign_data: {
    why: phrase("This card holds other data", "Kartu ini berisi data lain", "Auf dieser Karte sind fremde Daten"),
    next: phrase(
      "Take a blank card, unless you are sure it may be erased.",
      "Ambil kartu kosong, kecuali Anda yakin boleh dihapus.",
      "Eine leere Karte nehmen, außer sie darf sicher gelöscht werden.",
    ),
  },
  not_damaged: {
    why: phrase("This card is in good order", "Kartu ini baik-baik saja", "Diese Karte ist in Ordnung"),
    next: phrase(
      "It needs no rebuilding. Hand it back.",
      "Tidak perlu dipulihkan. Kembalikan ke tamu.",
      "Sie braucht keine Reparatur. Zurückgeben.",
    ),
  },
  balance_not_zero: {
    why: phrase("There is still money on the card", "Masih ada saldo di kartu", "Auf der Karte ist noch Guthaben"),
    next: phrase(
      "Refund it first, then wipe it.",
      "Cairkan dahulu, lalu kosongkan.",
      "Zuerst auszahlen, dann löschen.",
    ),
  },
  nothing_to_refund: {
    why: phrase("There is no money on the card", "Tidak ada saldo di kartu", "Auf der Karte ist kein Guthaben"),
    next: phrase("Pay out nothing.", "Jangan bayarkan apa pun.", "Nichts auszahlen."),
  },
  already_charged_back: {
    why: phrase("Already charged back", "Sudah diretur", "Bereits storniert"),
    next: phrase(
      "The back office has given this purchase back. Give nothing more.",
      "Back office sudah mengembalikan pembelian ini. Jangan berikan apa pun lagi.",
      "Das Backoffice hat diesen Kauf schon erstattet. Nichts weiter erstatten.",
    ),
  },
  edition_closed: {
    why: phrase("This event is closed", "Acara ini sudah ditutup", "Diese Veranstaltung ist beendet"),
    next: phrase(
      "No new sale can start. Ask the organiser.",
      "Transaksi baru tidak bisa dimulai. Tanyakan penyelenggara.",
      "Kein neuer Verkauf möglich. Den Veranstalter fragen.",
    ),
  },
  reader_unsupported: {
    why: phrase(
      "This reader cannot write cards",
      "Pembaca ini tidak bisa menulis kartu",
      "Dieser Leser kann keine Karten beschreiben",
    ),
    next: ANOTHER_TERMINAL,
  },
  storage_failed: {
    why: phrase(
      "This terminal's disk is full or failing",
      "Disk terminal ini penuh atau rusak",
      "Der Speicher des Terminals ist voll oder defekt",
    ),
    next: ANOTHER_TERMINAL,
  },
  internal_error: {
    why: phrase("The terminal had a fault", "Terminal mengalami gangguan", "Das Terminal hatte eine Störung"),
    next: phrase(
      "Start again. If it repeats, call a supervisor.",
      "Ulangi. Jika terjadi lagi, panggil supervisor.",
      "Neu beginnen. Passiert es wieder, die Aufsicht rufen.",
    ),
  },
};
