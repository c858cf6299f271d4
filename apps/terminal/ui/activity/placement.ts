import type { Role } from "@taptill/protocol";
import type { Activity, JobName } from "../../contract/view.ts";

/** The jobs that a queue is waiting behind. */
const QUEUE_JOBS: ReadonlySet<JobName> = new Set(["pay", "issue", "topUp"]);

/**
 * Where an activity shows. `cover` takes the whole screen. `inline` is part of the role's own page, which stays
 * usable, so that a success never holds up the next customer. A look that goes well only shows the card.
 */
export function placeOf(activity: Activity, role: Role, atHome: boolean): "nowhere" | "inline" | "cover" {
  if (activity.kind === "idle") return "nowhere";
  const done = activity.kind === "result" && activity.outcome.kind === "done";
  if (activity.job === "look" && (done || activity.kind === "working")) return "nowhere";
  if (done && QUEUE_JOBS.has(activity.job)) return atHome ? "inline" : "nowhere";
  return role === "gate" && atHome ? "inline" : "cover";
}
