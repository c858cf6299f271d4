export type { CardSummary, HistoryLine, Outcome, Prompt, Refusal, Sale } from "./flow/outcome.ts";
export type { ShiftReport, Tally } from "./store/shift-report.ts";
