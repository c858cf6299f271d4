import type { TrayView } from "../../contract/tray.ts";
import type { TerminalView } from "../../contract/view.ts";
import type { GUIDE_TEXTS } from "./tray-texts.ts";

type GuideStep = keyof typeof GUIDE_TEXTS;

export const GUIDE_LENGTH = 5;

export const STEP_NUMBERS: Readonly<Record<GuideStep, number>> = {
  toStation: 1,
  issue: 1,
  toGate: 1,
  toTill: 2,
  cut: 2,
  pull: 3,
  again: 4,
  restore: 5,
  syncing: 5,
  held: 5,
};

/** Read off the cards and the terminal, so the guide follows a newcomer who does things in another order. */
export function guideStep(tray: TrayView, view: TerminalView, soldOffline: boolean): GuideStep {
  const role = view.assignment?.position.role;
  const { activity } = view;
  if (role === "pos" && activity.kind === "waiting" && activity.prompt.need === "tap_again") return "again";
  if (soldOffline) {
    const agree = tray.cards.every((card) => (card.balance ?? 0) === (card.booksBalance ?? 0));
    if (!tray.connected) return "restore";
    return agree ? "held" : "syncing";
  }
  const funded = tray.cards.filter((card) => (card.balance ?? 0) > 0);
  if (funded.length === 0) return role === "station" ? "issue" : "toStation";
  if (view.assignment?.policy.requireCheckIn && !funded.some((card) => card.checkedIn)) return "toGate";
  if (role !== "pos") return "toTill";
  return tray.connected ? "cut" : "pull";
}
