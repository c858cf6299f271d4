import type { TransactionType } from "@taptill/protocol";
import { describeSale, type Engine, type Sale, type Store } from "@taptill/tx-engine";
import type { Activity, JobName } from "../../contract/view.ts";

const JOBS: Readonly<Record<TransactionType, JobName>> = {
  Purchase: "pay",
  Chargeback: "chargeback",
  TopUp: "topUp",
  Refund: "refund",
};

const ENDINGS = { Committed: "done", Aborted: "cancelled", TerminalConfirmUnknown: "unknown" } as const;

/** Whether a transaction has ended since the operator last had time to read the screen. */
export function hasUnseenSales({ journal, meta }: Store): boolean {
  return journal.lastNumber() > (meta.get("seenThrough") ?? 0);
}

/** Only while no job is under way. */
export function noteSalesSeen({ journal, meta }: Store): void {
  meta.set("seenThrough", journal.lastNumber());
}

function unseenSales(store: Store): Sale[] {
  const sales: Sale[] = [];
  for (let number = (store.meta.get("seenThrough") ?? 0) + 1; ; number++) {
    const entry = store.journal.get(number);
    // On a full disk the cleanup has not ended the last one yet.
    if (entry === null || entry.row.syncStatus === "Local") return sales;
    sales.push(describeSale(store, entry));
  }
}

/**
 * A crash can fall between a sale's commit and its showing. The operator would then ring it up again, or give the
 * payment back, so the terminal comes back with that job's result on the screen. A result that was seen never comes
 * back, because it would pass for the next customer's.
 */
export function resultBeforeCrash({ store }: Engine): Activity | null {
  const sales = unseenSales(store);
  const last = sales.at(-1);
  if (last === undefined || !sales.some(({ status }) => status === "Committed")) return null;
  const amount = last.items.find((item) => item.kind === "topup" || item.kind === "refund")?.unitPrice ?? last.amount;
  const outcome = { kind: ENDINGS[last.status], card: null, sales };
  const job = last.type === "Refund" && last.original !== null ? "void" : JOBS[last.type];
  return { kind: "result", job, amount, openLoopAmount: null, outcome, openLoopOffer: null };
}
