import { phrase } from "@taptill/ui-kit";
import type { Kind } from "./kinds.ts";

export const TERMINAL_KINDS = {
  refused_record: {
    title: phrase(
      "A terminal's record was refused",
      "Data dari terminal ditolak",
      "Datensatz eines Terminals abgelehnt",
    ),
    tone: "warn",
    story: phrase(
      "A terminal sent something that is malformed or that its role does not allow. It is set aside and not booked; the rest keeps flowing.",
      "Terminal mengirim data yang cacat atau di luar perannya. Data itu disisihkan dan tidak dibukukan; sisanya tetap mengalir.",
      "Ein Terminal hat etwas Fehlerhaftes oder für seine Rolle Unerlaubtes gesendet. Es ist beiseitegelegt und nicht gebucht; der Rest läuft weiter.",
    ),
    advice: phrase(
      "Check that the terminal is up to date. Revoke it if someone else may have its token.",
      "Pastikan terminal memakai versi terbaru. Cabut jika tokennya mungkin dipegang orang lain.",
      "Prüfe, ob das Terminal aktuell ist. Widerrufe es, wenn jemand anderes sein Token haben könnte.",
    ),
    remedies: ["revoke"],
  },
  booked_from_event: {
    title: phrase("Sales booked from the cards", "Penjualan dibukukan dari kartu", "Verkäufe aus den Karten gebucht"),
    tone: "neutral",
    story: phrase(
      "A terminal is out of service, so its transactions were booked from what the cards show. The amounts are exact, but products and VAT are unknown.",
      "Sebuah terminal tidak lagi dipakai, jadi transaksinya dibukukan dari isi kartu. Nominalnya tepat, tetapi produk dan PPN tidak diketahui.",
      "Ein Terminal ist außer Betrieb, daher wurden seine Transaktionen aus den Karten gebucht. Die Beträge stimmen, aber Produkte und MwSt. sind unbekannt.",
    ),
    advice: phrase(
      "The merchant's statement lists them apart. If the terminal turns up and syncs, the items are added.",
      "Laporan pedagang mencantumkannya terpisah. Jika terminal ditemukan dan tersinkron, rinciannya ditambahkan.",
      "Die Abrechnung des Händlers führt sie gesondert auf. Taucht das Terminal auf und synchronisiert, kommen die Positionen dazu.",
    ),
    remedies: ["revoke"],
  },
  terminal_restored: {
    title: phrase(
      "A terminal was restored from a copy",
      "Terminal dipulihkan dari salinan",
      "Ein Terminal wurde aus einer Kopie wiederhergestellt",
    ),
    tone: "neutral",
    story: phrase(
      "A terminal came back with older data than the backend had from it. It has taken a new number, and its sales are still booked once each.",
      "Terminal kembali dengan data lebih lama daripada yang ada di server. Ia mengambil nomor baru, dan penjualannya tetap dibukukan sekali.",
      "Ein Terminal kam mit älteren Daten zurück, als das Backend von ihm hatte. Es hat eine neue Nummer, und seine Verkäufe sind weiterhin je einmal gebucht.",
    ),
    advice: phrase(
      "If nobody restored it, its data may have been copied: revoke it and its successor, and rotate the key.",
      "Jika tidak ada yang memulihkannya, datanya mungkin disalin: cabut terminal ini dan penerusnya, lalu ganti kunci.",
      "Hat es niemand wiederhergestellt, wurden seine Daten vielleicht kopiert: Widerrufe es und seinen Nachfolger und wechsle den Schlüssel.",
    ),
    remedies: ["revoke", "rotate"],
  },
  backend_restored: {
    title: phrase(
      "The database was restored from a backup",
      "Basis data dipulihkan dari cadangan",
      "Die Datenbank wurde aus einer Sicherung wiederhergestellt",
    ),
    tone: "warn",
    story: phrase(
      "The backend holds older data than its terminals. They are sending everything again.",
      "Data server lebih lama daripada data terminal. Terminal sedang mengirim ulang semuanya.",
      "Das Backend hat ältere Daten als seine Terminals. Sie senden alles erneut.",
    ),
    advice: phrase(
      "Let every terminal sync. Do again what was done in the back office after the backup, such as blocks and recorded payouts.",
      "Biarkan semua terminal tersinkron. Ulangi yang dilakukan di kantor belakang setelah pencadangan, seperti blokir dan catatan pembayaran.",
      "Lass alle Terminals synchronisieren. Wiederhole, was nach der Sicherung im Backoffice getan wurde, etwa Sperren und erfasste Zahlungen.",
    ),
    remedies: ["lost"],
  },
} satisfies Record<string, Kind>;
