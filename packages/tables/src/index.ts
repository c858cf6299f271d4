export { type Column, cellOf, placed, type Table } from "./columns.ts";
export { describeProblem, describeRemark } from "./describe.ts";
export type { Layout, TableOptions } from "./layout.ts";
export { LONG_LIST, MAX_UNPACKED_BYTES, SHORT_LIST } from "./limits.ts";
export { readTable } from "./read.ts";
export { remark, Unreadable } from "./remark.ts";
export { type Cell, codeOf, EMPTY_CELL, type Row, textProblem, withoutExponent } from "./table.ts";
export { anyOf, keyOf, looksLikeNumber, title, wordsOf, yesOrNo } from "./words.ts";
