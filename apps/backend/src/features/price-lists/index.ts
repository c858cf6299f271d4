export { MAX_FILE_BYTES } from "@taptill/contract/office";
export { type ReadOptions, readPriceList } from "./read.ts";
export { describeRemark, type Remark } from "./remarks.ts";
