import { type Phrase, phrase } from "@taptill/ui-kit";
import { CAUSE_NAMES } from "../words.ts";

const AHEAD = phrase(
  "A terminal knows more than the database",
  "Terminal tahu lebih banyak daripada basis data",
  "Ein Terminal weiß mehr als die Datenbank",
);
const BROKEN_CHAIN = phrase(
  "The entries do not link up",
  "Entri tidak bersambung",
  "Die Einträge hängen nicht zusammen",
);
const REBOOKED = phrase(
  "Lost in a restore, and booked again",
  "Hilang saat pemulihan, dan dibukukan lagi",
  "Bei einer Wiederherstellung verloren und neu gebucht",
);

/** The `reason` of a finding. One that is not here is shown as its code. */
export const REASONS: Readonly<Record<string, Phrase>> = {
  ...CAUSE_NAMES,
  daily_limit_exceeded: phrase("Over the daily limit", "Melebihi batas harian", "Über dem Tageslimit"),
  weekly_limit_exceeded: phrase("Over the weekly limit", "Melebihi batas mingguan", "Über dem Wochenlimit"),
  balance_limit_exceeded: phrase("Over the balance limit", "Melebihi batas saldo", "Über dem Guthabenlimit"),
  single_tx_limit_exceeded: phrase(
    "Over the limit for one transaction",
    "Melebihi batas satu transaksi",
    "Über dem Limit für eine Transaktion",
  ),
  session_expired: phrase(
    "Bought more than a day after check-in",
    "Membeli lebih dari sehari setelah check-in",
    "Kauf mehr als einen Tag nach dem Check-in",
  ),
  not_checked_in: phrase("Used after check-out", "Dipakai setelah check-out", "Nach dem Check-out benutzt"),
  already_checked_in: phrase("Checked in twice", "Check-in dua kali", "Zweimal eingecheckt"),
  card_blocked: phrase(
    "Bought after the card was blocked",
    "Membeli setelah kartu diblokir",
    "Kauf nach der Sperre der Karte",
  ),
  malformed: phrase("A value is not valid", "Ada nilai yang tidak sah", "Ein Wert ist ungültig"),
  forbidden: phrase(
    "The terminal may not do this",
    "Terminal tidak berhak melakukan ini",
    "Das Terminal darf das nicht",
  ),
  role_not_allowed: phrase(
    "The terminal's role does not allow it",
    "Peran terminal tidak mengizinkannya",
    "Die Rolle des Terminals erlaubt das nicht",
  ),
  conflict: phrase(
    "It contradicts an earlier record",
    "Bertentangan dengan data sebelumnya",
    "Widerspricht einem früheren Datensatz",
  ),
  balance_inconsistent: phrase(
    "The balance does not follow from the entry before",
    "Saldo tidak sesuai dengan entri sebelumnya",
    "Das Guthaben folgt nicht aus dem Eintrag davor",
  ),
  duplicate_counter: phrase(
    "Another entry has this counter",
    "Entri lain memakai pencacah ini",
    "Ein anderer Eintrag hat diesen Zähler",
  ),
  fork: phrase(
    "Two different entries have one counter",
    "Dua entri berbeda punya pencacah yang sama",
    "Zwei verschiedene Einträge haben denselben Zähler",
  ),
  hash_mismatch: BROKEN_CHAIN,
  broken_link: BROKEN_CHAIN,
  broken_chain: BROKEN_CHAIN,
  rolled_back: phrase(
    "The card shows an older state than is known",
    "Kartu menunjukkan keadaan lebih lama dari yang diketahui",
    "Die Karte zeigt einen älteren Stand als bekannt",
  ),
  impossible_transition: phrase(
    "The card shows an impossible step",
    "Kartu menunjukkan langkah yang mustahil",
    "Die Karte zeigt einen unmöglichen Schritt",
  ),
  damaged: phrase("The card cannot be read", "Kartu tidak terbaca", "Die Karte ist nicht lesbar"),
  second_chip: phrase("Two chips carry this card", "Dua cip membawa kartu ini", "Zwei Chips tragen diese Karte"),
  no_transaction: phrase("No transaction stands behind it", "Tidak ada transaksinya", "Es gibt keine Transaktion dazu"),
  invalid_transition: phrase(
    "This change of state is not allowed",
    "Perubahan keadaan ini tidak diizinkan",
    "Dieser Zustandswechsel ist nicht erlaubt",
  ),
  other_content: phrase(
    "The same transaction came with other content",
    "Transaksi yang sama datang dengan isi berbeda",
    "Dieselbe Transaktion kam mit anderem Inhalt",
  ),
  number_reused: phrase(
    "The terminal used a number twice",
    "Terminal memakai nomor yang sama dua kali",
    "Das Terminal hat eine Nummer zweimal benutzt",
  ),
  chip_issued_again: phrase(
    "The chip was issued again, as another card",
    "Cip diterbitkan ulang sebagai kartu lain",
    "Der Chip wurde als andere Karte neu ausgegeben",
  ),
  same_card: phrase("On one and the same card", "Pada kartu yang sama", "Auf ein und derselben Karte"),
  write_unconfirmed: phrase(
    "The write was not confirmed",
    "Penulisan tidak dipastikan",
    "Das Schreiben wurde nicht bestätigt",
  ),
  gateway_silent: phrase("No definite answer came", "Tidak ada jawaban pasti", "Es kam keine eindeutige Antwort"),
  customer_gained: phrase(
    "The customer has had it without paying",
    "Pelanggan menerimanya tanpa membayar",
    "Der Kunde hat es erhalten, ohne zu zahlen",
  ),
  already_charged_back: phrase(
    "The purchase had been given back already",
    "Pembelian sudah diretur sebelumnya",
    "Der Kauf war schon storniert",
  ),
  more_than_bought: phrase(
    "The chargebacks exceed the purchase",
    "Retur melebihi pembelian",
    "Die Stornos übersteigen den Kauf",
  ),
  card_differs_from_account: phrase("Card and account differed", "Kartu dan akun berbeda", "Karte und Konto wichen ab"),
  no_such_delivery: phrase(
    "The backend made no such delivery",
    "Server tidak membuat kiriman itu",
    "Das Backend hat nichts dergleichen zugestellt",
  ),
  events_missing: phrase(
    "Entries were lost with a terminal",
    "Entri hilang bersama sebuah terminal",
    "Einträge gingen mit einem Terminal verloren",
  ),
  forked: phrase("The card has two histories", "Kartu punya dua riwayat", "Die Karte hat zwei Verläufe"),
  card_wiped: phrase("The card has been wiped", "Kartu sudah dihapus", "Die Karte wurde gelöscht"),
  no_number_left: phrase(
    "The card can take no more deliveries",
    "Kartu tidak bisa menerima kiriman lagi",
    "Die Karte nimmt keine Zustellungen mehr an",
  ),
  no_voucher_number_left: phrase(
    "The card can take no more vouchers",
    "Kartu tidak bisa menerima voucer lagi",
    "Die Karte nimmt keine Gutscheine mehr an",
  ),
  refund_cancelled_by_replacement: phrase(
    "A refund was cancelled, because the card was replaced",
    "Pencairan dibatalkan karena kartu diganti",
    "Eine Auszahlung entfiel, weil die Karte ersetzt wurde",
  ),
  refunds_held: phrase(
    "Refunds may have been paid already. They are under “Check first”",
    "Pencairan mungkin sudah dibayar. Lihat di “Periksa dulu”",
    "Auszahlungen sind vielleicht schon bezahlt. Sie stehen unter „Erst prüfen“",
  ),
  account_overdrawn: phrase("The account is overdrawn", "Akun menjadi minus", "Das Konto ist überzogen"),
  already_replaced: phrase("It had been replaced already", "Sudah diganti sebelumnya", "Sie war schon ersetzt"),
  lost: phrase(
    "The terminal was declared lost",
    "Terminal dinyatakan hilang",
    "Das Terminal wurde als verloren gemeldet",
  ),
  superseded: phrase(
    "The terminal has taken a new number",
    "Terminal mengambil nomor baru",
    "Das Terminal hat eine neue Nummer",
  ),
  renewed: phrase("It has taken a new number", "Ia mengambil nomor baru", "Es hat eine neue Nummer"),
  declared: phrase(
    "An admin declared the restore",
    "Admin menyatakan pemulihan",
    "Ein Admin hat die Wiederherstellung gemeldet",
  ),
  unknown_epoch: AHEAD,
  round_ahead: AHEAD,
  cursor_ahead: AHEAD,
  unknown_assignment: AHEAD,
  unknown_key: phrase(
    "A terminal holds a key that the database lacks",
    "Terminal memegang kunci yang tidak ada di basis data",
    "Ein Terminal hat einen Schlüssel, der der Datenbank fehlt",
  ),
  assignment_readopted: phrase(
    "A forgotten terminal was taken back in",
    "Terminal yang terlupa diterima kembali",
    "Ein vergessenes Terminal wurde wieder aufgenommen",
  ),
  assignment_id_given_twice: phrase(
    "Two terminals have one number: enrol one again",
    "Dua terminal punya nomor sama: daftarkan ulang salah satunya",
    "Zwei Terminals haben dieselbe Nummer: Melde eines neu an",
  ),
  wrong_amount: phrase(
    "The gateway moved another amount; nothing is booked",
    "Nominal di gerbang pembayaran berbeda; belum dibukukan",
    "Der Dienst hat einen anderen Betrag bewegt; nichts ist gebucht",
  ),
  paid_after_abort: phrase(
    "It was paid, though the books say cancelled",
    "Sudah dibayar, padahal di pembukuan batal",
    "Es wurde bezahlt, obwohl es laut Büchern abgebrochen ist",
  ),
  failed_after_commit: phrase(
    "It failed, though the books say paid",
    "Gagal, padahal di pembukuan sudah dibayar",
    "Es schlug fehl, obwohl es laut Büchern bezahlt ist",
  ),
  paid_twice: phrase("It was paid twice", "Dibayar dua kali", "Es wurde zweimal bezahlt"),
  taken_back: phrase(
    "It was disputed or refunded at the gateway",
    "Disengketakan atau dikembalikan di gerbang pembayaran",
    "Es wurde beim Dienst angefochten oder erstattet",
  ),
  forgotten_payment: REBOOKED,
  forgotten_refund: REBOOKED,
  card_holds_event: phrase(
    "The card shows that it went through",
    "Kartu menunjukkan transaksi berhasil",
    "Die Karte zeigt, dass es durchging",
  ),
  counter_taken: phrase(
    "The card shows that it did not go through",
    "Kartu menunjukkan transaksi tidak terjadi",
    "Die Karte zeigt, dass es nicht durchging",
  ),
  card_retired: phrase(
    "The card is out of use, so the operator's answer stands",
    "Kartu tidak dipakai lagi, jadi jawaban operator berlaku",
    "Die Karte ist außer Gebrauch, daher gilt die Antwort der Bedienung",
  ),
};
