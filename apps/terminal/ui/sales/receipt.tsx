import type { Sale } from "@taptill/tx-engine";
import { Dialog, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { useAssignment, useView } from "../connection/frames.ts";
import { WORDS } from "../words.ts";
import { Paper, PrintButtons } from "./paper.tsx";
import { receiptLines } from "./receipt-lines.ts";

export function ReceiptDialog({ sale, onClose }: { readonly sale: Sale; readonly onClose: () => void }): ReactNode {
  const locale = useLocale();
  // The dialog outlives the result that opened it, and may outlive the guest's stay.
  const link = useView().cardAtHand === sale.cardId ? sale.link : null;
  const lines = receiptLines({ ...sale, link }, useAssignment(), locale);
  return (
    <Dialog title={locale.say(WORDS.receipt)} onClose={onClose} actions={<PrintButtons lines={lines} />}>
      <Paper lines={lines} />
    </Dialog>
  );
}
