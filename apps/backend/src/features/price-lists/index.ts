export { MAX_FILE_BYTES, type Remark } from "@taptill/contract/office";
export { describeRemark } from "@taptill/tables";
export { type ReadOptions, readPriceList } from "./read.ts";
