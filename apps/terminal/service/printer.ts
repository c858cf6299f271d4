import { connect } from "node:net";
import ReceiptPrinterEncoder from "@point-of-sale/receipt-printer-encoder";
import type { Printer, ReceiptLine } from "../contract/commands.ts";

const TIMEOUT_MS = 5000;
/** The code pages that most makers give the same number, the commonest first. Under another, a printer prints nonsense. */
const CODE_PAGES = { cp437: 0, cp850: 2, cp858: 19, cp852: 18, cp866: 17, windows1252: 16 };
const QUESTION_MARK = 0x3f;
const DELETE = 0x7f;

function newEncoder(columns: Printer["columns"]): ReceiptPrinterEncoder {
  return new ReceiptPrinterEncoder({ language: "esc-pos", columns, feedBeforeCut: 4, codepageMapping: CODE_PAGES });
}

/** The encoder gives some signs the bytes that a PC's screen once drew them for. To a printer, `←` is then ESC. */
function encodesAsText(character: string): boolean {
  const items = newEncoder(32).codepage("auto").text(character).encode("lines").flat();
  const bytes = (items as { type: string; payload: number[] }[]).flatMap(({ type, payload }) =>
    type === "text" ? payload : [],
  );
  return bytes.length === 1 && bytes.every((byte) => byte > 0x20 && byte !== DELETE && byte !== QUESTION_MARK);
}

const verdicts = new Map<string, boolean>();

function isPrintable(character: string): boolean {
  const verdict = verdicts.get(character) ?? (/^[ -~]$/.test(character) || encodesAsText(character));
  verdicts.set(character, verdict);
  return verdict;
}

/** Text that stays text. A letter that no code page has loses its accent, and any other such sign becomes `?`. */
function plain(text: string): string {
  // Amounts are formatted with spaces, apostrophes and dashes that few code pages have.
  const simple = text
    .normalize()
    .replace(/\p{Zs}/gu, " ")
    .replace(/’/g, "'")
    .replace(/[−–]/g, "-")
    .replace(/•/g, "·");
  return [...simple].map((sign) => [sign, sign.normalize("NFD").charAt(0)].find(isPrintable) ?? "?").join("");
}

/** A drawer's cable may use either of the socket's two pins. */
export function encodeDrawerPulse({ columns }: Printer): Uint8Array {
  return Buffer.concat([0, 1].map((pin) => newEncoder(columns).pulse(pin).encode()));
}

export function encodeReceipt(lines: readonly ReceiptLine[], columns: Printer["columns"]): Uint8Array {
  const encoder = newEncoder(columns).initialize().codepage("auto");
  for (const line of lines) {
    if (line.kind === "title") encoder.align("center").bold(true).line(plain(line.text)).bold(false).align("left");
    if (line.kind === "text") encoder.line(plain(line.text));
    if (line.kind === "rule") encoder.rule();
    if (line.kind === "qr")
      encoder
        .align("center")
        .qrcode(line.text.toWellFormed().replace(/[^ -~]/gu, encodeURIComponent))
        .align("left");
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
