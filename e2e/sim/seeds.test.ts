import { expect, test } from "vitest";
import { parseOptions } from "./command-line.ts";
import { describeFailure } from "./report.ts";
import { Worker } from "./workers.ts";

const SLOW = { timeout: 600_000 };

// These show that the simulator works. New faults are for the scheduled workflow to find, on seeds that nobody has run.
test("a seed with a restore keeps the promise, and gives the same run after another seed", SLOW, async () => {
  await using used = new Worker();
  await using fresh = new Worker();
  const run = async (worker, seed) => {
    const order = { seed, transactions: 250, restore: true, trace: true };
    const report = await worker.run(order);
    expect(report.violations, describeFailure(report, order)).toEqual([]);
    expect(report.transactions).toBeGreaterThanOrEqual(order.transactions);
    expect(report.transactionsWithFault).toBeGreaterThan(order.transactions / 30);
    expect(report.faults.backend_restored).toBeGreaterThan(0);
    return report;
  };
  const [first, second] = await Promise.all([run(fresh, 1), run(used, 2).then(() => run(used, 1))]);
  expect(first.digest).toMatch(/^[0-9a-f]{16}$/);
  expect(second).toEqual(first);
});

test.each([
  ["--seed", "x"],
  ["--runs", "0"],
  ["--transactions", "1.5"],
  ["--sead", "1"],
])("%s %s is refused by name", (option, value) => expect(() => parseOptions([option, value])).toThrow(option));
