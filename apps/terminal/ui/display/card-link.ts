import type { TerminalView } from "../../contract/view.ts";

/** The address of the card's own page, for its holder to scan. It holds a secret, and a queue is looking on. */
export function linkOnDisplay({ assignment, activity, cardOnReader }: TerminalView): string | undefined {
  if (assignment?.position.role !== "station" || activity.kind !== "result") return undefined;
  const { job, outcome } = activity;
  if (outcome.kind !== "done" || job === "wipe" || job === "block") return undefined;
  // The result of a look never clears by itself.
  return job === "look" && !cardOnReader ? undefined : (outcome.card?.link ?? undefined);
}
