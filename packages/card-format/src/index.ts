export { type CardPassword, CHIP_NAMES, type ChipName, FIRST_USER_PAGE, PAGE_BYTES, USER_PAGES } from "./chips.ts";
