import { parseReceiptNumber } from "@taptill/protocol";
import { and, eq, type SQL } from "drizzle-orm";
import { transactions } from "./schema/index.ts";

/** A condition on `transactions`. It can match several, where a restored terminal has used a number again. */
export function hasReceipt(editionId: number, receipt: string): SQL | undefined {
  const { assignmentId = 0, transactionNumber = 0 } = parseReceiptNumber(receipt) ?? {};
  return and(
    eq(transactions.assignmentId, assignmentId),
    eq(transactions.editionId, editionId),
    eq(transactions.number, transactionNumber),
  );
}
