import { connect } from "node:net";
import ReceiptPrinterEncoder from "@point-of-sale/receipt-printer-encoder";
import type { Printer, ReceiptLine } from "../contract/commands.ts";

const TIMEOUT_MS = 5000;

export function encodeReceipt(lines: readonly ReceiptLine[], columns: Printer["columns"]): Uint8Array {
  const encoder = new ReceiptPrinterEncoder({ language: "esc-pos", columns, feedBeforeCut: 4 });
  encoder.initialize().codepage("auto");
  // Amounts are formatted with spaces and apostrophes that no printer's code page has.
  const plain = (text: string): string =>
    text
      .replace(/\p{Zs}/gu, " ")
      .replace(/’/g, "'")
      .replace(/[−–]/g, "-");
  for (const line of lines) {
    if (line.kind === "title") encoder.align("center").bold(true).line(plain(line.text)).bold(false).align("left");
    if (line.kind === "text") encoder.line(plain(line.text));
    if (line.kind === "rule") encoder.rule();
    if (line.kind === "qr") encoder.align("center").qrcode(line.text).align("left");
    if (line.kind === "row") {
      const right = Math.min(Math.max(line.right.length, 1), columns / 2);
      const widths = [
        { width: columns - right - 1, marginRight: 1 },
        { width: right, align: "right" as const },
      ];
      encoder
        .bold(line.bold)
        .table(widths, [[plain(line.left), plain(line.right)]])
        .bold(false);
    }
  }
  return encoder.cut().encode();
}

/** Resolves once the printer has taken the bytes. A raw port gives no word on paper or ink. */
export function sendToPrinter({ host, port }: Printer, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    const socket = connect({ host, port, timeout: TIMEOUT_MS }, () => socket.end(bytes, resolve));
    socket.on("timeout", () => socket.destroy(new Error(`${host}:${port} does not answer`)));
    socket.on("error", reject);
    socket.resume();
  });
}
