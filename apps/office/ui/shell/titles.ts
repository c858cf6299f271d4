import { phrase } from "@taptill/ui-kit";

/** Each page's name, by its part of the address. */
export const TITLES = {
  dashboard: phrase("Dashboard", "Dasbor", "Übersicht"),
  review: phrase("Review", "Tinjauan", "Prüfliste"),
  cards: phrase("Cards", "Kartu", "Karten"),
  sales: phrase("Sales", "Penjualan", "Verkäufe"),
  merchants: phrase("Merchants", "Pedagang", "Händler"),
  terminals: phrase("Terminals", "Terminal", "Terminals"),
  operators: phrase("Operators", "Operator", "Bedienungen"),
  access: phrase("Card types, zones", "Jenis kartu, zona", "Kartentypen, Zonen"),
  settings: phrase("Settings", "Setelan", "Einstellungen"),
  settlement: phrase("Settlement", "Penyelesaian", "Abrechnung"),
  refunds: phrase("Refunds", "Pencairan", "Auszahlungen"),
  cash: phrase("Cash per shift", "Kas per sif", "Kasse je Schicht"),
  books: phrase("Books, exports", "Buku, ekspor", "Bücher, Exporte"),
  closing: phrase("Closing", "Penutupan", "Abschluss"),
  logins: phrase("Logins", "Akun masuk", "Zugänge"),
  record: phrase("Record of actions", "Catatan tindakan", "Protokoll"),
  account: phrase("Your account", "Akun Anda", "Dein Zugang"),
};

export type PageName = keyof typeof TITLES;
