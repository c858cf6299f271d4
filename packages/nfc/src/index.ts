export type { Reader, ReaderEvent, ReaderStatus } from "./reader.ts";
export { PAGES_PER_READ, type Protection, type Survey, type Tag, TagError, type TagFault } from "./tag.ts";
