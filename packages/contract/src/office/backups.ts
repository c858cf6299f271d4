import { z } from "zod";
import { globalRoute } from "./route.ts";

/** A new backup, as a download for an admin. */
export const BACKUP_FILE_PATH = "/api/backups/file";

const warningSchema = z.enum([
  "no_standby",
  "standby_unreachable",
  "no_recent_backup",
  "backup_gone",
  "backup_full",
  "backup_failed",
  "backup_same_disk",
]);
export type SafetyWarning = z.infer<typeof warningSchema>;

const standbySchema = z.enum(["none", "synchronous", "unreachable"]);
export type StandbyState = z.infer<typeof standbySchema>;

export const healthSchema = z.object({ status: z.literal("ok"), warnings: z.array(warningSchema) });

const scheduleView = z.object({
  folder: z.string(),
  everyMinutes: z.int(),
  running: z.boolean().describe("A backup is being made, or has been asked for"),
  problem: z.object({ kind: z.enum(["gone", "full", "failed"]), detail: z.string() }).nullable(),
  sameDisk: z.boolean().describe("The folder is on the backend's own disk"),
  freeBytes: z.number().nullable(),
  files: z.array(z.object({ name: z.string(), time: z.int(), bytes: z.int() })).describe("Newest first"),
});

export const backupRoutes = {
  getBackups: globalRoute({
    method: "GET",
    path: "/backups",
    summary: "How the database is kept safe: its standby, its newest backup, and the scheduled backups",
    permission: "manage",
    input: {},
    output: z.object({
      now: z.int(),
      warnings: z.array(warningSchema),
      standby: standbySchema,
      backedUpAt: z.int().nullable().describe("Of the newest backup that was read back, by a schedule or the command"),
      schedule: scheduleView.nullable().describe("Null for a backend without --backup-to"),
    }),
  }),
  backUpNow: globalRoute({
    method: "POST",
    path: "/backups",
    summary: "Have the next scheduled backup begin within seconds",
    permission: "manage",
    input: {},
    output: z.object({}),
  }),
};
