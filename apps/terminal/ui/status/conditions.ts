import type { ReaderStatus } from "@taptill/nfc";
import { type Locale, type Phrase, phrase, type Tone } from "@taptill/ui-kit";
import { ClockAlert, HardDrive, Lock, type LucideIcon, Nfc, Usb, Wifi, WifiOff } from "lucide-react";
import type { SyncView, TerminalView } from "../../contract/view.ts";

/** One thing about the terminal's health: a word for the status bar, and what it means for the operator. */
interface Condition {
  readonly tone: Tone;
  readonly icon: LucideIcon;
  readonly label: string;
  readonly advice: string;
}

const READER_READY = phrase("Reader ready", "Pembaca siap", "Leser bereit");
const NO_READER = phrase("No reader", "Tanpa pembaca", "Kein Leser");

const READER_ADVICE: Readonly<Record<Exclude<ReaderStatus["state"], "ready">, Phrase>> = {
  starting: phrase("Looking for the card reader…", "Mencari pembaca kartu…", "Kartenleser wird gesucht…"),
  no_reader: phrase(
    "Plug in the card reader. It is found by itself.",
    "Colokkan pembaca kartu. Pembaca akan dikenali otomatis.",
    "Kartenleser anstecken. Er wird von selbst erkannt.",
  ),
  no_service: phrase(
    "This computer's smart-card service is not running. Start it, or restart the computer.",
    "Layanan kartu pintar di komputer ini tidak berjalan. Jalankan, atau mulai ulang komputer.",
    "Der Smartcard-Dienst dieses Computers läuft nicht. Dienst starten oder Computer neu starten.",
  ),
  no_driver: phrase(
    "The reader software is missing. The command “taptill doctor” says what to install.",
    "Perangkat lunak pembaca belum ada. Perintah “taptill doctor” menyebutkan yang perlu dipasang.",
    "Die Leser-Software fehlt. Der Befehl „taptill doctor“ nennt, was zu installieren ist.",
  ),
  unsupported: phrase(
    "This reader cannot write our cards. Use an ACR122U, ACR1252U or ACR1552U.",
    "Pembaca ini tidak bisa menulis kartu kita. Gunakan ACR122U, ACR1252U, atau ACR1552U.",
    "Dieser Leser kann unsere Karten nicht beschreiben. ACR122U, ACR1252U oder ACR1552U verwenden.",
  ),
};

const SYNC: Readonly<Record<SyncView["state"], readonly [Tone, LucideIcon, label: Phrase, advice: Phrase]>> = {
  connecting: [
    "neutral",
    Wifi,
    phrase("Connecting", "Menyambung", "Verbindet"),
    phrase("You can already work.", "Anda sudah bisa bekerja.", "Es kann schon losgehen."),
  ],
  online: [
    "good",
    Wifi,
    phrase("Online", "Online", "Online"),
    phrase(
      "Everything goes to the backend as it happens.",
      "Semua langsung dikirim ke server.",
      "Alles geht laufend an den Server.",
    ),
  ],
  offline: [
    "warn",
    WifiOff,
    phrase("Offline", "Offline", "Offline"),
    phrase(
      "Carry on as usual. Everything is saved here, and syncs when the network is back.",
      "Lanjutkan seperti biasa. Semua tersimpan di sini dan disinkronkan saat jaringan kembali.",
      "Wie gewohnt weitermachen. Alles wird hier gespeichert und später synchronisiert.",
    ),
  ],
  revoked: [
    "bad",
    Lock,
    phrase("Access revoked", "Akses dicabut", "Zugang entzogen"),
    phrase(
      "The backend no longer accepts this terminal. Its sales stay saved here. A supervisor can enter a new code under Settings.",
      "Server tidak lagi menerima terminal ini. Transaksinya tetap tersimpan. Supervisor dapat memasukkan kode baru di Setelan.",
      "Der Server nimmt dieses Terminal nicht mehr an. Die Verkäufe bleiben gespeichert. Die Aufsicht kann unter Optionen einen neuen Code eingeben.",
    ),
  ],
};

