import type { Actor } from "../features/actions/operation.ts";
import { Budget } from "../platform/budget.ts";
import { Refusal } from "../platform/errors.ts";

/** Each holds a database connection for as long as its download takes. */
const EXPORTS_AT_ONCE = 2;
const LONGEST_WAIT_MS = 30_000;

/** Decides whose download runs. Merchants share all turns but one, so that they cannot shut the organiser out. */
export class ExportTurns {
  readonly #all = new Budget(EXPORTS_AT_ONCE);
  readonly #ofMerchants = new Budget(EXPORTS_AT_ONCE - 1);

  /** Call the result when the download has ended. */
  async take({ login }: Actor): Promise<() => void> {
    const held: (() => void)[] = [];
    const giveBack = (): void => {
      for (const release of held) release();
    };
    for (const budget of login?.role === "merchant" ? [this.#ofMerchants, this.#all] : [this.#all]) {
      const release = await budget.take(1, LONGEST_WAIT_MS);
      if (release === null) {
        giveBack();
        throw new Refusal(503, "busy", "Other exports are being downloaded. Try again");
      }
      held.push(release);
    }
    return giveBack;
  }
}
