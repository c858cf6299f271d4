export { readCsv } from "./csv.ts";
export { decode } from "./decode.ts";
export { MAX_UNPACKED_BYTES } from "./limits.ts";
export { remark, Unreadable } from "./remark.ts";
export { type Cell, EMPTY_CELL, isBlank, type Row, withoutExponent } from "./table.ts";
