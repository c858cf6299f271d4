export { MAX_FILE_BYTES } from "@taptill/contract/office";

/** What an xlsx file may unpack to. It is counted while unpacking, because a zip's own sizes can lie. */
export const MAX_UNPACKED_BYTES = 16 * 1024 * 1024;
export const MAX_ROWS = 20_000;
export const MAX_COLUMNS = 100;
export const MAX_PRODUCTS = 2000;
export const MAX_NAME_LENGTH = 120;
