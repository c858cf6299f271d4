import { Notice, phrase, Segmented, SelectField, useLocale } from "@taptill/ui-kit";
import { Check, CircleCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Refused } from "../api/client.ts";
import { nameOf, useData, useOffice } from "../api/office.ts";
import { OnlinePayments } from "../cards/online.tsx";
import { Action } from "../forms/action.tsx";
import { reason } from "../forms/fields.tsx";
import { form } from "../forms/form-host.tsx";
import { CardLink, Facts, Label, Page, Section, TransactionLink } from "../parts/layout.tsx";
import { PAGE_SIZE, Table, usePaging } from "../parts/table.tsx";
import { useHref } from "../shell/address.ts";
import { TITLES } from "../shell/titles.ts";
import { WORDS } from "../words.ts";
import { Finding, inWords } from "./evidence.tsx";
import { KINDS, type ReviewItem } from "./kinds.ts";
import { Remedies } from "./remedies.tsx";

const OPEN = phrase("Open");
const RESOLVED = phrase("Resolved");
const NOTHING_OPEN = phrase("Nothing waits for review. Whatever the system cannot settle by itself shows here.");

export function ReviewPage(): ReactNode {
  const locale = useLocale();
  const { say } = locale;
  const href = useHref();
  const [status, setStatus] = useState<"open" | "resolved">("open");
  const [kind, setKind] = useState<ReviewItem["kind"] | undefined>();
  const { cursor, pager } = usePaging<number>([status, kind]);
  const { openReviewItems } = useData("getStanding", {}, "live");
  const terminals = useData("listAssignments", {});
  const items = useData("listReviewItems", { status, kind, after: cursor, limit: PAGE_SIZE }, "live");
  const kinds = (Object.keys(KINDS) as ReviewItem["kind"][])
    .filter((one) => status === "resolved" || one === kind || openReviewItems[one])
    .map((one) => ({
      value: one,
      label: say(KINDS[one].title) + (status === "open" ? ` (${openReviewItems[one] ?? 0})` : ""),
    }));
  return (
    <Page title={TITLES.review}>
      <div className="panel">
        <div className="cluster filters">
          <Segmented
            label={say(WORDS.status)}
            value={status}
            onChange={setStatus}
            options={[
              { value: "open", label: say(OPEN) },
              { value: "resolved", label: say(RESOLVED) },
            ]}
          />
          <SelectField
            label={say(WORDS.type)}
            value={kind}
            onChange={setKind}
            options={[{ value: undefined, label: say(WORDS.all) }, ...kinds]}
          />
        </div>
        <Table
          paged
          label={TITLES.review}
          rows={items}
          icon={CircleCheck}
          empty={status === "open" ? NOTHING_OPEN : phrase("Nothing has been resolved yet.")}
          columns={[
            {
              title: phrase("What happened"),
              cell: (item) => (
                <div className="review-title" data-tone={KINDS[item.kind].tone}>
                  <a href={href("review", item.id)}>{say(KINDS[item.kind].title)}</a>
                  <span className="soft">
                    {[...new Set(item.findings.map(({ evidence }) => inWords(locale, evidence.reason)))].join(" · ")}
                  </span>
                </div>
              ),
            },
            { title: WORDS.card, cell: ({ cardId }) => cardId && <CardLink cardId={cardId} /> },
            { title: WORDS.terminal, cell: ({ assignmentId }) => nameOf(terminals, assignmentId) },
            { title: WORDS.time, number: true, cell: ({ openedAt }) => locale.dateTime(openedAt) },
          ]}
        />
        {pager(items, items.at(-1)?.id)}
      </div>
    </Page>
  );
}

function Findings({ item }: { readonly item: ReviewItem }): ReactNode {
  const { cursor, pager } = usePaging<number>();
  const findings = useData("listFindings", { itemId: item.id, after: cursor, limit: PAGE_SIZE }, "live");
  return (
    <Section title={phrase("Evidence")}>
      <ul className="stack">
        {findings.map((finding) => (
          <Finding key={finding.id} finding={finding} />
        ))}
      </ul>
      {pager(findings, findings.at(-1)?.id)}
    </Section>
  );
}

function Decision({ item }: { readonly item: ReviewItem }): ReactNode {
  const locale = useLocale();
  const { say } = locale;
  const { call } = useOffice();
  const href = useHref();
  const title = phrase("What to do");
  if (item.resolvedAt !== null) {
    const by = item.resolvedBy ?? say(phrase("Settled by later evidence"));
    const isSettlement = item.resolvedBy === null || /^(Committed|Aborted): /.test(item.resolution ?? "");
    return (
      <Section title={RESOLVED}>
        <Notice tone="good" icon={CircleCheck} title={`${by} · ${locale.dateTime(item.resolvedAt)}`}>
          {isSettlement
            ? item.resolution
                ?.split(": ")
                .map((part) => inWords(locale, part))
                .join(": ")
            : item.resolution}
        </Notice>
      </Section>
    );
  }
  const close = form({
    title: phrase("Close item"),
    intro: phrase("Closing moves no money."),
    fields: { resolution: reason(phrase("What was decided")) },
    async run(values) {
      await call("resolveReviewItem", { itemId: item.id, ...values });
      location.assign(href("review"));
    },
  });
  // These end with one of their own actions, which decide what happens to the money.
  const settlesItself = ["unknown_outcome", "external_unknown", "unmatched_delivery"].includes(item.kind);
  return (
    <Section title={title}>
      <p>{say(KINDS[item.kind].advice)}</p>
      <div className="cluster">
        <Remedies item={item} />
        {!settlesItself && <Action needs="resolveReviewItem" icon={Check} variant="primary" form={close} />}
      </div>
    </Section>
  );
}

export function ReviewItemPage({ subject }: { readonly subject: string }): ReactNode {
  const { say, dateTime } = useLocale();
  const terminals = useData("listAssignments", {});
  const [item] = useData("listReviewItems", { status: "all", after: Number(subject) - 1, limit: 1 }, "live");
  if (item?.id !== Number(subject)) throw new Refused({ error: "not_found" });
  const { title, story, tone } = KINDS[item.kind];
  return (
    <Page
      title={title}
      back={["review", TITLES.review]}
      badge={<Label of={item.resolvedAt === null ? [OPEN, tone] : [RESOLVED, "good"]} />}
    >
      <div className="split">
        <Section title={phrase("What happened")}>
          <p>{say(story)}</p>
          <Facts
            lines={[
              [WORDS.time, dateTime(item.openedAt)],
              [WORDS.card, item.cardId && <CardLink cardId={item.cardId} />],
              [WORDS.transaction, item.transactionId && <TransactionLink id={item.transactionId} />],
              [WORDS.terminal, nameOf(terminals, item.assignmentId)],
            ]}
          />
        </Section>
        <Decision item={item} />
      </div>
      {item.cardId !== null && (item.kind === "external_unknown" || item.kind === "gateway_mismatch") && (
        <OnlinePayments cardId={item.cardId} />
      )}
      <Findings item={item} />
    </Page>
  );
}
