import { phrase } from "@taptill/ui-kit";
import type { Kind } from "./kinds.ts";

export const CARD_KINDS = {
  flag: {
    title: phrase("Unusual use of a card", "Pemakaian kartu tidak biasa", "Auffällige Nutzung einer Karte"),
    tone: "warn",
    story: phrase(
      "A card went past one of the edition's rules, usually at a terminal that was offline. The entry was accepted.",
      "Sebuah kartu melampaui aturan edisi, biasanya di terminal yang luring. Entrinya diterima.",
      "Eine Karte hat eine Regel der Ausgabe überschritten, meist an einem Terminal ohne Netz. Der Eintrag wurde angenommen.",
    ),
    advice: phrase(
      "Look at the card's history. Block the card if it looks stolen; otherwise close this.",
      "Lihat riwayat kartu. Blokir jika tampak dicuri; jika tidak, tutup saja.",
      "Sieh dir den Verlauf an. Sperre die Karte, wenn sie gestohlen scheint; sonst schließe diesen Punkt.",
    ),
    remedies: ["block"],
  },
  rejected_event: {
    title: phrase("Card entry rejected", "Entri kartu ditolak", "Karteneintrag abgelehnt"),
    tone: "warn",
    story: phrase(
      "A terminal uploaded a card entry that breaks the rules, so it is not in the audit log. A sale that it stands for is still booked, once its till reports it or is declared lost.",
      "Terminal mengunggah entri kartu yang melanggar aturan, jadi tidak masuk log audit. Penjualannya tetap dibukukan, begitu kasirnya melaporkannya atau dinyatakan hilang.",
      "Ein Terminal hat einen regelwidrigen Karteneintrag hochgeladen, der deshalb nicht im Prüfprotokoll steht. Ein Verkauf dazu wird trotzdem gebucht, sobald seine Kasse ihn meldet oder als verloren gilt.",
    ),
    advice: phrase(
      "One entry after a lowered limit is harmless. Many from one terminal point to that terminal.",
      "Satu entri setelah batas diturunkan tidak berbahaya. Banyak entri dari satu terminal menandakan terminal itu bermasalah.",
      "Ein Eintrag nach einem gesenkten Limit ist harmlos. Viele von einem Terminal deuten auf dieses Terminal.",
    ),
    remedies: ["block", "difference", "revoke"],
  },
  tamper: {
    title: phrase("Card may have been tampered with", "Kartu mungkin dimanipulasi", "Karte möglicherweise manipuliert"),
    tone: "bad",
    story: phrase(
      "What is on the card does not fit its known history. Someone may have copied it or put an old state back; a worn chip can look the same. Nothing was blocked automatically.",
      "Isi kartu tidak cocok dengan riwayatnya. Mungkin disalin atau dikembalikan ke keadaan lama; cip yang aus bisa tampak sama. Tidak ada yang diblokir otomatis.",
      "Der Inhalt der Karte passt nicht zu ihrem bekannten Verlauf. Sie kann kopiert oder zurückgesetzt worden sein; ein abgenutzter Chip sieht ähnlich aus. Nichts wurde automatisch gesperrt.",
    ),
    advice: phrase(
      "If the card gained money or this repeats, block it. If it is only damaged, a station rebuilds it, or you replace it here.",
      "Jika saldo bertambah atau ini berulang, blokir. Jika hanya rusak, loket memulihkannya, atau ganti di sini.",
      "Hat die Karte Geld gewonnen oder wiederholt sich das, sperre sie. Ist sie nur beschädigt, repariert sie eine Station, oder du ersetzt sie hier.",
    ),
    remedies: ["block", "replace", "difference", "rotate"],
  },
  unbooked_event: {
    title: phrase(
      "Money moved on a card, with no booking",
      "Saldo kartu berubah tanpa pembukuan",
      "Geld auf einer Karte bewegt, ohne Buchung",
    ),
    tone: "bad",
    story: phrase(
      "A card's balance changed, but no transaction stands behind it, or the terminal may not make one of that kind. The books do not include it.",
      "Saldo kartu berubah, tetapi tidak ada transaksinya, atau terminal tidak berhak membuatnya. Pembukuan tidak mencakupnya.",
      "Das Guthaben einer Karte hat sich geändert, aber es gibt keine Transaktion dazu, oder das Terminal darf keine solche machen. Die Bücher enthalten es nicht.",
    ),
    advice: phrase(
      "Find out whether money was paid. Then correct the card or the account, and look into the terminal.",
      "Cari tahu apakah ada pembayaran. Lalu koreksi kartu atau akunnya, dan periksa terminalnya.",
      "Kläre, ob Geld bezahlt wurde. Korrigiere dann Karte oder Konto und prüfe das Terminal.",
    ),
    remedies: ["settle", "difference", "block", "revoke"],
  },
  repeated_tag_number: {
    title: phrase(
      "A chip used a number twice",
      "Cip memakai nomor yang sama dua kali",
      "Ein Chip hat eine Nummer zweimal benutzt",
    ),
    tone: "warn",
    story: phrase(
      "Two booked transactions have the same chip and the same counter. Both are booked.",
      "Dua transaksi terbukukan punya cip dan pencacah yang sama. Keduanya dibukukan.",
      "Zwei gebuchte Transaktionen haben denselben Chip und denselben Zähler. Beide sind gebucht.",
    ),
    advice: phrase(
      "This is normal for a chip that was issued again. On one and the same card, it means that money was spent twice.",
      "Ini wajar untuk cip yang diterbitkan ulang. Pada kartu yang sama, artinya uang dibelanjakan dua kali.",
      "Bei einem neu ausgegebenen Chip ist das normal. Auf ein und derselben Karte heißt es, dass Geld zweimal ausgegeben wurde.",
    ),
    remedies: ["block", "difference"],
  },
  drift_corrected: {
    title: phrase(
      "A card was corrected to its account",
      "Kartu dikoreksi sesuai akunnya",
      "Eine Karte wurde an ihr Konto angeglichen",
    ),
    tone: "warn",
    story: phrase(
      "With everything synced, the card still differed from its account. The difference is written to the card at its next tap.",
      "Setelah semua tersinkron, kartu masih berbeda dari akunnya. Selisihnya ditulis ke kartu saat ditempel berikutnya.",
      "Obwohl alles synchronisiert war, wich die Karte von ihrem Konto ab. Die Differenz wird beim nächsten Auflegen auf die Karte geschrieben.",
    ),
    advice: phrase(
      "This often follows a transaction that was settled by hand. If you find no cause, block the card.",
      "Ini sering terjadi setelah transaksi diselesaikan manual. Jika tidak ada penyebabnya, blokir kartu.",
      "Das folgt oft auf eine von Hand entschiedene Transaktion. Findest du keine Ursache, sperre die Karte.",
    ),
    remedies: ["top_up", "block"],
  },
  card_differs: {
    title: phrase("A card and its account differ", "Kartu dan akunnya berbeda", "Karte und Konto weichen ab"),
    tone: "bad",
    story: phrase(
      "Every live terminal has synced, and the card still differs from its account. Its history is not whole, so nothing was corrected automatically.",
      "Semua terminal aktif sudah tersinkron, dan kartu masih berbeda dari akunnya. Riwayatnya tidak utuh, jadi tidak ada koreksi otomatis.",
      "Alle aktiven Terminals haben synchronisiert, und die Karte weicht noch von ihrem Konto ab. Ihr Verlauf ist nicht vollständig, daher wurde nichts automatisch korrigiert.",
    ),
    advice: phrase(
      "After a lost terminal, correct the account. With two histories, block the card. Refund what is left on a wiped one.",
      "Jika ada terminal hilang, koreksi akunnya. Jika riwayatnya ganda, blokir kartu. Cairkan sisa pada kartu yang dihapus.",
      "Nach einem verlorenen Terminal korrigiere das Konto. Bei zwei Verläufen sperre die Karte. Zahle den Rest einer gelöschten aus.",
    ),
    remedies: ["difference", "block", "refund"],
  },
  deduction_shortfall: {
    title: phrase(
      "The card had less than was to be deducted",
      "Saldo kartu kurang dari potongan",
      "Die Karte hatte weniger, als abzuziehen war",
    ),
    tone: "warn",
    story: phrase(
      "A refund or correction reached the card after some of its money had been spent. The card gave what it had.",
      "Pencairan atau koreksi sampai ke kartu setelah sebagian uangnya dibelanjakan. Kartu memberikan sisanya.",
      "Eine Auszahlung oder Korrektur erreichte die Karte, als ein Teil des Geldes schon ausgegeben war. Die Karte gab, was sie hatte.",
    ),
    advice: phrase(
      "If nothing is uncollected, close this. Otherwise collect it from the card after its next top-up, or write it off on the account.",
      "Jika tidak ada yang belum tertagih, tutup saja. Jika ada, tagih dari kartu setelah diisi lagi, atau hapuskan di akun.",
      "Fehlt nichts, schließe diesen Punkt. Sonst ziehe es nach der nächsten Aufladung von der Karte ein oder schreibe es auf dem Konto ab.",
    ),
    remedies: ["difference", "block"],
  },
  unmatched_delivery: {
    title: phrase(
      "A card took a delivery that the books lack",
      "Kartu menerima kiriman yang tidak ada di pembukuan",
      "Eine Karte erhielt eine Zustellung, die den Büchern fehlt",
    ),
    tone: "bad",
    story: phrase(
      "The card shows a top-up or deduction from the backend that the backend does not know. That happens after a backup is restored.",
      "Kartu menunjukkan pengisian atau potongan dari server yang tidak dikenal server. Ini terjadi setelah cadangan dipulihkan.",
      "Die Karte zeigt eine Aufladung oder einen Abzug vom Backend, die das Backend nicht kennt. Das kommt nach dem Zurückspielen einer Sicherung vor.",
    ),
    advice: phrase(
      "If it was genuine, do the same top-up, chargeback or refund again: the card does not get it twice. Or correct the account. If no backup was restored, block the card.",
      "Jika sah, ulangi pengisian, retur, atau pencairan yang sama: kartu tidak menerimanya dua kali. Atau koreksi akunnya. Jika tidak ada pemulihan cadangan, blokir kartu.",
      "War sie echt, wiederhole dieselbe Aufladung, dasselbe Storno oder dieselbe Auszahlung: Die Karte erhält es nicht doppelt. Oder korrigiere das Konto. Wurde keine Sicherung zurückgespielt, sperre die Karte.",
    ),
    remedies: ["difference", "block"],
  },
  undeliverable: {
    title: phrase(
      "Something cannot reach its card",
      "Ada yang tidak bisa sampai ke kartunya",
      "Etwas erreicht seine Karte nicht",
    ),
    tone: "warn",
    story: phrase(
      "Money, a voucher or a refund was meant for a card that can no longer take it. Any money is safe in the account.",
      "Uang, voucer, atau pencairan ditujukan ke kartu yang tidak bisa menerimanya lagi. Uangnya aman di akun.",
      "Geld, ein Gutschein oder eine Auszahlung galt einer Karte, die es nicht mehr annehmen kann. Geld liegt sicher auf dem Konto.",
    ),
    advice: phrase(
      "Refund the account, or move it to a new card.",
      "Cairkan akunnya, atau pindahkan ke kartu baru.",
      "Zahle das Konto aus oder übertrage es auf eine neue Karte.",
    ),
    remedies: ["refund", "replace"],
  },
  spent_after_replacement: {
    title: phrase(
      "A replaced card was spent",
      "Kartu yang sudah diganti dibelanjakan",
      "Mit einer ersetzten Karte wurde bezahlt",
    ),
    tone: "bad",
    story: phrase(
      "An offline till took the old card, whose balance has moved to the new one. The merchant is paid, and the old account is overdrawn.",
      "Kasir yang luring menerima kartu lama, yang saldonya sudah pindah ke kartu baru. Pedagang tetap dibayar, dan akun lama menjadi minus.",
      "Eine Kasse ohne Netz nahm die alte Karte, deren Guthaben auf die neue übertragen ist. Der Händler wird bezahlt, das alte Konto ist überzogen.",
    ),
    advice: phrase(
      "If the owner spent it, correct the new card. If a finder did, correct the account.",
      "Jika pemiliknya yang membelanjakan, koreksi kartu baru. Jika penemunya, koreksi akun.",
      "Hat der Besitzer bezahlt, korrigiere die neue Karte. War es ein Finder, korrigiere das Konto.",
    ),
    remedies: ["difference"],
  },
  replacement_conflict: {
    title: phrase("A card was replaced twice", "Kartu diganti dua kali", "Eine Karte wurde zweimal ersetzt"),
    tone: "warn",
    story: phrase(
      "Two replacements were made for one card. The balance moved once, to the first; the second card got nothing.",
      "Dua pengganti dibuat untuk satu kartu. Saldo pindah sekali, ke yang pertama; kartu kedua tidak menerima apa pun.",
      "Für eine Karte wurden zwei Ersatzkarten gemacht. Das Guthaben ging einmal an die erste; die zweite erhielt nichts.",
    ),
    advice: phrase(
      "If the owner holds only the second, open the first replacement and replace it by the second.",
      "Jika pemilik hanya memegang yang kedua, buka pengganti pertama lalu ganti dengan yang kedua.",
      "Hat der Besitzer nur die zweite, öffne die erste Ersatzkarte und ersetze sie durch die zweite.",
    ),
    remedies: [],
  },
  issue_unrecorded: {
    title: phrase(
      "A card's issue was lost with its station",
      "Catatan penerbitan kartu hilang bersama loketnya",
      "Die Ausgabe einer Karte ging mit ihrer Station verloren",
    ),
    tone: "warn",
    story: phrase(
      "The station never reported this card. If it replaces a lost one, that card is not blocked and its account still has the money. Its card type is missing too.",
      "Loket tidak pernah melaporkan kartu ini. Jika ini pengganti kartu yang hilang, kartu itu belum diblokir dan uangnya masih di akunnya. Jenis kartunya juga tidak ada.",
      "Die Station hat diese Karte nie gemeldet. Ersetzt sie eine verlorene, ist jene nicht gesperrt, und das Geld liegt noch auf deren Konto. Auch der Kartentyp fehlt.",
    ),
    advice: phrase(
      "Ask the station's staff or the owner. If it was a replacement, open the old card and replace it by this one; otherwise close this.",
      "Tanyakan kepada petugas loket atau pemiliknya. Jika ini pengganti, buka kartu lama lalu ganti dengan kartu ini; jika tidak, tutup saja.",
      "Frage das Personal der Station oder den Besitzer. War es ein Ersatz, öffne die alte Karte und ersetze sie durch diese; sonst schließe diesen Punkt.",
    ),
    remedies: [],
  },
} satisfies Record<string, Kind>;
