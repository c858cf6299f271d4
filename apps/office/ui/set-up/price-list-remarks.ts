import type { Remark, RemarkCode } from "@taptill/contract/office";
import { type Locale, phrase } from "@taptill/ui-kit";

/** `{0}` and `{1}` are the remark's values. */
const REMARKS = {
  empty_file: phrase("The file is empty.", "Berkas kosong.", "Die Datei ist leer."),
  file_too_large: phrase(
    "The file is larger than {0} MB.",
    "Berkas lebih besar dari {0} MB.",
    "Die Datei ist größer als {0} MB.",
  ),
  unpacks_too_large: phrase(
    "The workbook unpacks to more than {0} MB. Copy the price list into a workbook of its own.",
    "Isi buku kerja melebihi {0} MB. Salin daftar harga ke buku kerja tersendiri.",
    "Die Arbeitsmappe ist entpackt größer als {0} MB. Kopiere die Preisliste in eine eigene Arbeitsmappe.",
  ),
  too_many_rows: phrase(
    "The file has more than {0} rows.",
    "Berkas berisi lebih dari {0} baris.",
    "Die Datei hat mehr als {0} Zeilen.",
  ),
  too_many_products: phrase(
    "The list has more than {0} products.",
    "Daftar berisi lebih dari {0} produk.",
    "Die Liste hat mehr als {0} Produkte.",
  ),
  other_format: phrase(
    "This is neither CSV text nor an xlsx workbook. Save it as CSV or xlsx, with no password.",
    "Ini bukan teks CSV maupun buku kerja xlsx. Simpan sebagai CSV atau xlsx, tanpa kata sandi.",
    "Das ist weder CSV-Text noch eine xlsx-Arbeitsmappe. Speichere sie als CSV oder xlsx, ohne Passwort.",
  ),
  damaged_workbook: phrase(
    "The workbook is damaged or cut short. Save it again as xlsx.",
    "Buku kerja rusak atau terpotong. Simpan lagi sebagai xlsx.",
    "Die Arbeitsmappe ist beschädigt oder unvollständig. Speichere sie erneut als xlsx.",
  ),
  unknown_encoding: phrase(
    '"{0}" is not a known encoding.',
    '"{0}" bukan pengodean yang dikenal.',
    "„{0}“ ist keine bekannte Kodierung.",
  ),
  broken_text: phrase(
    '"{0}" has a character that is damaged or in another encoding. Save the file as UTF-8.',
    '"{0}" berisi karakter yang rusak atau berpengodean lain. Simpan berkas sebagai UTF-8.',
    "„{0}“ enthält ein beschädigtes oder anders kodiertes Zeichen. Speichere die Datei als UTF-8.",
  ),
  open_quote: phrase(
    "A quotation mark opens a value and is not closed on its row.",
    "Tanda kutip membuka nilai dan tidak ditutup di barisnya.",
    "Ein Anführungszeichen öffnet einen Wert und wird in seiner Zeile nicht geschlossen.",
  ),
  no_header: phrase(
    "No header row was found. It needs the columns name, price and VAT.",
    "Baris judul tidak ditemukan. Kolom nama, harga, dan PPN wajib ada.",
    "Keine Kopfzeile gefunden. Sie braucht die Spalten Name, Preis und MwSt.",
  ),
  missing_column: phrase(
    'The header has no column "{0}". It has: {1}.',
    'Baris judul tidak punya kolom "{0}". Yang ada: {1}.',
    "In der Kopfzeile fehlt die Spalte „{0}“. Vorhanden: {1}.",
  ),
  repeated_column: phrase(
    'The columns "{0}" and "{1}" mean the same. Rename or remove one.',
    'Kolom "{0}" dan "{1}" bermakna sama. Ganti nama atau hapus salah satu.',
    "Die Spalten „{0}“ und „{1}“ bedeuten dasselbe. Benenne eine um oder entferne sie.",
  ),
  several_sheets: phrase(
    "Several sheets hold a price list: {0}. Choose one.",
    "Beberapa lembar berisi daftar harga: {0}. Pilih satu.",
    "Mehrere Blätter enthalten eine Preisliste: {0}. Wähle eines.",
  ),
  unknown_sheet: phrase(
    'There is no sheet "{0}". There are: {1}.',
    'Lembar "{0}" tidak ada. Yang ada: {1}.',
    "Es gibt kein Blatt „{0}“. Vorhanden: {1}.",
  ),
  no_products: phrase(
    "There is no product below the header.",
    "Tidak ada produk di bawah baris judul.",
    "Unter der Kopfzeile steht kein Produkt.",
  ),
  shifted_row: phrase(
    'The values do not line up with the header, at "{0}". Put quotation marks around any value that holds the separator.',
    'Nilai tidak sejajar dengan baris judul, pada "{0}". Beri tanda kutip pada nilai yang memuat pemisah.',
    "Die Werte passen bei „{0}“ nicht zur Kopfzeile. Setze Werte, die das Trennzeichen enthalten, in Anführungszeichen.",
  ),
  missing_value: phrase("The value is missing.", "Nilai belum diisi.", "Der Wert fehlt."),
  too_long: phrase(
    '"{0}" is longer than {1} characters.',
    '"{0}" lebih dari {1} karakter.',
    "„{0}“ ist länger als {1} Zeichen.",
  ),
  repeated_product: phrase(
    '"{0}" is already in row {1}.',
    '"{0}" sudah ada di baris {1}.',
    "„{0}“ steht schon in Zeile {1}.",
  ),
  not_a_number: phrase('"{0}" is not a number.', '"{0}" bukan angka.', "„{0}“ ist keine Zahl."),
  cell_error: phrase(
    'The cell holds the error "{0}".',
    'Sel berisi galat "{0}".',
    "Die Zelle enthält den Fehler „{0}“.",
  ),
  date: phrase(
    'The spreadsheet has turned this into the date "{0}". Format the cell as a number and type it again.',
    'Nilai ini berubah menjadi tanggal "{0}". Format sel sebagai angka lalu ketik ulang.',
    "Die Tabelle hat daraus das Datum „{0}“ gemacht. Formatiere die Zelle als Zahl und gib den Wert neu ein.",
  ),
  negative: phrase('"{0}" is negative.', '"{0}" bernilai negatif.', "„{0}“ ist negativ."),
  other_currency: phrase('"{0}" is not in {1}.', '"{0}" bukan dalam {1}.', "„{0}“ ist nicht in {1}."),
  too_precise: phrase(
    '"{0}" has more than the {1} decimals that are allowed.',
    '"{0}" punya lebih dari {1} angka desimal yang diizinkan.',
    "„{0}“ hat mehr als die erlaubten {1} Nachkommastellen.",
  ),
  too_high: phrase(
    '"{0}" is above the highest value, {1}.',
    '"{0}" melebihi nilai tertinggi, {1}.',
    "„{0}“ liegt über dem Höchstwert {1}.",
  ),
  ambiguous_price: phrase(
    '"{0}" is ambiguous: its separator may mark decimals or thousands ({1}), and the column does not settle it. Write it with no thousands separator, or choose the decimal mark.',
    '"{0}" ambigu: pemisahnya bisa berarti desimal atau ribuan ({1}), dan kolom ini tidak memastikannya. Tulis tanpa pemisah ribuan, atau pilih tanda desimal.',
    "„{0}“ ist mehrdeutig: Das Zeichen kann Dezimalstellen oder Tausender trennen ({1}), und die Spalte entscheidet es nicht. Schreibe den Wert ohne Tausendertrennung oder wähle das Dezimalzeichen.",
  ),
  ambiguous_rate: phrase(
    '"{0}" is ambiguous: it may be {0}% or {1}%, and the column does not settle it. Write it with a percent sign.',
    '"{0}" ambigu: bisa {0}% atau {1}%, dan kolom ini tidak memastikannya. Tulis dengan tanda persen.',
    "„{0}“ ist mehrdeutig: Es kann {0} % oder {1} % sein, und die Spalte entscheidet es nicht. Schreibe es mit Prozentzeichen.",
  ),
  read_as_windows_1252: phrase(
    'The file is not UTF-8, so it was read as Windows-1252. Check that "{0}" is spelled right.',
    'Berkas bukan UTF-8, jadi dibaca sebagai Windows-1252. Periksa ejaan "{0}".',
    "Die Datei ist nicht UTF-8 und wurde als Windows-1252 gelesen. Prüfe, ob „{0}“ richtig geschrieben ist.",
  ),
  rates_are_fractions: phrase(
    'Every rate is below 1, so they were read as fractions: "{0}" is {1}%.',
    'Semua tarif di bawah 1, jadi dibaca sebagai pecahan: "{0}" berarti {1}%.',
    "Alle Sätze liegen unter 1 und wurden als Anteile gelesen: „{0}“ ist {1} %.",
  ),
  low_price: phrase(
    '"{0}" is very low for {1}. Check that the spreadsheet has not dropped its thousands.',
    '"{0}" sangat rendah untuk {1}. Periksa apakah angka ribuannya hilang.',
    "„{0}“ ist für {1} sehr niedrig. Prüfe, ob die Tabelle die Tausender verloren hat.",
  ),
  total_row: phrase(
    '"{0}" is the sum of the prices above it, and is left out.',
    '"{0}" adalah jumlah harga di atasnya, dan tidak diikutkan.',
    "„{0}“ ist die Summe der Preise darüber und wird ausgelassen.",
  ),
  doubtful_total: phrase(
    '"{0}" looks like a total, but is not the sum of the prices above it. Remove the row, or give the product a longer name.',
    '"{0}" tampak seperti total, tetapi bukan jumlah harga di atasnya. Hapus barisnya, atau beri produk nama yang lebih panjang.',
    "„{0}“ sieht wie eine Summe aus, passt aber nicht zu den Preisen darüber. Entferne die Zeile oder gib dem Produkt einen längeren Namen.",
  ),
  exponent: phrase(
    '"{0}" has an exponent. Check that the spreadsheet has not rounded it.',
    '"{0}" memakai eksponen. Periksa apakah nilainya dibulatkan.',
    "„{0}“ hat einen Exponenten. Prüfe, ob die Tabelle den Wert gerundet hat.",
  ),
  ignored_columns: phrase(
    "These columns are not used: {0}.",
    "Kolom ini tidak dipakai: {0}.",
    "Diese Spalten werden nicht verwendet: {0}.",
  ),
  hidden_row: phrase(
    '"{0}" is in a hidden row, and is read like the others.',
    '"{0}" ada di baris tersembunyi, dan dibaca seperti yang lain.',
    "„{0}“ steht in einer ausgeblendeten Zeile und wird wie die anderen gelesen.",
  ),
} satisfies Record<RemarkCode, unknown>;

export function describeRemark({ say }: Locale, { code, values: [first = "", second = ""] }: Remark): string {
  return say(REMARKS[code], { 0: first, 1: second });
}
