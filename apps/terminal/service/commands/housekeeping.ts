import type { CommandArguments } from "../../contract/commands.ts";
import type { TerminalView } from "../../contract/view.ts";
import type { Desk } from "../desk/desk.ts";
import type { Operators } from "../desk/operators.ts";
import type { Housekeeping } from "../housekeeping/housekeeping.ts";
import { refuse } from "./refusal.ts";

export interface Premises {
  /** A simulated terminal has none. */
  readonly housekeeping?: Housekeeping | undefined;
  readonly desk: Desk;
  /** Null until the terminal has enrolled. */
  readonly operators: Operators | null;
  view(): TerminalView;
}

export type HousekeepingCommand = "askDesktop" | "diagnose" | "supportFile";

function forOperator({ housekeeping, operators }: Premises): Housekeeping {
  if (operators && !operators.actor) refuse("not_signed_in");
  return housekeeping ?? refuse("wrong_role");
}

export const HOUSEKEEPING_COMMANDS: {
  readonly [Name in HousekeepingCommand]: (premises: Premises, input: CommandArguments<Name>) => unknown;
} = {
  async askDesktop(premises, { wish, approval }) {
    const { housekeeping, operators, desk } = premises;
    const desktop = housekeeping?.desktop ?? refuse("wrong_role", "Only the desktop app can do that");
    if (wish === "quit" && desk.busy) refuse("busy");
    if (wish === "display_on" || wish === "display_off") forOperator(premises);
    // Where there is no supervisor, waiting for one would lock everybody into the window.
    else if (operators?.hasSupervisors) await operators.approve(approval);
    desktop.ask(wish);
  },
  diagnose: (premises) => forOperator(premises).diagnose(),
  supportFile: (premises) => forOperator(premises).supportFile(premises.view()),
};
