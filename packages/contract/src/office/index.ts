export type { AdminApi } from "../../../../apps/backend/src/admin/index.ts";
export type { DownloadName } from "../../../../apps/backend/src/exports/downloads.ts";
export type { SessionView } from "../../../../apps/backend/src/logins/routes.ts";
export { REMARK_CODES, type Remark, type RemarkCode } from "./remarks.ts";

/** The largest price list that the backend reads. */
export const MAX_FILE_BYTES = 2 * 1024 * 1024;
