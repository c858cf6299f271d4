import { type Locale, phrase, Switch, useLocale } from "@taptill/ui-kit";
import { type ReactNode, useState } from "react";
import { inUse, type OutputOf, useData, useOffice } from "../api/office.ts";
import { Checklist } from "../forms/checklist.tsx";
import { optional, percent } from "../forms/fields.tsx";
import { useForms } from "../forms/form-host.tsx";
import { Label } from "../parts/layout.tsx";
import { Table } from "../parts/table.tsx";
import { spell } from "../parts/text.ts";
import { WORDS } from "../words.ts";
import { CHANGES, ImportDialog, ROW } from "./import-dialog.tsx";

export const IMPORT = phrase("Import price list");

/** The template's. A translation must be a title that the import knows. */
const COLUMN_TITLES = [
  phrase("Name", "column title"),
  phrase("Price", "column title"),
  phrase("VAT", "column title"),
  phrase("Category", "column title"),
];

const FIELDS = {
  name: WORDS.name,
  price: phrase("Price with VAT"),
  vat: WORDS.vat,
  category: WORDS.category,
  variant: phrase("Size or variant"),
};

const RATE = optional(percent(phrase("VAT for rows with none"), null));

function templateRows({ say, typed, currency, decimalSeparator }: Locale): string[][] {
  const [water, soup] =
    currency.decimals === 0 ? [8000, 35_000] : [4.5 * 10 ** currency.decimals, 12 * 10 ** currency.decimals];
  const rate = currency.code === "IDR" ? "11%" : `8${decimalSeparator}1%`;
  return [
    COLUMN_TITLES.map((title) => say(title)),
    [say(phrase("Water")), typed(water), rate, say(phrase("Drinks"))],
    [say(phrase("Soup")), typed(soup), rate, say(phrase("Food"))],
  ];
}

function Products({ rows }: { readonly rows: OutputOf<"previewPriceList">["products"] }): ReactNode {
  const { figure, percent: inPercent } = useLocale();
  return (
    <Table
      label={WORDS.products}
      rows={rows}
      columns={[
        { title: ROW, cell: ({ row }) => row },
        { title: WORDS.name, cell: ({ name }) => <strong>{name}</strong> },
        { title: WORDS.category, cell: ({ category }) => category },
        {
          title: WORDS.price,
          number: true,
          cell: ({ price, formerPrice }) =>
            formerPrice === null || formerPrice === price ? figure(price) : `${figure(formerPrice)} → ${figure(price)}`,
        },
        { title: WORDS.vat, number: true, cell: ({ vatRate }) => inPercent(vatRate) },
        { title: WORDS.status, cell: ({ change }) => <Label of={CHANGES[change]} /> },
      ]}
    />
  );
}

export function PriceListImport({
  merchantId,
  onClose,
}: {
  readonly merchantId: number;
  readonly onClose: () => void;
}): ReactNode {
  const locale = useLocale();
  const { say } = locale;
  const { call } = useOffice();
  const { tell } = useForms();
  const others = inUse(useData("listMerchants", {})).filter(({ id }) => id !== merchantId);
  const [archiveAbsent, setArchiveAbsent] = useState(false);
  const [also, setAlso] = useState<number[] | null>(null);
  const [typedRate, setTypedRate] = useState("");
  const rate = RATE.read(typedRate, locale, {});
  const vatRate = "value" in rate ? (rate.value ?? undefined) : undefined;
  const alsoMerchantIds = also ?? [];
  return (
    <ImportDialog
      title={IMPORT}
      hint={phrase("A name and a price in each row, or an export from your till or web shop.")}
      template={["price-list.csv", templateRows(locale)]}
      fields={FIELDS}
      extra={vatRate}
      blocked={"error" in rate}
      controls={RATE.render({
        ...{ locale, label: spell(locale, RATE.label), hint: undefined, "data-autofocus": undefined },
        ...{ value: typedRate, onChange: setTypedRate, error: "error" in rate ? spell(locale, rate.error) : undefined },
      })}
      onClose={onClose}
      preview={(sent) => call("previewPriceList", { ...sent, merchantId, vatRate })}
      run={async (sent) => {
        const counts = await call("importPriceList", { ...sent, merchantId, vatRate, archiveAbsent, alsoMerchantIds });
        tell(say(phrase("Imported. New: {added}, changed: {changed}, archived: {archived}."), counts));
        onClose();
      }}
    >
      {({ absent, products }) => (
        <>
          {others.length > 0 && (
            <Switch
              label={say(phrase("Import into other merchants too"))}
              checked={also !== null}
              onChange={(on) => setAlso(on ? [] : null)}
            />
          )}
          {also !== null && (
            <Checklist
              label={say(phrase("Other merchants"))}
              options={others.map(({ id, name }) => ({ value: id, label: name }))}
              chosen={also}
              onChange={setAlso}
            />
          )}
          {(absent.length > 0 || alsoMerchantIds.length > 0 || archiveAbsent) && (
            <div className="field">
              <Switch
                label={say(phrase("Archive the products that are not in the file"))}
                checked={archiveAbsent}
                onChange={setArchiveAbsent}
              />
              <p className="field-note">
                {absent.join(", ")}{" "}
                {alsoMerchantIds.length > 0 && say(phrase("This holds for the other merchants too."))}
              </p>
            </div>
          )}
          <Products rows={products} />
        </>
      )}
    </ImportDialog>
  );
}
