import { phrase, useLocale } from "@taptill/ui-kit";
import { ReceiptText } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useData, useOffice } from "../api/office.ts";
import { Export } from "../forms/action.tsx";
import { Label, Page, TransactionLink } from "../parts/layout.tsx";
import { Picker } from "../parts/search.tsx";
import { PAGE_SIZE, Table, usePaging } from "../parts/table.tsx";
import { TITLES } from "../shell/titles.ts";
import { TYPE_NAMES, WORDS } from "../words.ts";

function MerchantFilter(props: {
  readonly value: number | undefined;
  readonly onChange: (id: number | undefined) => void;
}): ReactNode {
  const { say } = useLocale();
  const options = useData("listMerchants", {}).map(({ id, name }) => ({ value: id, label: name }));
  return (
    <div className="cluster filters">
      <Picker
        label={say(WORDS.merchant)}
        options={[{ value: undefined, label: say(WORDS.all) }, ...options]}
        {...props}
      />
    </div>
  );
}

export function SalesPage(): ReactNode {
  const { dateTime } = useLocale();
  const { session, can } = useOffice();
  const [merchantId, setMerchantId] = useState(session.merchantId ?? undefined);
  const { cursor, pager } = usePaging<number>(merchantId);
  const sales = useData("listSales", { merchantId, before: cursor, limit: PAGE_SIZE }, "live");
  return (
    <Page
      title={TITLES.sales}
      intro={phrase("The latest to arrive come first.")}
      actions={<Export name="sales" filters={{ merchantId }} />}
    >
      <div className="panel">
        {can("listMerchants") && <MerchantFilter value={merchantId} onChange={setMerchantId} />}
        <Table
          paged
          label={TITLES.sales}
          rows={sales}
          icon={ReceiptText}
          empty={phrase("No sales yet. Each shows here once its till has synced.")}
          columns={[
            {
              title: WORDS.transaction,
              cell: ({ id }) => (can("getTransaction") ? <TransactionLink id={id} /> : `#${id}`),
            },
            { title: WORDS.time, cell: ({ time }) => dateTime(time) },
            merchantId === undefined && { title: WORDS.merchant, cell: ({ merchant }) => merchant },
            { title: WORDS.position, cell: ({ position }) => position },
            {
              title: WORDS.products,
              cell: ({ type, items }) => (
                <>
                  {type === "Chargeback" && <Label of={[TYPE_NAMES.Chargeback, "warn"]} />}{" "}
                  {items.map(({ name, quantity }) => `${quantity} × ${name}`).join(", ")}
                </>
              ),
            },
            { title: WORDS.amount, money: ({ type, amount }) => (type === "Purchase" ? amount : 0 - amount) },
          ]}
        />
        {pager(sales, sales.at(-1)?.id)}
      </div>
    </Page>
  );
}
