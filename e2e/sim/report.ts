import { figuresTable } from "./figures.ts";
import type { Order, Report } from "./simulate.ts";
import type { Counts } from "./world/world.ts";

const VIOLATIONS_SHOWN = 10;

export interface Summary {
  readonly seed: number;
  readonly runs: number;
  readonly transactions: number;
  readonly transactionsWithFault: number;
  readonly restores: number;
  readonly runsWithRestore: number;
  readonly faults: Counts;
  readonly activity: Counts;
  readonly limits: Counts;
  readonly violations: number;
  readonly failedSeeds: readonly number[];
  readonly digests: readonly string[];
}

function addUp(all: readonly Counts[]): Counts {
  const names = [...new Set(all.flatMap(Object.keys))].sort();
  return Object.fromEntries(names.map((name) => [name, all.reduce((sum, counts) => sum + (counts[name] ?? 0), 0)]));
}

export function summarise(seed: number, unordered: readonly Report[]): Summary {
  const reports = unordered.toSorted((a, b) => a.seed - b.seed);
  const total = (count: (report: Report) => number): number => reports.reduce((sum, report) => sum + count(report), 0);
  return {
    seed,
    runs: reports.length,
    transactions: total((report) => report.transactions),
    transactionsWithFault: total((report) => report.transactionsWithFault),
    restores: total(({ faults }) => faults.backend_restored ?? 0),
    runsWithRestore: reports.filter(({ faults }) => faults.backend_restored).length,
    faults: addUp(reports.map((report) => report.faults)),
    activity: addUp(reports.map((report) => report.activity)),
    limits: addUp(reports.map((report) => report.limits)),
    violations: total((report) => report.violations.length),
    failedSeeds: reports.filter((report) => report.violations.length > 0).map((report) => report.seed),
    digests: reports.map((report) => report.digest),
  };
}

export function describeSummary(summary: Summary): string {
  const table = (title: string, counts: Counts): string[] => [
    `\n${title}`,
    ...Object.entries(counts).map(([name, count]) => `${String(count).padStart(8)}  ${name}`),
  ];
  const { runs, seed, transactions, transactionsWithFault, violations, failedSeeds } = summary;
  return [
    ...table("Done", summary.activity),
    ...table("Faults that struck", summary.faults),
    "\nThe main faults, and the stated limits that were reached\n",
    ...figuresTable(summary.faults, summary.limits),
    `\n${runs} runs from seed ${seed}: ${transactions} transactions, ${transactionsWithFault} with a fault`,
    `${summary.restores} restores of the backend, in ${summary.runsWithRestore} of those runs`,
    violations === 0 ? "No violation" : `${violations} violations, in seeds ${failedSeeds.join(", ")}`,
  ].join("\n");
}

export function describeFailure(
  { seed, violations, history }: Report,
  { transactions, restore }: Pick<Order, "transactions" | "restore">,
): string {
  const lines = violations.map(
    ({ rule, guest, message }) => `  ${rule}${guest === null ? "" : `, guest ${guest}`}: ${message}`,
  );
  return [
    `Seed ${seed} breaks the promise:`,
    ...lines.slice(0, VIOLATIONS_SHOWN),
    ...(lines.length > VIOLATIONS_SHOWN ? [`  and ${lines.length - VIOLATIONS_SHOWN} more`] : []),
    "History:",
    ...history.map((line) => `  ${line}`),
    `To see it again: npm run sim -- --seed ${seed} --runs 1 --transactions ${transactions}${restore ? " --restore" : ""}\n`,
  ].join("\n");
}
