import type { Sale } from "@taptill/tx-engine";
import { Dialog, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { useAssignment } from "../connection/frames.ts";
import { WORDS } from "../words.ts";
import { Paper, PrintButtons } from "./paper.tsx";
import { receiptLines } from "./receipt-lines.ts";

export function ReceiptDialog({ sale, onClose }: { readonly sale: Sale; readonly onClose: () => void }): ReactNode {
  const locale = useLocale();
  const lines = receiptLines(sale, useAssignment(), locale);
  return (
    <Dialog title={locale.say(WORDS.receipt)} onClose={onClose} actions={<PrintButtons lines={lines} />}>
      <Paper lines={lines} />
    </Dialog>
  );
}
