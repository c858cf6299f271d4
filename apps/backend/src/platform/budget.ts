/** Gives a cost back. It may be called more than once. */
type GiveBack = () => void;

/** Lets work in, first come first served, while the sum of its costs fits. */
export class Budget {
  readonly #waiting = new Set<{ cost: number; admit: () => void }>();
  #left: number;

  constructor(total: number) {
    this.#left = total;
  }

  take(cost: number): Promise<GiveBack>;
  /** Null when its turn has not come within `longestWaitMs`. It has then left the queue. */
  take(cost: number, longestWaitMs: number): Promise<GiveBack | null>;
  take(cost: number, longestWaitMs?: number): Promise<GiveBack | null> {
    return new Promise((resolve) => {
      let held = cost;
      const giveBack = (): void => {
        this.#left += held;
        held = 0;
        this.#admit();
      };
      const leave = (): void => {
        this.#waiting.delete(place);
        resolve(null);
        this.#admit();
      };
      const timer = longestWaitMs === undefined ? undefined : setTimeout(leave, longestWaitMs).unref();
      const admit = (): void => {
        clearTimeout(timer);
        resolve(giveBack);
      };
      const place = { cost, admit };
      this.#waiting.add(place);
      this.#admit();
    });
  }

  async spend<Result>(work: () => Promise<Result>): Promise<Result> {
    const giveBack = await this.take(1);
    try {
      return await work();
    } finally {
      giveBack();
    }
  }

  #admit(): void {
    for (const next of this.#waiting) {
      if (next.cost > this.#left) return;
      this.#waiting.delete(next);
      this.#left -= next.cost;
      next.admit();
    }
  }
}
