import type { SafetyWarning, StandbyState } from "@taptill/contract/office";
import { type Context, secondsNow } from "../../platform/context.ts";
import { onlyRow, type Session } from "../../platform/database.ts";

/** An hourly timer may miss one turn. */
const RECENT_MINUTES = 120;

export interface Safety {
  readonly warnings: SafetyWarning[];
  readonly standby: StandbyState;
  readonly backedUpAt: number | null;
}

interface Replication {
  readonly wanted: string;
  readonly commit: string;
  /** `state` is null for a user who lacks the role `pg_monitor`. */
  readonly standbys: readonly { name: string | null; state: string | null }[] | null;
}

function standbyState({ wanted, commit, standbys }: Replication): StandbyState {
  if (wanted.trim() === "" || commit === "off" || commit === "local") return "none";
  // As in `a, b`, `FIRST 1 (a, b)` or `ANY 2 (*)`.
  const [, needed = "1", list = wanted] = wanted.match(/^\s*(?:any|first)?\s*(\d+)\s*\((.*)\)\s*$/is) ?? [];
  const names = list.split(",").map((name) => name.trim().replaceAll('"', "").toLowerCase());
  const serving = (standbys ?? []).filter(({ name, state }) =>
    state === null ? names.includes("*") || names.includes(name?.toLowerCase() ?? "") : /^(sync|quorum)$/.test(state),
  );
  return serving.length >= Number(needed) ? "synchronous" : "unreachable";
}

/** What would be lost with this database's machine. It writes nothing, so it answers while commits wait for a standby. */
export async function readSafety(session: Session, context: Context): Promise<Safety> {
  const { backedUpAt, ...replication } = onlyRow(
    await session.query<Replication & { backedUpAt: number | null }>(
      `select current_setting('synchronous_standby_names') as wanted, current_setting('synchronous_commit') as commit,
         (select json_agg(json_build_object('name', application_name, 'state', sync_state)) from pg_stat_replication)
           as standbys,
         (select backed_up_at from installation) as "backedUpAt"`,
    ),
  );
  const standby = standbyState(replication);
  const schedule = context.backups?.state;
  const recentSeconds = 60 * Math.max(RECENT_MINUTES, 2 * (schedule?.everyMinutes ?? 0));
  const warnings: SafetyWarning[] = [];
  if (standby !== "synchronous") warnings.push(standby === "none" ? "no_standby" : "standby_unreachable");
  if (backedUpAt === null || secondsNow(context) - backedUpAt > recentSeconds) warnings.push("no_recent_backup");
  if (schedule?.problem) warnings.push(`backup_${schedule.problem.kind}`);
  // Also a stick that was not plugged in at the start, where its mount point took the backups.
  else if (schedule?.sameDisk) warnings.push("backup_same_disk");
  return { warnings, standby, backedUpAt };
}
