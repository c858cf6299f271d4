import type { PaymentMethod, Role, TransactionType } from "@taptill/protocol";
import { type Phrase, phrase } from "@taptill/ui-kit";

/** The words that more than one screen uses, so that each thing has one name. */
export const WORDS = {
  amount: phrase("Amount", "Nominal", "Betrag"),
  total: phrase("Total", "Total", "Summe"),
  balance: phrase("Balance", "Saldo", "Guthaben"),
  newBalance: phrase("New balance", "Saldo baru", "Neues Guthaben"),
  fee: phrase("Fee", "Biaya", "Gebühr"),
  vat: phrase("VAT", "PPN", "MwSt."),
  net: phrase("Net", "Neto", "Netto"),
  gross: phrase("Gross", "Bruto", "Brutto"),
  card: phrase("Card", "Kartu", "Karte"),
  voucher: phrase("Voucher", "Voucer", "Gutschein"),
  receipt: phrase("Receipt", "Struk", "Beleg"),
  changeDue: phrase("Change due", "Kembalian", "Rückgeld"),
  depositBack: phrase("Deposit back", "Deposit kembali", "Pfand zurück"),
  operator: phrase("Operator", "Operator", "Bedienung"),
  language: phrase("Language", "Bahasa", "Sprache"),
  cancel: phrase("Cancel", "Batal", "Abbrechen"),
  back: phrase("Back", "Kembali", "Zurück"),
  next: phrase("Continue", "Lanjut", "Weiter"),
  done: phrase("Done", "Selesai", "Fertig"),
  save: phrase("Save", "Simpan", "Speichern"),
  forceCheckOut: phrase("Force check-out", "Paksa check-out", "Check-out erzwingen"),
  rebuild: phrase("Rebuild card", "Pulihkan kartu", "Karte reparieren"),
  cardPage: phrase(
    "Scan for balance and history",
    "Pindai untuk saldo dan riwayat",
    "Scannen für Guthaben und Verlauf",
  ),
  oneMore: phrase("One more {name}", "Tambah satu {name}", "Einmal mehr {name}"),
  oneLess: phrase("One less {name}", "Kurangi satu {name}", "Einmal weniger {name}"),
};

export const ROLE_NAMES: Readonly<Record<Role, Phrase>> = {
  station: phrase("Station", "Loket", "Station"),
  gate: phrase("Gate", "Gerbang", "Einlass"),
  pos: phrase("Till", "Kasir", "Kasse"),
};

export const TYPE_NAMES: Readonly<Record<TransactionType, Phrase>> = {
  Purchase: phrase("Purchase", "Pembelian", "Kauf"),
  TopUp: phrase("Top-up", "Isi saldo", "Aufladung"),
  Chargeback: phrase("Chargeback", "Retur", "Storno"),
  Refund: phrase("Refund", "Pencairan", "Auszahlung"),
};

export const METHOD_NAMES: Readonly<Record<PaymentMethod, Phrase>> = {
  cash: phrase("Cash", "Tunai", "Bar"),
  bank_card: phrase("Bank card", "Kartu bank", "Bankkarte"),
};
