export type EndedStatus = "Committed" | "Aborted" | "TerminalConfirmUnknown";
export type TransactionStatus = "Open" | "TerminalConfirmStarted" | EndedStatus;

/** A transaction's states on the terminal. Those that lead nowhere are the ones that replicate. */
const TRANSITIONS: Readonly<Record<TransactionStatus, readonly TransactionStatus[]>> = {
  Open: ["TerminalConfirmStarted", "Aborted"],
  TerminalConfirmStarted: ["Committed", "Aborted", "TerminalConfirmUnknown"],
  TerminalConfirmUnknown: [],
  Committed: [],
  Aborted: [],
};

export function requireTransition(from: TransactionStatus, to: TransactionStatus): void {
  if (!TRANSITIONS[from].includes(to)) throw new Error(`A transaction cannot go from ${from} to ${to}`);
}

export function hasEnded(status: TransactionStatus): status is EndedStatus {
  return TRANSITIONS[status].length === 0;
}
