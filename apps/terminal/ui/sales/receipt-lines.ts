import { receiptNumber, type VatLine, vatLines } from "@taptill/protocol";
import type { Sale } from "@taptill/tx-engine";
import { type Locale, phrase } from "@taptill/ui-kit";
import type { ReceiptLine } from "../../contract/commands.ts";
import type { AssignmentView } from "../../contract/view.ts";
import { METHOD_NAMES, TYPE_NAMES, WORDS } from "../words.ts";
import { faceValue, isMadeWhole, itemName, kindOf, statusOf } from "./sale.ts";

const TEXTS = {
  original: phrase("For receipt {number}"),
  aborted: phrase("NOT COMPLETED"),
  voided: phrase("VOIDED"),
  unknown: phrase("OUTCOME UNKNOWN"),
  vatNumber: phrase("VAT no. {number}"),
  vatOn: phrase("VAT {rate} on {net}"),
};

export const RULE: ReceiptLine = { kind: "rule" };

export function row(left: string, right: string, bold = false): ReceiptLine {
  return { kind: "row", left, right, bold };
}

export function text(content: string): ReceiptLine {
  return { kind: "text", text: content };
}

export function letterhead({ edition, position }: AssignmentView, { say }: Locale): ReceiptLine[] {
  const { legalLines = [], vatNumber } = position.merchant ?? {};
  return [
    { kind: "title", text: position.merchant?.name ?? edition.name },
    ...legalLines.map(text),
    ...(vatNumber ? [text(say(TEXTS.vatNumber, { number: vatNumber }))] : []),
    ...(position.merchant ? [text(edition.name)] : []),
    text(position.name),
  ];
}

function vatRows(lines: readonly VatLine[], { say, percent, figure }: Locale): ReceiptLine[] {
  return lines.map(({ vatRate, net, vat }) =>
    row(say(TEXTS.vatOn, { rate: percent(vatRate), net: figure(net) }), figure(vat)),
  );
}

/** One layout for the screen, the system's printer and the receipt printer. */
export function receiptLines(sale: Sale, assignment: AssignmentView, locale: Locale): ReceiptLine[] {
  const { say, money, figure, dateTime } = locale;
  const status = statusOf(sale);
  const goods = sale.type === "Purchase" || sale.type === "Chargeback";
  const operator = assignment.operators.find(({ id }) => id === sale.operatorId);

  const lines = [
    ...letterhead(assignment, locale),
    RULE,
    row(say(TYPE_NAMES[kindOf(sale)]), receiptNumber(sale), true),
    row(dateTime(sale.time), ""),
  ];
  if (sale.original) lines.push(row(say(TEXTS.original, { number: receiptNumber(sale.original) }), ""));
  if (status !== "Committed")
    lines.push({ kind: "title", text: say(status === "Aborted" ? TEXTS.aborted : TEXTS.unknown) });
  if (status === "Aborted" && isMadeWhole(sale)) lines.push(text(say(WORDS.comesBack)));
  if (sale.voided) lines.push({ kind: "title", text: say(TEXTS.voided) });
  lines.push(RULE);
  for (const item of sale.items) {
    const name = itemName(item, locale);
    lines.push(
      row(goods && item.kind !== "tip" ? `${item.quantity} × ${name}` : name, figure(item.quantity * item.unitPrice)),
    );
    if (item.voucher) lines.push(row(`(${say(WORDS.voucher)} ${figure(-item.voucher.discount)})`, ""));
  }
  lines.push(RULE, row(say(WORDS.total), money(sale.amount), true));
  if (sale.paymentMethod) lines.push(row(say(METHOD_NAMES[sale.paymentMethod]), money(faceValue(sale))));
  if (goods) {
    const taxed = sale.items
      .filter(({ kind }) => kind !== "tip")
      .map((item) => ({ vatRate: item.vatRate, gross: item.quantity * item.unitPrice }));
    lines.push(...vatRows(vatLines(taxed), locale));
  }
  lines.push(RULE, row(say(WORDS.card), sale.cardId));
  if (status === "Committed" && sale.balanceAfter !== null)
    lines.push(row(say(WORDS.newBalance), money(sale.balanceAfter)));
  if (operator) lines.push(row(`${say(WORDS.operator)}: ${operator.name}`, ""));
  if (status === "Committed" && sale.link !== null)
    lines.push({ kind: "qr", text: sale.link }, text(say(WORDS.cardPage)));
  return lines;
}
