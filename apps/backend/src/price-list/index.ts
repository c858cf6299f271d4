export { MAX_FILE_BYTES } from "./limits.ts";
export { type ReadOptions, readPriceList } from "./read.ts";
export { describeRemark, type Remark } from "./remarks.ts";
