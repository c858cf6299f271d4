import { type Phrase, phrase, QrCode, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { type RowOf, useData, useOffice } from "../api/office.ts";
import { Action } from "../forms/action.tsx";
import { reason } from "../forms/fields.tsx";
import { form } from "../forms/form-host.tsx";
import { Facts, Label, Secret, Section, TransactionLink } from "../parts/layout.tsx";
import { Table } from "../parts/table.tsx";
import { STATE_LABELS, TYPE_NAMES, WORDS } from "../words.ts";

const CUSTOMER_PAGE = phrase("Customer page");
const AUTO_TOP_UP = phrase("Auto top-up");

const KINDS: Readonly<Record<RowOf<"listOnlinePayments">["kind"], Phrase>> = {
  top_up: TYPE_NAMES.TopUp,
  auto_top_up: AUTO_TOP_UP,
  refund: TYPE_NAMES.Refund,
};

export function OnlinePayments({ cardId }: { readonly cardId: string }): ReactNode {
  const { say, dateTime } = useLocale();
  const payments = useData("listOnlinePayments", { cardId, limit: 1000 }, "live");
  if (payments.length === 0) return null;
  const title = phrase("At the payment gateway");
  return (
    <Section title={title}>
      <Table
        label={title}
        rows={payments.toReversed()}
        columns={[
          {
            title: WORDS.transaction,
            cell: ({ transactionId }) => <TransactionLink id={transactionId} receipt={null} />,
          },
          { title: WORDS.time, cell: ({ createdAt }) => dateTime(createdAt) },
          { title: WORDS.type, cell: ({ kind }) => say(KINDS[kind]) },
          { title: WORDS.reference, cell: ({ reference }) => <span className="code">{reference}</span> },
          {
            title: WORDS.status,
            cell: ({ state, failure, lastError }) => (
              <>
                <Label of={STATE_LABELS[state]} />{" "}
                <span className="soft">{(state === "Committed" ? null : lastError) ?? failure}</span>
              </>
            ),
          },
          { title: WORDS.amount, money: ({ amount }) => amount },
        ]}
      />
    </Section>
  );
}

export function CustomerPage({ cardId }: { readonly cardId: string }): ReactNode {
  const { say, money } = useLocale();
  const { call } = useOffice();
  const { path, url, enabled, blockedByCustomer, autoTopUp } = useData("getCustomerPage", { cardId });
  const link = url ?? location.origin + path;
  const show = form({
    title: phrase("Show link"),
    intro: phrase(
      "Whoever has the link can see the card's history and ask for its money. Show it only to the card's owner.",
    ),
    fields: {},
    run: async () => (
      <>
        <QrCode text={link} label={say(CUSTOMER_PAGE)} />
        <Secret label={CUSTOMER_PAGE} value={link} />
      </>
    ),
  });
  const flip = form({
    title: enabled ? phrase("Turn page off") : phrase("Turn page on"),
    fields: { reason: reason() },
    run: (values) => call("updateCustomerPage", { cardId, enabled: !enabled, ...values }),
  });
  const stop = form({
    title: phrase("Stop auto top-up"),
    fields: { reason: reason() },
    run: (values) => call("stopAutoTopUp", { cardId, ...values }),
  });
  const running = autoTopUp && !autoTopUp.stopped ? autoTopUp : null;
  const rule = phrase("{amount} when below {threshold}");
  return (
    <Section title={CUSTOMER_PAGE}>
      <Facts
        lines={[
          [WORDS.status, say(enabled ? WORDS.active : phrase("Turned off"))],
          [phrase("Blocked by the customer"), blockedByCustomer && say(WORDS.yes)],
          [
            AUTO_TOP_UP,
            running ? say(rule, { amount: money(running.amount), threshold: money(running.threshold) }) : say(WORDS.no),
          ],
        ]}
      />
      <div className="cluster">
        {enabled && <Action needs="getCustomerPage" form={show} />}
        <Action needs="updateCustomerPage" form={flip} />
        {running && <Action needs="stopAutoTopUp" form={stop} />}
      </div>
    </Section>
  );
}
