import { type Locale, type Phrase, phrase } from "@taptill/ui-kit";
import { Refused } from "./client.ts";

const MOVED_ON = phrase(
  "This has changed in the meantime. Close this and look again.",
  "Ini sudah berubah. Tutup lalu periksa lagi.",
  "Das hat sich inzwischen geändert. Schließe dies und sieh noch einmal nach.",
);

const REFUSALS: Readonly<Record<string, Phrase>> = {
  unreachable: phrase(
    "The backend does not answer. Check the network and try again.",
    "Server tidak menjawab. Periksa jaringan lalu coba lagi.",
    "Das Backend antwortet nicht. Prüfe das Netz und versuche es erneut.",
  ),
  unavailable: phrase(
    "The database is down. Try again in a moment.",
    "Basis data sedang mati. Coba lagi sebentar lagi.",
    "Die Datenbank ist nicht erreichbar. Versuche es gleich noch einmal.",
  ),
  forbidden: phrase(
    "Your login may not do this.",
    "Akun Anda tidak berhak melakukan ini.",
    "Dein Zugang darf das nicht.",
  ),
  not_found: phrase(
    "This was not found in this edition.",
    "Tidak ditemukan di edisi ini.",
    "Das gibt es in dieser Ausgabe nicht.",
  ),
  wrong_password: phrase(
    "The name or the password is wrong.",
    "Nama atau kata sandi salah.",
    "Name oder Passwort ist falsch.",
  ),
  invalid_link: phrase(
    "This link has been used or has expired. Ask for a new one.",
    "Tautan ini sudah dipakai atau kedaluwarsa. Minta yang baru.",
    "Dieser Link ist benutzt oder abgelaufen. Bitte um einen neuen.",
  ),
  too_many_attempts: phrase(
    "Too many failed attempts. Wait five minutes.",
    "Terlalu banyak percobaan gagal. Tunggu lima menit.",
    "Zu viele Fehlversuche. Warte fünf Minuten.",
  ),
  last_admin: phrase(
    "This is the last admin. Make another admin first.",
    "Ini admin terakhir. Buat admin lain dulu.",
    "Das ist der letzte Admin. Lege zuerst einen weiteren an.",
  ),
  card_retired: phrase(
    "This card has been replaced or wiped.",
    "Kartu ini sudah diganti atau dihapus.",
    "Diese Karte wurde ersetzt oder gelöscht.",
  ),
  card_blocked: phrase("The card is blocked.", "Kartu diblokir.", "Die Karte ist gesperrt."),
  already_replaced: phrase(
    "This card has been replaced already.",
    "Kartu ini sudah diganti.",
    "Diese Karte wurde schon ersetzt.",
  ),
  same_card: phrase(
    "A card cannot replace itself.",
    "Kartu tidak bisa menggantikan dirinya sendiri.",
    "Eine Karte kann sich nicht selbst ersetzen.",
  ),
  over_balance_limit: phrase(
    "This would take the card over the balance limit.",
    "Ini membuat saldo kartu melebihi batas.",
    "Damit läge die Karte über dem Guthabenlimit.",
  ),
  insufficient_balance: phrase(
    "The account does not have that much to refund.",
    "Saldo akun tidak cukup untuk dicairkan.",
    "So viel ist auf dem Konto nicht auszahlbar.",
  ),
  already_charged_back: phrase(
    "This has been given back already, or cost nothing.",
    "Ini sudah diretur, atau tidak berbayar.",
    "Das wurde schon storniert oder hat nichts gekostet.",
  ),
  no_voucher_number_left: phrase(
    "This card can take no more vouchers.",
    "Kartu ini tidak bisa menerima voucer lagi.",
    "Diese Karte nimmt keine weiteren Gutscheine auf.",
  ),
  not_at_rest: phrase(
    "Something of this card is still on its way. Try again once it has been tapped and the terminals have synced.",
    "Masih ada data kartu ini yang belum tiba. Coba lagi setelah kartu ditempel dan terminal tersinkron.",
    "Zu dieser Karte ist noch etwas unterwegs. Versuche es, wenn sie aufgelegt wurde und die Terminals synchronisiert sind.",
  ),
  till_not_synced: phrase(
    "A till here may still hold bank-card payments. Let it sync, or declare it lost, and try again.",
    "Kasir di sini mungkin masih menyimpan pembayaran kartu bank. Sinkronkan atau nyatakan hilang, lalu coba lagi.",
    "Eine Kasse hier hat vielleicht noch Bankkartenzahlungen. Lass sie synchronisieren oder melde sie als verloren.",
  ),
  no_difference: phrase(
    "The card and its account agree. There is nothing to correct.",
    "Kartu dan akunnya sudah cocok. Tidak ada yang perlu dikoreksi.",
    "Karte und Konto stimmen überein. Es gibt nichts zu korrigieren.",
  ),
  undeliverable: phrase(
    "This cannot be brought to the card. Correct the account, or refund it.",
    "Ini tidak bisa dikirim ke kartu. Koreksi akunnya, atau cairkan.",
    "Das lässt sich nicht auf die Karte bringen. Korrigiere das Konto oder zahle es aus.",
  ),
  more_than_owed: phrase(
    "This is more than the merchant is owed.",
    "Ini melebihi hak pedagang.",
    "Das ist mehr, als dem Händler zusteht.",
  ),
  price_list_refused: phrase(
    "The file has a problem, so nothing was imported.",
    "Berkas bermasalah, jadi tidak ada yang diimpor.",
    "Die Datei hat einen Fehler, daher wurde nichts importiert.",
  ),
  no_key_id_left: phrase(
    "This edition can have no more keys.",
    "Edisi ini tidak bisa punya kunci lagi.",
    "Diese Ausgabe kann keine weiteren Schlüssel haben.",
  ),
  conflict: phrase(
    "An earlier try went through, with other values. Close this and check the result.",
    "Percobaan sebelumnya berhasil dengan nilai lain. Tutup lalu periksa hasilnya.",
    "Ein früherer Versuch ging mit anderen Werten durch. Schließe dies und prüfe das Ergebnis.",
  ),
  already_resolved: MOVED_ON,
  already_reversed: MOVED_ON,
  invalid_transition: MOVED_ON,
};

const NAME_TAKEN = phrase("This name is taken.", "Nama ini sudah dipakai.", "Dieser Name ist vergeben.");
const OTHER = phrase("This was refused: {message}", "Ditolak: {message}", "Das wurde abgelehnt: {message}");

export function explain({ say }: Locale, error: unknown): string {
  const { code, field } = error instanceof Refused ? error : { code: "", field: undefined };
  if (code === "conflict" && /name$/.test(field ?? "")) return say(NAME_TAKEN);
  const known = code.startsWith("refund_") ? MOVED_ON : REFUSALS[code];
  return known ? say(known) : say(OTHER, { message: error instanceof Error ? error.message : String(error) });
}
