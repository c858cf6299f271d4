export { backUp, saveBackup } from "./back-up.ts";
export type { Job, Place, Summary } from "./job.ts";
export { restore } from "./restore.ts";