const TEXTS = {
  clock: phrase("Clock wrong", "Jam salah", "Uhr falsch"),
  clockAdvice: phrase(
    "This computer's clock is off by {offset}. Taptill corrects for it; set the clock when you can.",
    "Jam komputer ini selisih {offset}. Taptill mengoreksinya; atur jam bila sempat.",
    "Die Uhr dieses Computers weicht um {offset} ab. Taptill gleicht das aus; bei Gelegenheit stellen.",
  ),
  low: phrase("Disk low", "Disk menipis", "Speicher knapp"),
  lowAdvice: phrase(
    "Free some space soon. When the disk is full, no sale can start.",
    "Segera kosongkan ruang. Jika disk penuh, transaksi tidak bisa dimulai.",
    "Bald Platz schaffen. Ist der Speicher voll, beginnt kein Verkauf mehr.",
  ),
  failed: phrase("Cannot save", "Gagal menyimpan", "Speicherfehler"),
  failedAdvice: phrase(
    "The disk is full or failing, so no sale starts. Use another terminal and call a supervisor.",
    "Disk penuh atau rusak, jadi transaksi tidak bisa dimulai. Pakai terminal lain dan panggil supervisor.",
    "Der Speicher ist voll oder defekt, daher beginnt kein Verkauf. Anderes Terminal nutzen und Aufsicht rufen.",
  ),
  closed: phrase("Event closed", "Acara ditutup", "Event beendet"),
  closedAdvice: phrase(
    "No new sale starts. What was sold still syncs.",
    "Tidak ada transaksi baru. Yang sudah terjual tetap disinkronkan.",
    "Kein neuer Verkauf beginnt. Bisherige werden weiter synchronisiert.",
  ),
};

export function readerCondition(reader: ReaderStatus, { say }: Locale): Condition {
  if (reader.state === "ready") return { tone: "good", icon: Nfc, label: say(READER_READY), advice: reader.name };
  const advice = say(READER_ADVICE[reader.state]);
  return {
    tone: reader.state === "starting" ? "neutral" : "bad",
    icon: Usb,
    label: say(NO_READER),
    advice: reader.state === "unsupported" ? `${reader.name}: ${advice}` : advice,
  };
}

function roughly(seconds: number, { language }: Locale): string {
  const [unit, length] =
    seconds >= 2 * 86_400 ? ["day", 86_400] : seconds >= 2 * 3600 ? ["hour", 3600] : ["minute", 60];
  return Math.round(seconds / length).toLocaleString(language, { style: "unit", unit, unitDisplay: "long" });
}

export function conditionsOf(view: TerminalView, locale: Locale): Condition[] {
  const { say } = locale;
  const conditions = [readerCondition(view.reader, locale)];
  if (view.assignment !== null) {
    const [tone, icon, label, advice] = SYNC[view.sync.state];
    conditions.push({ tone, icon, label: say(label), advice: say(advice) });
  }
  if (view.sync.clockWarning) {
    const offset = roughly(Math.abs(view.sync.clockOffsetSeconds), locale);
    conditions.push({
      tone: "warn",
      icon: ClockAlert,
      label: say(TEXTS.clock),
      advice: say(TEXTS.clockAdvice, { offset }),
    });
  }
  if (view.storage === "low")
    conditions.push({ tone: "warn", icon: HardDrive, label: say(TEXTS.low), advice: say(TEXTS.lowAdvice) });
  if (view.storage === "failed")
    conditions.push({ tone: "bad", icon: HardDrive, label: say(TEXTS.failed), advice: say(TEXTS.failedAdvice) });
  if (view.assignment?.edition.closed)
    conditions.push({ tone: "warn", icon: Lock, label: say(TEXTS.closed), advice: say(TEXTS.closedAdvice) });
  return conditions;
}
