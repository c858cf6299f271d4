export interface Spread {
  readonly count: number;
  readonly median: number;
  readonly p99: number;
  readonly worst: number;
}

/** By nearest rank, so every figure is one that was measured. */
export function spreadOf(samples: readonly number[]): Spread {
  const sorted = samples.toSorted((a, b) => a - b);
  const rank = (share: number): number => at(sorted, Math.ceil(share * sorted.length) - 1);
  return { count: sorted.length, median: rank(0.5), p99: rank(0.99), worst: rank(1) };
}

export async function timeMs(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function at<Value>(values: ArrayLike<Value>, index: number): Value {
  const value = values[index];
  if (value === undefined) throw new RangeError(`There is no value at ${index}`);
  return value;
}
