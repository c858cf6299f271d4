import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parseOptions } from "./command-line.ts";
import { describeFailure } from "./report.ts";
import { Worker } from "./workers.ts";

/** Every seed that has ever failed a long run. Add each new one, and give its fault a unit test. */
const SEEDS = [2, 10, 65, 81, 83, 94, 109, 127, 132, 151, 153, 160, 161, 177, 186, 187, 189, 214];
const TRANSACTIONS = 300;
const SLOW = { timeout: 600_000 };

const workers = [];
beforeAll(() => {
  workers.push(new Worker(), new Worker());
});
afterAll(() => Promise.all(workers.map((worker) => worker[Symbol.asyncDispose]())));

describe.concurrent.each([0, 1])("on core %i", (core) => {
  const seeds = SEEDS.filter((_, index) => index % 2 === core);
  test.each(seeds)("seed %i keeps the promise", { ...SLOW, concurrent: false }, async (seed) => {
    const report = await workers[core].run({ seed, transactions: TRANSACTIONS });
    expect(report.violations, describeFailure(report, TRANSACTIONS)).toEqual([]);
    expect(report.transactions).toBeGreaterThanOrEqual(TRANSACTIONS);
    expect(report.transactionsWithFault).toBeGreaterThan(TRANSACTIONS / 30);
  });
});

test("a seed gives the same run after different seeds, and with another running beside it", SLOW, async () => {
  const [first, second] = await Promise.all(workers.map((one) => one.run({ seed: 1, transactions: 150, trace: true })));
  expect(first.digest).toMatch(/^[0-9a-f]{16}$/);
  expect(second).toEqual(first);
});

test.each([
  ["--seed", "x"],
  ["--runs", "0"],
  ["--transactions", "1.5"],
  ["--sead", "1"],
])("%s %s is refused by name", (option, value) => expect(() => parseOptions([option, value])).toThrow(option));
