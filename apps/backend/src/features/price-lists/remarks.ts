import type { Remark, RemarkCode } from "@taptill/contract/office";

export { REMARK_CODES, type Remark } from "@taptill/contract/office";

/** For the command line and the API. `{0}` and `{1}` are the remark's values. The back office has its own wording. */
const TEXTS: Readonly<Record<RemarkCode, string>> = {
  empty_file: "The file is empty.",
  file_too_large: "The file is larger than {0} MB.",
  unpacks_too_large: "The workbook unpacks to more than {0} MB. Copy the price list into a workbook of its own.",
  too_many_rows: "The file has more than {0} rows.",
  too_many_products: "The list has more than {0} products.",
  other_format: "This is neither CSV text nor an xlsx workbook. Save it as CSV or xlsx, with no password.",
  damaged_workbook: "The workbook is damaged or cut short. Save it again as xlsx.",
  unknown_encoding: '"{0}" is not a known encoding.',
  broken_text: '"{0}" has a character that is damaged or in another encoding. Save the file as UTF-8.',
  open_quote: "A quotation mark opens a value and is not closed on its row.",
  no_header: "No header row was found. It needs the columns name, price and VAT.",
  missing_column: 'The header has no column "{0}". It has: {1}.',
  repeated_column: 'The columns "{0}" and "{1}" mean the same. Rename or remove one.',
  several_sheets: "Several sheets hold a price list: {0}. Choose one.",
  unknown_sheet: 'There is no sheet "{0}". There are: {1}.',
  no_products: "There is no product below the header.",
  shifted_row:
    'The values do not line up with the header, at "{0}". Put quotation marks around any value that holds the separator.',
  missing_value: "The value is missing.",
  too_long: '"{0}" is longer than {1} characters.',
  repeated_product: '"{0}" is already in row {1}.',
  not_a_number: '"{0}" is not a number.',
  cell_error: 'The cell holds the error "{0}".',
  date: 'The spreadsheet has turned this into the date "{0}". Format the cell as a number and type it again.',
  negative: '"{0}" is negative.',
  other_currency: '"{0}" is not in {1}.',
  too_precise: '"{0}" has more than the {1} decimals that are allowed.',
  too_high: '"{0}" is above the highest value, {1}.',
  ambiguous_price:
    '"{0}" is ambiguous: its separator may mark decimals or thousands ({1}), and the column does not settle it. Write it with no thousands separator, or choose the decimal mark.',
  ambiguous_rate:
    '"{0}" is ambiguous: it may be {0}% or {1}%, and the column does not settle it. Write it with a percent sign.',
  read_as_windows_1252: 'The file is not UTF-8, so it was read as Windows-1252. Check that "{0}" is spelled right.',
  rates_are_fractions: 'Every rate is below 1, so they were read as fractions: "{0}" is {1}%.',
  low_price: '"{0}" is very low for {1}. Check that the spreadsheet has not dropped its thousands.',
  total_row: '"{0}" is the sum of the prices above it, and is left out.',
  doubtful_total:
    '"{0}" looks like a total, but is not the sum of the prices above it. Remove the row, or give the product a longer name.',
  exponent: '"{0}" has an exponent. Check that the spreadsheet has not rounded it.',
  ignored_columns: "These columns are not used: {0}.",
  hidden_row: '"{0}" is in a hidden row, and is read like the others.',
};

export function describeRemark({ code, values }: Remark): string {
  return TEXTS[code].replace(/\{(\d)\}/g, (_slot, index: string) => values[Number(index)] ?? "");
}
