import type { TransactionType } from "@taptill/protocol";
import { describeSale, type Engine } from "@taptill/tx-engine";
import type { Activity, JobName } from "../../contract/view.ts";

/** Long enough for a computer to start again with the same customer still waiting. */
const STILL_WAITING_SECONDS = 300;

const JOBS: Readonly<Record<TransactionType, JobName>> = {
  Purchase: "pay",
  Chargeback: "chargeback",
  TopUp: "topUp",
  Refund: "refund",
};

/**
 * A crash can fall between a sale's commit and its showing. The operator would then ring it up again, so the
 * terminal comes back with that result on the screen.
 */
export function resultBeforeCrash(engine: Engine): Activity | null {
  const { journal, meta } = engine.store;
  const number = journal.lastNumber();
  const entry = number > (meta.get("stoppedAfter") ?? 0) ? journal.get(number) : null;
  if (entry?.row.status !== "Committed" || engine.now() - entry.row.transactionTime > STILL_WAITING_SECONDS)
    return null;
  const sale = describeSale(engine.store, entry);
  const amount = sale.items.find((item) => item.kind === "topup")?.unitPrice ?? sale.amount;
  const outcome = { kind: "done", card: null, sales: [sale] } as const;
  return { kind: "result", job: JOBS[sale.type], amount, openLoopAmount: null, outcome, openLoopOffer: null };
}
