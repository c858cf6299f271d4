import { type Phrase, phrase } from "@taptill/ui-kit";

export const TEXTS = {
  title: phrase("Import outbox file", "Impor berkas antrean", "Terminal-Datei importieren"),
  choose: phrase(
    "Choose the terminal's file, or drop it here",
    "Pilih berkas dari terminal, atau jatuhkan di sini",
    "Datei des Terminals wählen oder hier ablegen",
  ),
  intro: phrase(
    "A terminal with no network saves it from its status bar. It is checked like a sync, and nothing is booked twice.",
    "Terminal tanpa jaringan menyimpannya dari bilah status. Berkas diperiksa seperti sinkronisasi, dan tidak ada yang dibukukan dua kali.",
    "Ein Terminal ohne Netz speichert sie über seine Statusleiste. Sie wird wie ein Abgleich geprüft, und nichts wird doppelt gebucht.",
  ),
  stop: phrase("Stop", "Hentikan", "Anhalten"),
  taken: phrase("New", "Baru", "Neu"),
  repeated: phrase("Known already", "Sudah ada", "Schon bekannt"),
  refused: phrase("Refused", "Ditolak", "Abgelehnt"),
  done: phrase(
    "Everything in the file is in the books.",
    "Semua isi berkas sudah dibukukan.",
    "Alles aus der Datei steht in den Büchern.",
  ),
  empty: phrase(
    "The file is empty: nothing was waiting on the terminal.",
    "Berkas kosong: tidak ada yang menunggu di terminal.",
    "Die Datei ist leer: Am Terminal stand nichts aus.",
  ),
  toReview: phrase(
    "Some items were refused. The review queue says why.",
    "Sebagian data ditolak. Alasannya ada di antrean tinjauan.",
    "Einige Einträge wurden abgelehnt. Die Prüfliste nennt den Grund.",
  ),
  nothingImported: phrase("Nothing was imported.", "Tidak ada yang diimpor.", "Es wurde nichts importiert."),
  again: phrase(
    "The import has stopped. Choose the file again; nothing is booked twice.",
    "Impor terhenti. Pilih lagi berkasnya; tidak ada yang dibukukan dua kali.",
    "Der Import wurde unterbrochen. Wähle die Datei erneut; nichts wird doppelt gebucht.",
  ),
  partsRefused: phrase(
    "Parts of the file that were not imported: {count} of {parts}.",
    "Bagian berkas yang tidak diimpor: {count} dari {parts}.",
    "Nicht importierte Teile der Datei: {count} von {parts}.",
  ),
};

export const KINDS = [
  ["transactions", phrase("Transactions", "Transaksi", "Transaktionen")],
  ["otherRecords", phrase("Shifts and other records", "Sif dan catatan lain", "Schichten und Sonstiges")],
  ["events", phrase("Card events", "Peristiwa kartu", "Kartenereignisse")],
] as const;

export const OUTBOX_REFUSALS: Readonly<Record<string, Phrase>> = {
  not_an_outbox: phrase(
    "This is not a terminal's outbox file.",
    "Ini bukan berkas antrean terminal.",
    "Das ist keine Terminal-Datei.",
  ),
  newer_outbox: phrase(
    "This file is from a newer version of Taptill. Update the backend.",
    "Berkas ini dari Taptill versi lebih baru. Perbarui server.",
    "Diese Datei stammt aus einer neueren Version von Taptill. Aktualisiere das Backend.",
  ),
  incomplete_outbox: phrase(
    "The file is not complete. Copy it again.",
    "Berkas tidak lengkap. Salin lagi.",
    "Die Datei ist unvollständig. Kopiere sie noch einmal.",
  ),
  outbox_too_large: phrase(
    "The file is larger than 1 GiB.",
    "Berkas lebih besar dari 1 GiB.",
    "Die Datei ist größer als 1 GiB.",
  ),
  outbox_altered: phrase(
    "The file has been altered. Save it again on the terminal.",
    "Berkas telah diubah. Simpan lagi di terminal.",
    "Die Datei wurde verändert. Speichere sie am Terminal erneut.",
  ),
  other_edition: phrase(
    "This belongs to another edition. Switch to it, and import the file there.",
    "Ini milik edisi lain. Pindah ke edisi itu, lalu impor berkasnya di sana.",
    "Das gehört zu einer anderen Ausgabe. Wechsle dorthin und importiere die Datei dort.",
  ),
  unknown_terminal: phrase(
    "This edition does not know the terminal. If it enrolled after a backup that was restored, it must sync itself.",
    "Edisi ini tidak mengenal terminal itu. Jika didaftarkan setelah cadangan yang dipulihkan, terminal harus sinkron sendiri.",
    "Diese Ausgabe kennt das Terminal nicht. Wurde es nach einer zurückgespielten Sicherung angemeldet, muss es selbst abgleichen.",
  ),
  terminal_revoked: phrase(
    "The terminal has been revoked.",
    "Terminal ini sudah dicabut.",
    "Das Terminal wurde widerrufen.",
  ),
};
