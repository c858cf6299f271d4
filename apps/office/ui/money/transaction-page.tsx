import { receiptOf } from "@taptill/contract/office";
import { phrase, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { nameOf, useData } from "../api/office.ts";
import { Action } from "../forms/action.tsx";
import { CardLink, Facts, Label, Page, Section, TransactionLink } from "../parts/layout.tsx";
import { Table } from "../parts/table.tsx";
import { TITLES } from "../shell/titles.ts";
import { ACCOUNT_NAMES, METHOD_NAMES, WORDS } from "../words.ts";
import { CREDIT, DEBIT } from "./books-page.tsx";
import { standingOf, typeNameOf, undoes } from "./standing.ts";
import { useTransactionOffers } from "./transaction-forms.tsx";

export const HANDOVER = phrase("Goods or cash changed hands");

const ITEMS = phrase("Items");
const POSTINGS = phrase("Postings");
const TAPS = phrase("Taps");

export function TransactionPage({ subject }: { readonly subject: string }): ReactNode {
  const { say, money, dateTime, percent } = useLocale();
  const transaction = useData("getTransaction", { transactionId: Number(subject) }, "live");
  const { id, items, postings, paymentMethod, handover, assignmentId, taps } = transaction;
  const others = useData("getCard", { cardId: transaction.cardId }).transactions;
  const originalId = transaction.originalId ?? others.find((other) => undoes(transaction, other))?.id;
  const merchants = useData("listMerchants", {});
  const positions = useData("listPositions", {});
  const operators = useData("listOperators", {});
  const terminals = useData("listAssignments", {});
  const actions = Object.values(useTransactionOffers(transaction)).map(
    (offer) => offer && <Action key={offer.needs} {...offer} />,
  );
  const method = Object.entries(METHOD_NAMES).find(([name]) => name === paymentMethod)?.[1];
  return (
    <Page
      title={`${say(typeNameOf(transaction))} ${receiptOf(transaction) ?? `#${id}`}`}
      badge={<Label of={standingOf(transaction, others)} />}
      back={["sales", TITLES.sales]}
      actions={actions}
    >
      <div className="split">
        <Section title={WORDS.transaction}>
          <Facts
            lines={[
              [WORDS.amount, money(transaction.amount)],
              [WORDS.fee, transaction.fee > 0 && money(transaction.fee)],
              [phrase("Paid by"), method && say(method)],
              [WORDS.time, dateTime(transaction.time)],
              [phrase("Reached the backend"), dateTime(transaction.receivedAt)],
              [WORDS.card, <CardLink key="card" cardId={transaction.cardId} />],
              [phrase("To card"), transaction.toCardId && <CardLink cardId={transaction.toCardId} />],
              [WORDS.counter, transaction.counter],
              [WORDS.merchant, nameOf(merchants, transaction.merchantId)],
              [WORDS.position, nameOf(positions, transaction.positionId)],
              [WORDS.terminal, nameOf(terminals, assignmentId)],
              [phrase("Entry in the journal"), id],
              [WORDS.operator, nameOf(operators, transaction.operatorId)],
              [WORDS.supervisor, nameOf(operators, transaction.supervisorId)],
              [phrase("Refers to"), originalId && <TransactionLink id={originalId} />],
              [HANDOVER, handover !== null && say(handover ? WORDS.yes : WORDS.no)],
              [WORDS.reason, transaction.reason && <span className="code">{transaction.reason}</span>],
            ]}
          />
        </Section>
        <div className="column">
          {items.length > 0 && (
            <Section title={ITEMS}>
              <Table
                label={ITEMS}
                rows={items}
                columns={[
                  {
                    title: WORDS.product,
                    cell: ({ productName, voucher }) => (
                      <>
                        {productName} {voucher && <Label of={[phrase("Voucher"), "neutral"]} />}
                      </>
                    ),
                  },
                  { title: WORDS.quantity, number: true, cell: ({ quantity }) => quantity },
                  { title: WORDS.vat, number: true, cell: ({ vatRate }) => percent(vatRate) },
                  { title: WORDS.amount, money: ({ quantity, unitPrice }) => quantity * unitPrice || 0, summed: true },
                ]}
              />
            </Section>
          )}
          <Section title={POSTINGS}>
            <Table
              label={POSTINGS}
              rows={postings}
              empty={phrase("It has moved no money.")}
              columns={[
                {
                  title: WORDS.account,
                  cell: ({ account, cardId, merchantId }) =>
                    cardId ? (
                      <CardLink cardId={cardId} />
                    ) : (
                      nameOf(merchants, merchantId) || say(ACCOUNT_NAMES[account])
                    ),
                },
                { title: DEBIT, money: ({ amount }) => (amount > 0 ? amount : null), summed: true },
                { title: CREDIT, money: ({ amount }) => (amount < 0 ? -amount : null), summed: true },
              ]}
            />
          </Section>
          {taps && (
            <Section title={TAPS}>
              <Table
                label={TAPS}
                rows={taps}
                columns={[
                  { title: WORDS.time, cell: ({ time }) => dateTime(time) },
                  {
                    title: phrase("Pages written"),
                    number: true,
                    cell: ({ pagesWritten }) => pagesWritten,
                  },
                  { title: WORDS.status, cell: ({ outcome }) => <span className="code">{outcome}</span> },
                ]}
              />
            </Section>
          )}
        </div>
      </div>
    </Page>
  );
}
