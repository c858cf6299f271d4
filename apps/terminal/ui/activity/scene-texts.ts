import { type Phrase, phrase } from "@taptill/ui-kit";
import type { JobName } from "../../contract/view.ts";
import { TYPE_NAMES, WORDS } from "../words.ts";

const CHECKED_OUT = phrase("Checked out", "Sudah check-out", "Ausgecheckt");
const BALANCE_FOLLOWS = phrase(
  "The balance arrives with a later tap, once the backend has moved it.",
  "Saldo masuk saat kartu ditempelkan lagi, setelah server memindahkannya.",
  "Das Guthaben kommt bei einem späteren Auflegen, sobald der Server es umgebucht hat.",
);

export const JOBS: Readonly<
  Record<JobName, { readonly name: Phrase; readonly done: Phrase; readonly advice?: Phrase }>
> = {
  look: { name: WORDS.card, done: WORDS.balance },
  pay: { name: phrase("Payment", "Pembayaran", "Zahlung"), done: phrase("Paid", "Lunas", "Bezahlt") },
  chargeback: { name: TYPE_NAMES.Chargeback, done: phrase("Charged back", "Sudah diretur", "Storniert") },
  issue: {
    name: phrase("New card", "Kartu baru", "Neue Karte"),
    done: phrase("Card issued", "Kartu terbit", "Karte bereit"),
  },
  topUp: { name: TYPE_NAMES.TopUp, done: phrase("Topped up", "Saldo terisi", "Aufgeladen") },
  refund: { name: TYPE_NAMES.Refund, done: phrase("Pay out in cash", "Bayarkan tunai", "Bar auszahlen") },
  forceCheckOut: { name: WORDS.forceCheckOut, done: CHECKED_OUT },
  reset: {
    name: phrase("Reset card", "Reset kartu", "Karte zurücksetzen"),
    done: phrase("Card reset", "Kartu direset", "Zurückgesetzt"),
  },
  block: {
    name: phrase("Block card", "Blokir kartu", "Karte sperren"),
    done: phrase("Card blocked", "Kartu diblokir", "Karte gesperrt"),
  },
  replace: {
    name: phrase("Replace card", "Ganti kartu", "Karte ersetzen"),
    done: phrase("Card replaced", "Kartu diganti", "Karte ersetzt"),
    advice: BALANCE_FOLLOWS,
  },
  rebuild: {
    name: WORDS.rebuild,
    done: phrase("Card rebuilt", "Kartu dipulihkan", "Karte repariert"),
    advice: BALANCE_FOLLOWS,
  },
  wipe: {
    name: phrase("Wipe card", "Kosongkan kartu", "Karte löschen"),
    done: phrase("Card wiped", "Kartu dikosongkan", "Karte gelöscht"),
  },
  checkIn: {
    name: phrase("Check-in", "Check-in", "Check-in"),
    done: phrase("Welcome", "Selamat datang", "Willkommen"),
  },
  checkOut: { name: phrase("Check-out", "Check-out", "Check-out"), done: CHECKED_OUT },
  access: {
    name: phrase("Access", "Akses", "Zutritt"),
    done: phrase("Access granted", "Silakan masuk", "Zutritt erlaubt"),
  },
};

export const SCENE_TEXTS = {
  tap: phrase("Tap the card", "Tempelkan kartu", "Karte auflegen"),
  tapBlank: phrase("Tap a blank card", "Tempelkan kartu kosong", "Leere Karte auflegen"),
  hold: phrase(
    "Hold it on the reader until you hear the result.",
    "Tahan di pembaca sampai terdengar bunyi.",
    "Auf dem Leser lassen, bis der Ton kommt.",
  ),
  working: phrase("Hold the card still", "Tahan kartunya", "Karte liegen lassen"),
  lift: phrase("Lift the card, then tap it", "Angkat kartu, lalu tempelkan", "Karte abheben und neu auflegen"),
  liftWhy: phrase(
    "A card left on the reader never pays twice.",
    "Kartu yang tertinggal di pembaca tidak ditagih dua kali.",
    "Eine liegen gebliebene Karte zahlt nie doppelt.",
  ),
  again: phrase("Tap the same card again", "Tempelkan lagi kartu yang sama", "Dieselbe Karte erneut auflegen"),
  againWhy: phrase(
    "It left too early. It will not count twice.",
    "Kartu diangkat terlalu cepat. Tidak akan terhitung dua kali.",
    "Sie war zu früh weg. Nichts wird doppelt gebucht.",
  ),
  unsureWhy: phrase(
    "Only the card knows if it went through. Hand over nothing yet.",
    "Hanya kartu yang tahu apakah berhasil. Jangan serahkan apa pun dahulu.",
    "Nur die Karte weiß, ob es geklappt hat. Noch nichts herausgeben.",
  ),
  cancellingWhy: phrase(
    "Cancelling needs the card. If it has already gone through, the result will say so.",
    "Pembatalan perlu kartunya. Jika sudah berhasil, hasilnya akan ditampilkan.",
    "Zum Abbrechen braucht es die Karte. Ist schon gebucht, zeigt das Ergebnis es an.",
  ),
  otherCard: phrase("That was another card", "Itu kartu yang lain", "Das war eine andere Karte"),
  otherCardWhy: phrase(
    "It was left alone. Tap the first card.",
    "Kartu itu tidak diubah. Tempelkan kartu yang pertama.",
    "Sie blieb unverändert. Die erste Karte auflegen.",
  ),
  tooShort: phrase("Too quick. Tap again", "Terlalu cepat. Tempelkan lagi", "Zu kurz. Erneut auflegen"),
  refused: phrase("Refused", "Ditolak", "Abgelehnt"),
  cancelled: phrase("Cancelled", "Dibatalkan", "Abgebrochen"),
  nothingMoved: phrase("No money has moved.", "Tidak ada uang yang berpindah.", "Es wurde kein Geld bewegt."),
  unknown: phrase("Outcome unknown", "Hasil belum pasti", "Ausgang unklar"),
  unknownWhy: phrase(
    "The card's next tap, at any terminal, will show it.",
    "Akan terlihat saat kartu ditempelkan lagi di terminal mana pun.",
    "Das nächste Auflegen an irgendeinem Terminal klärt es.",
  ),
  beforeRestart: phrase(
    "This went through just before the restart. Do not repeat it.",
    "Ini sudah berhasil tepat sebelum mulai ulang. Jangan diulangi.",
    "Das wurde kurz vor dem Neustart gebucht. Nicht wiederholen.",
  ),
  credited: phrase("Credited", "Dikreditkan", "Gutgeschrieben"),
  missing: phrase("Missing", "Kurang", "Es fehlen"),
  delivered: phrase("From the backend", "Dari server", "Vom Server"),
  cardType: phrase("Card type", "Jenis kartu", "Kartentyp"),
  voidOpenLoop: phrase(
    "Void {amount} on the bank-card machine.",
    "Batalkan {amount} di mesin kartu bank.",
    "{amount} am Bankkartengerät stornieren.",
  ),
  topUpStands: phrase(
    "The top-up of {amount} is on the card. Keep that payment.",
    "Isi saldo {amount} sudah masuk ke kartu. Simpan pembayarannya.",
    "Die Aufladung von {amount} ist auf der Karte. Diese Zahlung behalten.",
  ),
  giveBack: phrase(
    "Nothing was loaded. Give back any payment you took.",
    "Saldo tidak terisi. Kembalikan pembayaran yang sudah diterima.",
    "Nichts wurde aufgeladen. Bereits kassiertes Geld zurückgeben.",
  ),
};
