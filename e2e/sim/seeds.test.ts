import { afterAll, beforeAll, expect, test } from "vitest";
import { parseOptions } from "./command-line.ts";
import { describeFailure } from "./report.ts";
import { Worker } from "./workers.ts";

/** Seeds, each with its number of transactions. Add every one that has ever failed. */
const SEEDS = [
  [3, 200],
  [4, 200],
  [7, 200],
  [109, 1000],
  [127, 1000],
  [132, 1000],
  [151, 1000],
];
const SLOW = { timeout: 600_000 };

let worker;
beforeAll(() => {
  worker = new Worker();
});
afterAll(() => worker[Symbol.asyncDispose]());

test.each(SEEDS)("seed %i keeps the promise over %i transactions", SLOW, async (seed, transactions) => {
  const report = await worker.run({ seed, transactions });
  expect(report.violations, describeFailure(report, transactions)).toEqual([]);
  expect(report.transactions).toBeGreaterThanOrEqual(transactions);
  expect(report.transactionsWithFault).toBeGreaterThan(transactions / 20);
});

test(
  "a seed gives the same run in a new process as after other seeds, with that one running beside it",
  SLOW,
  async () => {
    await using fresh = new Worker();
    const order = { seed: 1, transactions: 150, trace: true };
    const [first, second] = await Promise.all([worker.run(order), fresh.run(order)]);
    expect(first.digest).toMatch(/^[0-9a-f]{16}$/);
    expect(second).toEqual(first);
  },
);

test.each([
  ["--seed", "x"],
  ["--runs", "0"],
  ["--transactions", "1.5"],
  ["--sead", "1"],
])("%s %s is refused by name", (option, value) => expect(() => parseOptions([option, value])).toThrow(option));
