import { type Phrase, phrase, type Tone } from "@taptill/ui-kit";
import type { RowOf } from "./api/office.ts";

type Transaction = RowOf<"listTransactions">;

export type Labels<Key extends string> = Readonly<Record<Key, readonly [Phrase, Tone]>>;

/** The words that more than one screen uses, so that each thing has one name. */
export const WORDS = {
  name: phrase("Name", "Nama", "Name"),
  time: phrase("Time", "Waktu", "Zeit"),
  status: phrase("Status", "Status", "Status"),
  type: phrase("Type", "Jenis", "Art"),
  role: phrase("Role", "Peran", "Rolle"),
  amount: phrase("Amount", "Nominal", "Betrag"),
  total: phrase("Total", "Total", "Summe"),
  balance: phrase("Balance", "Saldo", "Guthaben"),
  account: phrase("Account", "Akun", "Konto"),
  price: phrase("Price", "Harga", "Preis"),
  quantity: phrase("Quantity", "Jumlah", "Menge"),
  category: phrase("Category", "Kategori", "Kategorie"),
  fee: phrase("Fee", "Biaya", "Gebühr"),
  fees: phrase("Fees", "Biaya", "Gebühren"),
  vat: phrase("VAT", "PPN", "MwSt."),
  net: phrase("Net", "Neto", "Netto"),
  gross: phrase("Gross", "Bruto", "Brutto"),
  sales: phrase("Sales", "Penjualan", "Umsatz"),
  card: phrase("Card", "Kartu", "Karte"),
  cardType: phrase("Card type", "Jenis kartu", "Kartentyp"),
  chip: phrase("Chip UID", "UID cip", "Chip-UID"),
  counter: phrase("Counter", "Pencacah", "Zähler"),
  transaction: phrase("Transaction", "Transaksi", "Transaktion"),
  merchant: phrase("Merchant", "Pedagang", "Händler"),
  product: phrase("Product", "Produk", "Produkt"),
  products: phrase("Products", "Produk", "Produkte"),
  position: phrase("Position", "Posisi", "Standort"),
  terminal: phrase("Terminal", "Terminal", "Terminal"),
  operator: phrase("Operator", "Operator", "Bedienung"),
  supervisor: phrase("Supervisor", "Supervisor", "Aufsicht"),
  zones: phrase("Zones", "Zona", "Zonen"),
  edition: phrase("Edition", "Edisi", "Ausgabe"),
  language: phrase("Language", "Bahasa", "Sprache"),
  reference: phrase("Reference", "Referensi", "Referenz"),
  reason: phrase("Reason", "Alasan", "Grund"),
  username: phrase("Username", "Nama pengguna", "Benutzername"),
  onCards: phrase("Money on cards", "Uang di kartu", "Geld auf Karten"),
  owed: phrase("Still owed", "Belum dibayar", "Noch offen"),
  paidOut: phrase("Paid out", "Sudah dibayar", "Ausgezahlt"),
  noItems: phrase("Sales with no items", "Penjualan tanpa rincian", "Verkäufe ohne Positionen"),
  all: phrase("All", "Semua", "Alle"),
  none: phrase("None", "Tidak ada", "Keine"),
  never: phrase("Never", "Belum pernah", "Nie"),
  yes: phrase("Yes", "Ya", "Ja"),
  no: phrase("No", "Tidak", "Nein"),
  cancel: phrase("Cancel", "Batal", "Abbrechen"),
  done: phrase("Done", "Selesai", "Fertig"),
  save: phrase("Save", "Simpan", "Speichern"),
  add: phrase("Add", "Tambah", "Hinzufügen"),
  edit: phrase("Edit", "Ubah", "Bearbeiten"),
  revoke: phrase("Revoke", "Cabut", "Widerrufen"),
  revoked: phrase("Revoked", "Dicabut", "Widerrufen"),
  active: phrase("Active", "Aktif", "Aktiv"),
  archived: phrase("Archived", "Diarsipkan", "Archiviert"),
  closed: phrase("Closed", "Ditutup", "Geschlossen"),
};

