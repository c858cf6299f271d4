import { phrase } from "@taptill/ui-kit";

export const TOP_UP = phrase("Top up", "Isi saldo", "Aufladen");
export const AUTO_TOP_UP = phrase("Auto top-up", "Isi saldo otomatis", "Automatisch aufladen");
export const REFUND_REST = phrase("Refund what is left", "Cairkan sisa saldo", "Restguthaben auszahlen");
export const REPORT_LOST = phrase("Report the card lost", "Laporkan kartu hilang", "Karte als verloren melden");
export const CANCEL = phrase("Cancel", "Batal", "Abbrechen");
export const TO_METHOD = phrase("To {method}", "Ke {method}", "Auf {method}");
export const BY_ORGANISER = phrase("Through the organiser", "Lewat penyelenggara", "Über den Veranstalter");
export const TEST_MODE = phrase(
  "Test payments: no real money moves",
  "Pembayaran uji: tidak ada uang sungguhan",
  "Testzahlungen: Es fließt kein echtes Geld",
);
