import { Notice, phrase, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import type { Wording } from "./frame.tsx";
import { reveal } from "./reveal.ts";

export const NO_LINK: Wording = {
  title: phrase("This link opens no card", "Tautan ini tidak membuka kartu", "Dieser Link öffnet keine Karte"),
  text: phrase(
    "Scan the QR code on your receipt, or ask a station to show it.",
    "Pindai kode QR di struk Anda, atau minta loket menampilkannya.",
    "Scannen Sie den QR-Code auf Ihrem Beleg oder lassen Sie ihn sich an einer Station zeigen.",
  ),
};

const UNREACHABLE: Wording = {
  title: phrase("No connection", "Tidak ada koneksi", "Keine Verbindung"),
  text: phrase(
    "Try again in a moment. Your card needs no network to pay.",
    "Coba lagi sebentar lagi. Kartu Anda tidak perlu jaringan untuk membayar.",
    "Versuchen Sie es gleich noch einmal. Ihre Karte braucht zum Bezahlen kein Netz.",
  ),
};

const CHANGED: Wording = {
  title: phrase("Something has just changed", "Ada yang baru berubah", "Gerade hat sich etwas geändert"),
  text: phrase(
    "Nothing was done. Check the amounts, and try again.",
    "Tidak ada yang diproses. Periksa jumlahnya, lalu coba lagi.",
    "Es wurde nichts ausgeführt. Prüfen Sie die Beträge und versuchen Sie es erneut.",
  ),
};

const TOO_MANY = phrase("Too many tries", "Terlalu banyak percobaan", "Zu viele Versuche");

const FAILURES: Readonly<Record<string, Wording>> = {
  invalid_token: NO_LINK,
  not_found: NO_LINK,
  unreachable: UNREACHABLE,
  unavailable: UNREACHABLE,
  internal_error: UNREACHABLE,
  page_disabled: {
    title: phrase("This page is switched off", "Halaman ini dinonaktifkan", "Diese Seite ist abgeschaltet"),
    text: phrase(
      "Take your card to a station for anything you need.",
      "Bawa kartu Anda ke loket untuk keperluan apa pun.",
      "Gehen Sie mit Ihrer Karte zu einer Station, wenn Sie etwas brauchen.",
    ),
  },
  too_many_attempts: {
    title: TOO_MANY,
    text: phrase("Wait five minutes.", "Tunggu lima menit.", "Warten Sie fünf Minuten."),
  },
  too_many_payments: {
    title: TOO_MANY,
    text: phrase(
      "Wait an hour, or top up at a station.",
      "Tunggu satu jam, atau isi saldo di loket.",
      "Warten Sie eine Stunde oder laden Sie an einer Station auf.",
    ),
  },
  gateway_unavailable: {
    title: phrase(
      "The payment service did not answer",
      "Layanan pembayaran tidak menjawab",
      "Der Zahlungsdienst antwortet nicht",
    ),
    text: phrase(
      "You have not been charged. Try again, or top up at a station.",
      "Anda belum ditagih. Coba lagi, atau isi saldo di loket.",
      "Ihnen wurde nichts belastet. Versuchen Sie es erneut oder laden Sie an einer Station auf.",
    ),
  },
  malformed_payload: {
    title: phrase("This was not accepted", "Ini tidak diterima", "Das wurde nicht angenommen"),
    text: phrase("Check what you typed.", "Periksa yang Anda ketik.", "Prüfen Sie Ihre Eingabe."),
  },
};

/** Every other refusal means that the page showed an older state than the backend has. */
export function wordingOf(error: Error): Wording {
  return FAILURES[error.message] ?? CHANGED;
}

export function isUnreachable(error: Error): boolean {
  return wordingOf(error) === UNREACHABLE;
}

export function Failure({ error }: { readonly error: Error | null }): ReactNode {
  const { say } = useLocale();
  if (error === null) return null;
  const { title, text } = wordingOf(error);
  return (
    <div ref={reveal}>
      <Notice tone="bad" title={say(title)}>
        {say(text)}
      </Notice>
    </div>
  );
}
