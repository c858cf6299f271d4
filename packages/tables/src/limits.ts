/** What an xlsx file may unpack to. It is counted while unpacking, because a zip's own sizes can lie. */
export const MAX_UNPACKED_BYTES = 16 * 1024 * 1024;
export const MAX_ROWS = 20_000;
export const MAX_COLUMNS = 100;
