import { phrase } from "@taptill/ui-kit";

export const TRAY_TEXTS = {
  title: phrase("Demo tray", "Baki demo", "Demo-Ablage"),
  hide: phrase("Hide the demo tray", "Sembunyikan baki demo", "Demo-Ablage einklappen"),
  show: phrase("Show the demo tray", "Tampilkan baki demo", "Demo-Ablage ausklappen"),
  terminals: phrase("Terminals", "Terminal", "Terminals"),
  office: phrase("Office", "Kantor", "Büro"),
  cards: phrase("Virtual cards", "Kartu virtual", "Virtuelle Karten"),
  card: phrase("Card {number}", "Kartu {number}", "Karte {number}"),
  onCard: phrase("On card", "Di kartu", "Auf Karte"),
  inBooks: phrase("In books", "Di buku", "In Büchern"),
  blank: phrase("Blank", "Kosong", "Leer"),
  foreign: phrase("Someone else's data", "Data milik orang lain", "Fremde Daten"),
  phone: phrase("A phone", "Ponsel", "Ein Handy"),
  torn: phrase("Half written", "Setengah tertulis", "Halb beschrieben"),
  onReader: phrase("On reader: {role}", "Di pembaca: {role}", "Auf Leser: {role}"),
  add: phrase("Add a blank card", "Tambah kartu kosong", "Leere Karte hinzufügen"),
  tap: phrase("Tap", "Tempel", "Auflegen"),
  pull: phrase("Pull mid-write", "Tarik saat ditulis", "Mittendrin wegziehen"),
  pullAtCommit: phrase("Pull at last page", "Tarik di akhir", "Am Ende wegziehen"),
  leave: phrase("Leave on reader", "Biarkan di pembaca", "Liegen lassen"),
  lift: phrase("Lift card", "Angkat kartu", "Abheben"),
  cut: phrase("Cut the network", "Putus jaringan", "Netzwerk trennen"),
  restore: phrase("Restore the network", "Sambung jaringan", "Netzwerk verbinden"),
  pins: phrase("PINs", "PIN", "PINs"),
  step: phrase("Try it · {step} of {steps}", "Coba · {step} dari {steps}", "Ausprobieren · {step} von {steps}"),
  held: phrase("The promise held", "Janji terbukti", "Versprechen gehalten"),
};

export const GUIDE_TEXTS = {
  toStation: phrase(
    "Open the Station above, to put money on a card.",
    "Buka Loket di atas untuk mengisi kartu.",
    "Oben die Station öffnen, um eine Karte zu laden.",
  ),
  issue: phrase(
    "Choose an amount, press “Issue card”, then “Tap” below.",
    "Pilih nominal, tekan “Terbitkan kartu”, lalu “Tempel” di bawah.",
    "Betrag wählen, „Karte ausgeben“ drücken, dann unten „Auflegen“.",
  ),
  toGate: phrase(
    "Open the Gate above and tap the card to check in.",
    "Buka Gerbang di atas dan tempelkan kartu untuk check-in.",
    "Oben den Einlass öffnen und die Karte zum Einchecken auflegen.",
  ),
  toTill: phrase(
    "The money is on the card. Now open the Till above.",
    "Saldo sudah di kartu. Sekarang buka Kasir di atas.",
    "Das Geld ist auf der Karte. Jetzt oben die Kasse öffnen.",
  ),
  cut: phrase(
    "Cut the network, below. The till does not need it.",
    "Putus jaringan di bawah. Kasir tidak memerlukannya.",
    "Unten das Netzwerk trennen. Die Kasse braucht es nicht.",
  ),
  pull: phrase(
    "Touch a product and “Pay”. Then “Pull mid-write”, like a guest in a hurry.",
    "Sentuh produk dan “Bayar”. Lalu “Tarik saat ditulis”, seperti tamu yang terburu-buru.",
    "Ein Produkt und „Bezahlen“ antippen. Dann „Mittendrin wegziehen“, wie ein Gast in Eile.",
  ),
  again: phrase(
    "The write was torn, and no money is lost. “Tap” the card again.",
    "Penulisan terputus, dan saldo tetap aman. “Tempel” kartunya lagi.",
    "Das Schreiben brach ab, kein Geld ist weg. Die Karte erneut „Auflegen“.",
  ),
  restore: phrase(
    "Charged once, but the books do not know yet. Restore the network.",
    "Terpotong sekali, tetapi pembukuan belum tahu. Sambung jaringan.",
    "Einmal belastet, doch die Bücher wissen es noch nicht. Netzwerk verbinden.",
  ),
  syncing: phrase(
    "The till is sending its sale to the books…",
    "Kasir sedang mengirim transaksi ke pembukuan…",
    "Die Kasse sendet ihren Verkauf an die Bücher…",
  ),
  held: phrase(
    "Card and books agree: nothing lost, made or charged twice.",
    "Kartu dan pembukuan cocok: tidak ada yang hilang, bertambah, atau tertagih dua kali.",
    "Karte und Bücher stimmen überein: nichts verloren, erzeugt oder doppelt belastet.",
  ),
};
