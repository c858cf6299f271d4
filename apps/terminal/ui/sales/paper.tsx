import { Button, phrase, QrCode, useLocale } from "@taptill/ui-kit";
import { Check, Printer, ReceiptText } from "lucide-react";
import { type ReactNode, useState } from "react";
import { createPortal, flushSync } from "react-dom";
import type { ReceiptLine } from "../../contract/commands.ts";
import { act } from "../connection/commands.ts";
import { useView } from "../connection/frames.ts";
import { WORDS } from "../words.ts";

const TEXTS = {
  print: phrase("Print…"),
  receiptPrinter: phrase("Receipt printer"),
};

type Lines = { readonly lines: readonly ReceiptLine[] };

function Line({ line }: { readonly line: ReceiptLine }): ReactNode {
  const { say } = useLocale();
  switch (line.kind) {
    case "title":
      return <p className="paper-title">{line.text}</p>;
    case "text":
      return <p>{line.text}</p>;
    case "rule":
      return <hr />;
    case "qr":
      return <QrCode text={line.text} label={say(WORDS.cardPage)} />;
    case "row":
      return (
        <p className="paper-row" data-bold={line.bold}>
          <span>{line.left}</span> <span>{line.right}</span>
        </p>
      );
  }
}

export function Paper({ lines }: Lines): ReactNode {
  const numbered = lines.map((line, index) => ({ line, number: index + 1 }));
  return (
    <div className="paper">
      {numbered.map(({ line, number }) => (
        <Line key={number} line={line} />
      ))}
    </div>
  );
}

export function PrintButtons({ lines }: Lines): ReactNode {
  const { say } = useLocale();
  const { printer } = useView();
  const [onSheet, setOnSheet] = useState(false);
  const [state, setState] = useState<"idle" | "sending" | "sent">("idle");

  function printWithSystem(): void {
    flushSync(() => setOnSheet(true));
    window.addEventListener("afterprint", () => setOnSheet(false), { once: true });
    window.print();
  }

  async function printOnReceiptPrinter(): Promise<void> {
    setState("sending");
    setState((await act("print", { lines: [...lines] })) ? "sent" : "idle");
  }

  return (
    <>
      {printer && (
        <Button
          icon={state === "sent" ? Check : ReceiptText}
          disabled={state === "sending"}
          onClick={printOnReceiptPrinter}
        >
          {say(TEXTS.receiptPrinter)}
        </Button>
      )}
      <Button icon={Printer} onClick={printWithSystem}>
        {say(TEXTS.print)}
      </Button>
      {onSheet &&
        createPortal(
          <div className="print-sheet">
            <Paper lines={lines} />
          </div>,
          document.body,
        )}
    </>
  );
}
