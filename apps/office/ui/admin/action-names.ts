import { type Phrase, phrase } from "@taptill/ui-kit";
import type { OperationName } from "../api/office.ts";

/** What changes something, here or on the customer page, or is a way in. A new operation does not compile until it has a name here. */
type Recorded =
  | Exclude<OperationName, `${"list" | "get" | "search" | "preview"}${string}` | "logOut" | "createDownloadTicket">
  | "logIn"
  | "reportLost"
  | "setUp"
  | "choosePassword";

export const ACTION_NAMES: Readonly<Partial<Record<string, Phrase>>> = {
  createEdition: phrase("Created an edition", "Membuat edisi", "Ausgabe angelegt"),
  updateEdition: phrase("Changed the edition", "Mengubah edisi", "Ausgabe geändert"),
  rotateKey: phrase("Rotated the card key", "Mengganti kunci kartu", "Kartenschlüssel gewechselt"),
  declareRestore: phrase("Declared a restore", "Menyatakan pemulihan", "Wiederherstellung gemeldet"),
  createAdminToken: phrase("Made an API token", "Membuat token API", "API-Token erzeugt"),
  revokeAdminToken: phrase("Revoked an API token", "Mencabut token API", "API-Token widerrufen"),
  createMerchant: phrase("Added a merchant", "Menambah pedagang", "Händler angelegt"),
  updateMerchant: phrase("Changed a merchant", "Mengubah pedagang", "Händler geändert"),
  createPosition: phrase("Added a position", "Menambah posisi", "Standort angelegt"),
  updatePosition: phrase("Changed a position", "Mengubah posisi", "Standort geändert"),
  createProduct: phrase("Added a product", "Menambah produk", "Produkt angelegt"),
  updateProduct: phrase("Changed a product", "Mengubah produk", "Produkt geändert"),
  importPriceList: phrase("Imported a price list", "Mengimpor daftar harga", "Preisliste importiert"),
  importOutboxPart: phrase(
    "Imported from an outbox file",
    "Mengimpor dari berkas antrean",
    "Aus einer Terminal-Datei importiert",
  ),
  createOperator: phrase("Added an operator", "Menambah operator", "Bedienung angelegt"),
  updateOperator: phrase("Changed an operator", "Mengubah operator", "Bedienung geändert"),
  createZone: phrase("Added a zone", "Menambah zona", "Zone angelegt"),
  updateZone: phrase("Changed a zone", "Mengubah zona", "Zone geändert"),
  createCardType: phrase("Added a card type", "Menambah jenis kartu", "Kartentyp angelegt"),
  updateCardType: phrase("Changed a card type", "Mengubah jenis kartu", "Kartentyp geändert"),
  createEnrolmentCode: phrase("Made an enrolment code", "Membuat kode pendaftaran", "Anmeldecode erzeugt"),
  createApiClient: phrase("Added a third-party terminal", "Menambah terminal pihak ketiga", "Fremdterminal angelegt"),
  revokeAssignment: phrase("Revoked a terminal", "Mencabut terminal", "Terminal widerrufen"),
  declareLost: phrase("Declared a terminal lost", "Menyatakan terminal hilang", "Terminal als verloren gemeldet"),
  updateCard: phrase(
    "Changed a card's type or zones",
    "Mengubah jenis atau zona kartu",
    "Typ oder Zonen einer Karte geändert",
  ),
  blockCard: phrase("Blocked a card", "Memblokir kartu", "Karte gesperrt"),
  unblockCard: phrase("Unblocked a card", "Membuka blokir kartu", "Karte entsperrt"),
  replaceCard: phrase("Replaced a card", "Mengganti kartu", "Karte ersetzt"),
  grantVoucher: phrase("Gave a voucher", "Memberi voucer", "Gutschein gegeben"),
  grantVouchers: phrase(
    "Gave a card type a voucher",
    "Memberi voucer ke satu jenis kartu",
    "Gutschein an einen Kartentyp gegeben",
  ),
  withdrawVoucher: phrase("Withdrew a voucher", "Menarik voucer", "Gutschein zurückgezogen"),
  topUpCard: phrase("Topped a card up", "Mengisi saldo kartu", "Karte aufgeladen"),
  chargeBack: phrase("Charged a purchase back", "Meretur pembelian", "Kauf storniert"),
  settleDifference: phrase(
    "Settled a card's difference",
    "Menyelesaikan selisih kartu",
    "Differenz einer Karte ausgeglichen",
  ),
  requestRefund: phrase("Started a refund", "Memulai pencairan", "Auszahlung gestartet"),
  acceptRefundRisk: phrase(
    "Accepted a refund's risk",
    "Menerima risiko pencairan",
    "Risiko einer Auszahlung übernommen",
  ),
  confirmRefundUnpaid: phrase(
    "Confirmed a refund as unpaid",
    "Memastikan pencairan belum dibayar",
    "Auszahlung als unbezahlt bestätigt",
  ),
  payOutRefund: phrase("Marked a refund as paid", "Menandai pencairan dibayar", "Auszahlung als bezahlt markiert"),
  returnRefund: phrase("Put a refund back", "Mengembalikan pencairan", "Auszahlung zurückgebucht"),
  settleTransaction: phrase(
    "Settled a transaction by hand",
    "Menyelesaikan transaksi manual",
    "Transaktion von Hand entschieden",
  ),
  resolveReviewItem: phrase("Closed a review item", "Menutup butir tinjauan", "Prüfpunkt geschlossen"),
  recordPayout: phrase("Recorded a payout", "Mencatat pembayaran pedagang", "Zahlung an Händler erfasst"),
  reversePayout: phrase("Took a payout back", "Membatalkan pembayaran pedagang", "Zahlung an Händler zurückgenommen"),
  checkOnlinePayment: phrase(
    "Asked the gateway again",
    "Menanyai gerbang pembayaran lagi",
    "Zahlungsdienst erneut gefragt",
  ),
  updateCustomerPage: phrase(
    "Turned a customer page on or off",
    "Menyalakan atau mematikan halaman pelanggan",
    "Kundenseite ein- oder abgeschaltet",
  ),
  stopAutoTopUp: phrase("Stopped an auto top-up", "Menghentikan isi otomatis", "Automatische Aufladung beendet"),
  createLogin: phrase("Added a login", "Menambah akun", "Zugang angelegt"),
  updateLogin: phrase("Changed a login", "Mengubah akun", "Zugang geändert"),
  createPasswordLink: phrase("Made a password link", "Membuat tautan kata sandi", "Passwort-Link erzeugt"),
  changePassword: phrase("Changed their password", "Mengubah kata sandinya", "Eigenes Passwort geändert"),
  choosePassword: phrase("Chose a password", "Memilih kata sandi", "Passwort gewählt"),
  setUp: phrase("Became the first admin", "Menjadi admin pertama", "Wurde erster Admin"),
  reportLost: phrase("Reported a card lost", "Melaporkan kartu hilang", "Karte als verloren gemeldet"),
  logIn: phrase("Signed in", "Masuk", "Angemeldet"),
} satisfies Record<Recorded, Phrase>;
