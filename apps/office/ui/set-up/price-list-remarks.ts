import type { Remark, RemarkCode } from "@taptill/contract/office";
import { type Locale, phrase } from "@taptill/ui-kit";

/** `{0}` and `{1}` are the remark's values. Where the last value is a number of things, it is `{count}`. */
const REMARKS = {
  empty_file: phrase("The file is empty."),
  file_too_large: phrase("The file is larger than {0} MB."),
  unpacks_too_large: phrase(
    "The workbook unpacks to more than {0} MB. Copy the price list into a workbook of its own.",
  ),
  too_many_rows: phrase("The file has more than {count, plural, one {# row} other {# rows}}."),
  too_many_products: phrase("The list has more than {count, plural, one {# product} other {# products}}."),
  other_format: phrase("This is neither CSV text nor an xlsx workbook. Save it as CSV or xlsx, with no password."),
  damaged_workbook: phrase("The workbook is damaged or cut short. Save it again as xlsx."),
  unknown_encoding: phrase('"{0}" is not a known encoding.'),
  broken_text: phrase('"{0}" has a character that is damaged or in another encoding. Save the file as UTF-8.'),
  open_quote: phrase("A quotation mark opens a value and is not closed on its row."),
  no_header: phrase("No header row was found. It needs the columns name, price and VAT."),
  missing_column: phrase('The header has no column "{0}". It has: {1}.'),
  repeated_column: phrase('The columns "{0}" and "{1}" mean the same. Rename or remove one.'),
  several_sheets: phrase("Several sheets hold a price list: {0}. Choose one."),
  unknown_sheet: phrase('There is no sheet "{0}". There are: {1}.'),
  no_products: phrase("There is no product below the header."),
  shifted_row: phrase(
    'The values do not line up with the header, at "{0}". Put quotation marks around any value that holds the separator.',
  ),
  missing_value: phrase("The value is missing."),
  too_long: phrase('"{0}" is longer than {count, plural, one {# character} other {# characters}}.'),
  repeated_product: phrase('"{0}" is already in row {1}.'),
  not_a_number: phrase('"{0}" is not a number.'),
  cell_error: phrase('The cell holds the error "{0}".'),
  date: phrase('The spreadsheet has turned this into the date "{0}". Format the cell as a number and type it again.'),
  negative: phrase('"{0}" is negative.'),
  other_currency: phrase('"{0}" is not in {1}.'),
  too_precise: phrase(
    '"{0}" has more than the {count, plural, one {# decimal that is} other {# decimals that are}} allowed.',
  ),
  too_high: phrase('"{0}" is above the highest value, {1}.'),
  ambiguous_price: phrase(
    '"{0}" is ambiguous: its separator may mark decimals or thousands ({1}), and the column does not settle it. Write it with no thousands separator, or choose the decimal mark.',
  ),
  ambiguous_rate: phrase(
    '"{0}" is ambiguous: it may be {0}% or {1}%, and the column does not settle it. Write it with a percent sign.',
  ),
  read_as_windows_1252: phrase(
    'The file is not UTF-8, so it was read as Windows-1252. Check that "{0}" is spelled right.',
  ),
  rates_are_fractions: phrase('Every rate is below 1, so they were read as fractions: "{0}" is {1}%.'),
  low_price: phrase('"{0}" is very low for {1}. Check that the spreadsheet has not dropped its thousands.'),
  total_row: phrase('"{0}" is the sum of the prices above it, and is left out.'),
  doubtful_total: phrase(
    '"{0}" looks like a total, but is not the sum of the prices above it. Remove the row, or give the product a longer name.',
  ),
  exponent: phrase('"{0}" has an exponent. Check that the spreadsheet has not rounded it.'),
  ignored_columns: phrase("These columns are not used: {0}."),
  hidden_row: phrase('"{0}" is in a hidden row, and is read like the others.'),
} satisfies Record<RemarkCode, unknown>;

export function describeRemark({ say }: Locale, { code, values: [first = "", second = ""] }: Remark): string {
  return say(REMARKS[code], { 0: first, 1: second, count: Number(second || first) });
}
