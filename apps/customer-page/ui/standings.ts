import { phrase } from "@taptill/ui-kit";
import type { Wording } from "./frame.tsx";

export const UNHEARD: Wording = {
  title: phrase("Your card is not here yet", "Kartu Anda belum tercatat", "Ihre Karte ist noch nicht hier"),
  text: phrase(
    "The station that issued it has not been online since. The card works, and your money is on it. This page fills in by itself.",
    "Loket yang menerbitkannya belum tersambung sejak itu. Kartu tetap berfungsi, dan uang Anda ada di kartu. Halaman ini akan terisi sendiri.",
    "Die Station, die sie ausgegeben hat, war seither nicht online. Die Karte funktioniert, und Ihr Geld ist darauf. Diese Seite füllt sich von selbst.",
  ),
};

export const GONE: Readonly<Record<"replaced" | "wiped", Wording>> = {
  replaced: {
    title: phrase("This card was replaced", "Kartu ini sudah diganti", "Diese Karte wurde ersetzt"),
    text: phrase(
      "Its balance has moved to the new card, which has a link of its own. Any station can show its QR code.",
      "Saldonya sudah pindah ke kartu baru, yang punya tautan sendiri. Loket mana pun bisa menampilkan kode QR-nya.",
      "Ihr Guthaben ist auf der neuen Karte, die einen eigenen Link hat. Jede Station zeigt Ihnen deren QR-Code.",
    ),
  },
  wiped: {
    title: phrase("This card is no longer in use", "Kartu ini sudah tidak dipakai", "Diese Karte ist außer Gebrauch"),
    text: phrase(
      "It was handed back and wiped. If you are owed money, ask the organiser.",
      "Kartu sudah dikembalikan dan dihapus. Jika masih ada uang Anda, hubungi penyelenggara.",
      "Sie wurde zurückgegeben und gelöscht. Steht Ihnen noch Geld zu, wenden Sie sich an den Veranstalter.",
    ),
  },
};

export const BLOCKS: Readonly<Record<"lost" | "closed" | "blocked", Wording>> = {
  lost: {
    title: phrase("Reported lost", "Dilaporkan hilang", "Als verloren gemeldet"),
    text: phrase(
      "The card is blocked. A station can move your balance to a new card: show them this page. If you find the card, the organiser can unblock it.",
      "Kartu diblokir. Loket bisa memindahkan saldo ke kartu baru: tunjukkan halaman ini. Jika kartu ditemukan, penyelenggara bisa membuka blokirnya.",
      "Die Karte ist gesperrt. Eine Station kann Ihr Guthaben auf eine neue übertragen: Zeigen Sie dort diese Seite. Taucht die Karte wieder auf, kann der Veranstalter sie entsperren.",
    ),
  },
  closed: {
    title: phrase("Closed for a refund", "Ditutup untuk pencairan", "Für die Auszahlung geschlossen"),
    text: phrase("The card no longer pays.", "Kartu tidak bisa lagi membayar.", "Die Karte bezahlt nicht mehr."),
  },
  blocked: {
    title: phrase("Blocked", "Diblokir", "Gesperrt"),
    text: phrase(
      "Go to a station, or ask the organiser.",
      "Datanglah ke loket, atau hubungi penyelenggara.",
      "Gehen Sie zu einer Station oder wenden Sie sich an den Veranstalter.",
    ),
  },
};
