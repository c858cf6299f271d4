export const REMARK_CODES = [
  "empty_file",
  "file_too_large",
  "unpacks_too_large",
  "too_many_rows",
  "too_many_products",
  "other_format",
  "damaged_workbook",
  "unknown_encoding",
  "broken_text",
  "open_quote",
  "no_header",
  "missing_column",
  "repeated_column",
  "several_sheets",
  "unknown_sheet",
  "no_products",
  "shifted_row",
  "missing_value",
  "too_long",
  "repeated_product",
  "not_a_number",
  "cell_error",
  "date",
  "negative",
  "other_currency",
  "too_precise",
  "too_high",
  "ambiguous_price",
  "ambiguous_rate",
  "read_as_windows_1252",
  "rates_are_fractions",
  "low_price",
  "total_row",
  "doubtful_total",
  "exponent",
  "ignored_columns",
  "hidden_row",
] as const;

export type RemarkCode = (typeof REMARK_CODES)[number];

/** Something to say about a price list's file: a problem that stops the import, or a note on how it was read. */
export interface Remark {
  readonly code: RemarkCode;
  /** What the wording of the code quotes, in order. */
  readonly values: readonly string[];
  /** As a spreadsheet numbers it. Absent for the file as a whole. */
  readonly row?: number | undefined;
  /** As the file's header spells it. */
  readonly column?: string | undefined;
}
