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
  "unknown_field",
  "unknown_column",
  "column_twice",
  "header_row",
  "guessed_name",
  "guessed_price",
  "other_price",
  "sized_prices",
  "net_price",
  "gross_beside",
  "maybe_net",
  "no_rate",
  "vat_is_flag",
  "flag_as_rate",
  "vat_not_rate",
  "rate_in_title",
  "untaxed_row",
  "tax_class",
  "heading_row",
  "not_on_sale",
  "no_fixed_price",
  "repeated_row",
  "no_operators",
  "repeated_operator",
  "unknown_place",
  "not_a_pin",
  "not_a_role",
] as const;

export type RemarkCode = (typeof REMARK_CODES)[number];

/** Something to say about a file to import: a problem that stops the import, or a note on how it was read. */
export interface Remark {
  readonly code: RemarkCode;
  /** What the wording of the code quotes, in order. */
  readonly values: readonly string[];
  /** As a spreadsheet numbers it. Absent for the file as a whole. */
  readonly row?: number | undefined;
  /** As the file's header spells it. */
  readonly column?: string | undefined;
}
