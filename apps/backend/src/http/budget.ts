/** Lets work in, first come first served, while the sum of its costs fits. */
export class Budget {
  readonly #waiting: { cost: number; admit: () => void }[] = [];
  #left: number;

  constructor(total: number) {
    this.#left = total;
  }

  /** Resolves with the function that gives the cost back, which may be called more than once. */
  async take(cost: number): Promise<() => void> {
    await new Promise<void>((admit) => {
      this.#waiting.push({ cost, admit });
      this.#admit();
    });
    let held = cost;
    return () => {
      this.#left += held;
      held = 0;
      this.#admit();
    };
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
    for (let next = this.#waiting[0]; next !== undefined && next.cost <= this.#left; next = this.#waiting[0]) {
      this.#waiting.shift();
      this.#left -= next.cost;
      next.admit();
    }
  }
}