export const ROLE_NAMES = {
  station: phrase("Station", "Loket", "Station"),
  gate: phrase("Gate", "Gerbang", "Einlass"),
  pos: phrase("Till", "Kasir", "Kasse"),
};

export const LOGIN_ROLE_NAMES = {
  admin: phrase("Admin", "Admin", "Admin"),
  finance: phrase("Finance", "Keuangan", "Finanzen"),
  merchant: WORDS.merchant,
};

export const TYPE_NAMES: Readonly<Record<Transaction["type"], Phrase>> = {
  Purchase: phrase("Purchase", "Pembelian", "Kauf"),
  TopUp: phrase("Top-up", "Isi saldo", "Aufladung"),
  Chargeback: phrase("Chargeback", "Retur", "Storno"),
  Refund: phrase("Refund", "Pencairan", "Auszahlung"),
  Replacement: phrase("Replacement", "Penggantian", "Ersatz"),
  Correction: phrase("Correction", "Koreksi", "Korrektur"),
};

export const METHOD_NAMES = {
  cash: phrase("Cash", "Tunai", "Bar"),
  bank_card: phrase("Bank card", "Kartu bank", "Bankkarte"),
  online: phrase("Online", "Daring", "Online"),
};

export const ACCOUNT_NAMES = {
  customer: phrase("Customers", "Pelanggan", "Kunden"),
  merchant: WORDS.merchant,
  topup: phrase("Top-up account", "Akun isi saldo", "Aufladekonto"),
  fee: phrase("Fee account", "Akun biaya", "Gebührenkonto"),
};

export const STATE_LABELS: Labels<Transaction["state"]> = {
  Open: [phrase("Started", "Dimulai", "Begonnen"), "neutral"],
  TerminalConfirmUnknown: [phrase("Outcome unknown", "Hasil belum diketahui", "Ausgang unbekannt"), "doubt"],
  ReservePending: [phrase("Reserved", "Dicadangkan", "Reserviert"), "warn"],
  Reserve: [phrase("Seen on the card", "Terlihat di kartu", "Auf der Karte gesehen"), "warn"],
  ReserveExpired: [phrase("Reserve expired", "Cadangan berakhir", "Reservierung verfallen"), "neutral"],
  ExternalPending: [phrase("With the gateway", "Di gerbang pembayaran", "Beim Zahlungsdienst"), "warn"],
  ExternalUnknown: [phrase("Gateway silent", "Gerbang pembayaran diam", "Zahlungsdienst stumm"), "doubt"],
  Committed: [phrase("Booked", "Dibukukan", "Gebucht"), "good"],
  Aborted: [phrase("Cancelled", "Dibatalkan", "Abgebrochen"), "neutral"],
};

export const EVENT_NAMES = {
  debit: phrase("Spent", "Dibelanjakan", "Ausgegeben"),
  credit: phrase("Loaded", "Diisi", "Geladen"),
  checkin: phrase("Check-in", "Check-in", "Check-in"),
  checkout: phrase("Check-out", "Check-out", "Check-out"),
  admin: phrase("Service", "Layanan", "Service"),
};

export const CAUSE_NAMES = {
  top_up: TYPE_NAMES.TopUp,
  online_top_up: phrase("Online top-up", "Isi saldo daring", "Online-Aufladung"),
  chargeback: TYPE_NAMES.Chargeback,
  refund: TYPE_NAMES.Refund,
  replacement: TYPE_NAMES.Replacement,
  correction: TYPE_NAMES.Correction,
  make_whole: phrase("Made good after an interruption", "Diganti setelah gangguan", "Ausgleich nach Unterbruch"),
  unmatched: phrase("Unknown to the books", "Tidak ada di pembukuan", "Den Büchern unbekannt"),
};
