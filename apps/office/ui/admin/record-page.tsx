import { phrase, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { type RowOf, useData } from "../api/office.ts";
import { Export } from "../forms/action.tsx";
import { CardLink, Page, TransactionLink } from "../parts/layout.tsx";
import { PAGE_SIZE, Table, usePaging } from "../parts/table.tsx";
import { spell } from "../parts/text.ts";
import { TITLES } from "../shell/titles.ts";
import { WORDS } from "../words.ts";
import { ACTION_NAMES } from "./action-names.ts";

function Summary({ entry: { input, result } }: { readonly entry: RowOf<"listAdminActions"> }): ReactNode {
  const { say, money } = useLocale();
  const given: Record<string, unknown> = Object(input);
  const { cardId, transactionId, name, username, amount, price }: Record<string, unknown> = {
    ...Object(result),
    ...given,
  };
  const sum = amount ?? price;
  const words = [
    given.closed === true && say(WORDS.closed),
    name ?? username,
    typeof sum === "number" && money(sum),
    given.reason ?? given.resolution ?? given.reference,
  ];
  return (
    <div className="lines">
      <span>
        {typeof cardId === "string" && <CardLink cardId={cardId} />}{" "}
        {typeof transactionId === "number" && <TransactionLink id={transactionId} />}{" "}
        {words.filter(Boolean).join(" · ")}
      </span>
      {Object.keys(given).length > 0 && (
        <details>
          <summary>{say(phrase("All details"))}</summary>
          <pre className="code">{JSON.stringify({ input, result }, null, 2)}</pre>
        </details>
      )}
    </div>
  );
}

export function RecordPage(): ReactNode {
  const locale = useLocale();
  const { cursor = Number.MAX_SAFE_INTEGER, pager } = usePaging<number>();
  const entries = useData("listAdminActions", { before: cursor, limit: PAGE_SIZE });
  return (
    <Page
      title={TITLES.record}
      intro={phrase("Every change made in the back office or through the API. Entries cannot be altered or removed.")}
      actions={<Export name="actions" />}
    >
      <div className="panel">
        <Table
          paged
          label={TITLES.record}
          rows={entries}
          columns={[
            { title: WORDS.time, cell: ({ time }) => locale.dateTime(time) },
            { title: phrase("Who"), cell: ({ actor }) => actor },
            {
              title: phrase("What"),
              cell: ({ action }) => <strong>{spell(locale, ACTION_NAMES[action] ?? action)}</strong>,
            },
            { title: phrase("Details"), cell: (entry) => <Summary entry={entry} /> },
          ]}
        />
        {pager(entries, entries.at(-1)?.id)}
      </div>
    </Page>
  );
}
