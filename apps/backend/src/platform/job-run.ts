import { isOutage } from "./database.ts";

/** One run of the background jobs. A step that fails holds up no other, and the run fails when all have had their turn. */
export class JobRun {
  readonly #failures: unknown[] = [];

  /** False when the step failed. An outage ends the run, since each later step would only wait for it too. */
  async attempt(step: () => Promise<unknown>): Promise<boolean> {
    try {
      await step();
      return true;
    } catch (error) {
      if (isOutage(error)) throw error;
      this.#failures.push(error);
      return false;
    }
  }

  finish(): void {
    if (this.#failures.length > 0) throw this.#failures[0];
  }
}
