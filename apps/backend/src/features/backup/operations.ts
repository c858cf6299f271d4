import { backupRoutes } from "@taptill/contract/office";
import { Refusal } from "../../platform/errors.ts";
import { globalOperation } from "../actions/operation.ts";
import { readSafety } from "./safety.ts";

export const getBackups = globalOperation(backupRoutes.getBackups, async ({ session, context, now }) => {
  const state = context.backups?.state;
  return {
    ...(await readSafety(session, context)),
    now,
    schedule: state ? { ...state, files: [...state.files] } : null,
  };
});

export const backUpNow = globalOperation(backupRoutes.backUpNow, async ({ context }) => {
  if (!context.backups) throw new Refusal(409, "conflict", "This backend was started without --backup-to");
  context.backups.request();
  return {};
});
