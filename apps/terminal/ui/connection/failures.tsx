import { Notice, type Phrase, phrase, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import type { Failure } from "./send.ts";

const FAILURES: Readonly<Record<Failure["error"], readonly [why: Phrase, next: Phrase]>> = {
  bad_request: [
    phrase("That entry is not accepted", "Isian itu tidak diterima", "Diese Eingabe geht nicht"),
    phrase(
      "Check what you typed and try again.",
      "Periksa isian, lalu coba lagi.",
      "Eingabe prüfen und neu versuchen.",
    ),
  ],
  not_enrolled: [
    phrase("This terminal is not set up", "Terminal ini belum disiapkan", "Dieses Terminal ist nicht eingerichtet"),
    phrase(
      "Enter an enrolment code first.",
      "Masukkan kode pendaftaran dahulu.",
      "Zuerst einen Einrichtungscode eingeben.",
    ),
  ],
  wrong_role: [
    phrase("This terminal cannot do that", "Terminal ini tidak bisa melakukannya", "Das geht an diesem Terminal nicht"),
    phrase("Ask at a station.", "Tanyakan di loket.", "An einer Station nachfragen."),
  ],
  not_signed_in: [
    phrase("Nobody is signed in", "Belum ada yang masuk", "Niemand ist angemeldet"),
    phrase("Sign in with your PIN.", "Masuk dengan PIN Anda.", "Mit der eigenen PIN anmelden."),
  ],
  needs_supervisor: [
    phrase("This needs a supervisor", "Ini perlu supervisor", "Dafür braucht es die Aufsicht"),
    phrase("Ask one to enter their PIN.", "Minta supervisor memasukkan PIN.", "Die Aufsicht um ihre PIN bitten."),
  ],
  wrong_pin: [
    phrase("Wrong PIN", "PIN salah", "Falsche PIN"),
    phrase("Check the name and try again.", "Periksa nama, lalu coba lagi.", "Namen prüfen und neu versuchen."),
  ],
  locked_out: [
    phrase("Too many wrong PINs", "Terlalu sering salah PIN", "Zu viele falsche PINs"),
    phrase("Wait, or ask someone else.", "Tunggu, atau minta orang lain.", "Warten oder jemand anderen bitten."),
  ],
  busy: [
    phrase("A card is being handled", "Kartu sedang diproses", "Eine Karte wird gerade bearbeitet"),
    phrase(
      "Finish or cancel that first.",
      "Selesaikan atau batalkan dahulu.",
      "Das zuerst abschließen oder abbrechen.",
    ),
  ],
  empty_basket: [
    phrase("There is nothing to pay", "Tidak ada yang perlu dibayar", "Es gibt nichts zu bezahlen"),
    phrase("Touch a product first.", "Sentuh produk dahulu.", "Zuerst ein Produkt antippen."),
  ],
  basket_full: [
    phrase("The basket is full", "Keranjang penuh", "Der Warenkorb ist voll"),
    phrase("Take payment, then start another.", "Terima pembayaran, lalu mulai lagi.", "Kassieren, dann neu beginnen."),
  ],
  unknown_product: [
    phrase("That product is no longer sold", "Produk itu tidak dijual lagi", "Dieses Produkt gibt es nicht mehr"),
    phrase(
      "Choose another, or a free amount.",
      "Pilih yang lain, atau nominal bebas.",
      "Ein anderes oder einen freien Betrag wählen.",
    ),
  ],
  amount_too_large: [
    phrase("The amount is too large", "Nominal terlalu besar", "Der Betrag ist zu hoch"),
    phrase("Check it, or split it in two.", "Periksa, atau bagi menjadi dua.", "Prüfen oder in zwei Teile aufteilen."),
  ],
  amount_too_small: [
    phrase("The fee would take all of it", "Nominal habis untuk biaya", "Die Gebühr würde alles aufbrauchen"),
    phrase("Enter a larger amount.", "Masukkan nominal lebih besar.", "Einen höheren Betrag eingeben."),
  ],
  nothing_to_confirm: [
    phrase("That step is already over", "Langkah itu sudah lewat", "Dieser Schritt ist schon vorbei"),
    phrase(
      "Go by what the screen shows now.",
      "Ikuti tampilan layar sekarang.",
      "Es gilt, was die Anzeige jetzt zeigt.",
    ),
  ],
  not_found: [
    phrase("Not found on this terminal", "Tidak ditemukan di terminal ini", "An diesem Terminal nicht gefunden"),
    phrase(
      "Check the number, or sync and try again.",
      "Periksa nomor, atau sinkronkan lalu coba lagi.",
      "Nummer prüfen, oder synchronisieren und neu versuchen.",
    ),
  ],
  already_charged_back: [
    phrase("Already charged back", "Sudah diretur", "Bereits storniert"),
    phrase(
      "Each item is given back only once.",
      "Setiap barang hanya bisa diretur sekali.",
      "Jeder Artikel wird nur einmal erstattet.",
    ),
  ],
  already_replaced: [
    phrase("This card was already replaced", "Kartu ini sudah diganti", "Diese Karte wurde schon ersetzt"),
    phrase(
      "Its balance goes to the newer card.",
      "Saldonya pindah ke kartu baru.",
      "Ihr Guthaben geht auf die neuere Karte.",
    ),
  ],
  no_shift: [
    phrase("No shift is open", "Belum ada sif yang dibuka", "Keine Schicht ist offen"),
    phrase("Open a shift first.", "Buka sif dahulu.", "Zuerst eine Schicht öffnen."),
  ],
  shift_open: [
    phrase("A shift is still open", "Masih ada sif yang terbuka", "Eine Schicht ist noch offen"),
    phrase("Close it first.", "Tutup sif dahulu.", "Diese zuerst abschließen."),
  ],
  bad_address: [
    phrase("That address cannot be used", "Alamat itu tidak bisa dipakai", "Diese Adresse geht nicht"),
    phrase(
      "Copy it from the back office, with https:// or http://.",
      "Salin dari back office, dengan https:// atau http://.",
      "Aus dem Backoffice übernehmen, mit https:// oder http://.",
    ),
  ],
  backend_unreachable: [
    phrase("The backend does not answer", "Server tidak menjawab", "Der Server antwortet nicht"),
    phrase(
      "Check the address and the network, then try again.",
      "Periksa alamat dan jaringan, lalu coba lagi.",
      "Adresse und Netzwerk prüfen, dann neu versuchen.",
    ),
  ],
  bad_code: [
    phrase(
      "The code is wrong, used or expired",
      "Kode salah, terpakai, atau kedaluwarsa",
      "Der Code ist falsch, benutzt oder abgelaufen",
    ),
    phrase(
      "Check it, or get a new one from the back office.",
      "Periksa, atau minta kode baru dari back office.",
      "Prüfen oder im Backoffice einen neuen holen.",
    ),
  ],
  too_many_attempts: [
    phrase("Too many attempts", "Terlalu banyak percobaan", "Zu viele Versuche"),
    phrase(
      "Wait a few minutes and try again.",
      "Tunggu beberapa menit, lalu coba lagi.",
      "Einige Minuten warten und neu versuchen.",
    ),
  ],
  no_printer: [
    phrase("No receipt printer is set up", "Printer struk belum disiapkan", "Kein Bondrucker eingerichtet"),
    phrase("Add one under Settings.", "Tambahkan di Setelan.", "Unter Optionen einen hinzufügen."),
  ],
  printer_failed: [
    phrase("The printer does not answer", "Printer tidak menjawab", "Der Drucker antwortet nicht"),
    phrase(
      "No sale is affected. Check its power, cable and paper.",
      "Penjualan tidak terpengaruh. Periksa daya, kabel, dan kertas.",
      "Kein Verkauf ist betroffen. Strom, Kabel und Papier prüfen.",
    ),
  ],
  storage_failed: [
    phrase("This terminal cannot save", "Terminal ini tidak bisa menyimpan", "Dieses Terminal kann nicht speichern"),
    phrase(
      "Its disk is full or failing. Call a supervisor.",
      "Disk penuh atau rusak. Panggil supervisor.",
      "Der Speicher ist voll oder defekt. Aufsicht rufen.",
    ),
  ],
  internal_error: [
    phrase("Something went wrong", "Terjadi kesalahan", "Etwas ist schiefgegangen"),
    phrase(
      "Try again. If it repeats, call a supervisor.",
      "Coba lagi. Jika terulang, panggil supervisor.",
      "Neu versuchen. Passiert es wieder, Aufsicht rufen.",
    ),
  ],
  no_answer: [
    phrase("The terminal did not answer", "Terminal tidak menjawab", "Das Terminal hat nicht geantwortet"),
    phrase(
      "Look at the screen before you try again.",
      "Lihat layar sebelum mencoba lagi.",
      "Vor dem nächsten Versuch auf die Anzeige schauen.",
    ),
  ],
};

export function FailureNotice({ failure }: { readonly failure: Failure | null }): ReactNode {
  const { say } = useLocale();
  if (failure === null) return null;
  const [why, next] = FAILURES[failure.error];
  return (
    <Notice tone="bad" title={say(why)}>
      {say(next)}
      {failure.detail && (
        <small className="failure-detail" lang="en">
          {failure.detail}
        </small>
      )}
    </Notice>
  );
}
