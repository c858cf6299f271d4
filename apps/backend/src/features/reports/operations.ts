export { getSales, listSales } from "./sales.ts";
export { getSettlement, listSettlements, recordPayout, reversePayout } from "./settlement.ts";
export { listShiftCash } from "./shift-cash.ts";
export { listShifts } from "./shifts.ts";
export { getStanding } from "./standing.ts";
export { getTrialBalance } from "./trial-balance.ts";
