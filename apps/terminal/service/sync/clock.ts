import type { Store } from "@taptill/tx-engine";
import type { SyncView } from "../../contract/view.ts";

const WARNING_SECONDS = 120;
/** How far off a clock may still be after a person has set it. */
const SET_BY_HAND_MS = 600_000;

export function describeClock(
  store: Store | undefined,
): Pick<SyncView, "lastSyncAt" | "clockOffsetSeconds" | "clockWarning"> {
  const clock = store?.meta.get("clock");
  const clockOffsetSeconds = Math.round((clock?.offsetMs ?? 0) / 1000);
  return {
    lastSyncAt: clock?.syncedAt ?? null,
    clockOffsetSeconds,
    clockWarning: Math.abs(clockOffsetSeconds) > WARNING_SECONDS,
  };
}

/** Someone who sets a wrong clock right while offline must not have the old correction added on top. */
export function absorbClockJump({ meta }: Store, jumpMs: number): void {
  const clock = meta.get("clock");
  // Waking from sleep is a jump too, so only one that takes most of a large offset away counts.
  if (!clock || Math.abs(clock.offsetMs) <= WARNING_SECONDS * 1000) return;
  if (Math.abs(clock.offsetMs - jumpMs) > Math.min(Math.abs(clock.offsetMs) / 2, SET_BY_HAND_MS)) return;
  meta.set("clock", { ...clock, offsetMs: Math.round(clock.offsetMs - jumpMs) });
}
