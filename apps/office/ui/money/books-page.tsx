import { phrase, useLocale } from "@taptill/ui-kit";
import type { ReactNode } from "react";
import { useData } from "../api/office.ts";
import { Export } from "../forms/action.tsx";
import { Label, Page, Section } from "../parts/layout.tsx";
import { usePeriod } from "../parts/period.tsx";
import { Table } from "../parts/table.tsx";
import { TITLES } from "../shell/titles.ts";
import { ACCOUNT_NAMES, WORDS } from "../words.ts";

export const DEBIT = phrase("Debit", "Debit", "Soll");
export const CREDIT = phrase("Credit", "Kredit", "Haben");

const TRIAL_BALANCE = phrase("Trial balance", "Neraca saldo", "Saldenliste");

const BY_PERIOD = [
  ["transactions", phrase("All transactions", "Semua transaksi", "Alle Transaktionen")],
  ["sales", phrase("Sales, item by item", "Penjualan per barang", "Verkäufe je Position")],
  ["products", phrase("Sales by product", "Penjualan per produk", "Umsatz je Produkt")],
  ["settlements", phrase("VAT by merchant", "PPN per pedagang", "MwSt. je Händler")],
  ["payouts", phrase("Payouts to merchants", "Pembayaran ke pedagang", "Zahlungen an Händler")],
] as const;

const WHOLE = [
  ["journal", phrase("hledger journal", "Jurnal hledger", "hledger-Journal")],
  ["trial-balance", TRIAL_BALANCE],
  ["cards", TITLES.cards],
  ["shifts", TITLES.cash],
] as const;

export function BooksPage(): ReactNode {
  const { say } = useLocale();
  const [period, picker] = usePeriod();
  const { accounts, balance } = useData("getTrialBalance", {}, "live");
  const verdict =
    balance === 0 ? (
      <Label of={[phrase("Balanced", "Seimbang", "Ausgeglichen"), "good"]} />
    ) : (
      <Label of={[phrase("Not balanced", "Tidak seimbang", "Nicht ausgeglichen"), "bad"]} />
    );
  return (
    <Page title={TITLES.books}>
      <Section
        title={TRIAL_BALANCE}
        intro={phrase(
          "Debit is the account that receives. The top-up account is negative by the money that the organiser holds.",
          "Debit adalah akun yang menerima. Akun isi saldo bernilai negatif sebesar uang yang dipegang penyelenggara.",
          "Soll ist das Konto, das erhält. Das Aufladekonto ist um das Geld negativ, das der Veranstalter hält.",
        )}
        actions={verdict}
      >
        <Table
          label={TRIAL_BALANCE}
          rows={accounts}
          columns={[
            {
              title: WORDS.account,
              total: say(WORDS.total),
              cell: ({ account, name }) => [say(ACCOUNT_NAMES[account]), name].filter(Boolean).join(": "),
            },
            { title: DEBIT, money: ({ debit }) => debit, summed: true },
            { title: CREDIT, money: ({ credit }) => credit, summed: true },
            { title: phrase("Balance", "Saldo", "Saldo"), money: (line) => line.balance, summed: true },
          ]}
        />
      </Section>
      <Section
        title={phrase("Export the books", "Ekspor pembukuan", "Bücher exportieren")}
        intro={phrase(
          "As of now. All but the journal are CSV files.",
          "Per saat ini. Selain jurnal, semuanya berkas CSV.",
          "Stand jetzt. Außer dem Journal sind alle CSV-Dateien.",
        )}
      >
        <div className="cluster">
          {WHOLE.map(([name, label]) => (
            <Export key={name} name={name} label={label} />
          ))}
        </div>
      </Section>
      <Section title={phrase("Export a period", "Ekspor satu periode", "Zeitraum exportieren")} actions={picker}>
        <div className="cluster">
          {BY_PERIOD.map(([name, label]) => (
            <Export key={name} name={name} label={label} filters={period} />
          ))}
        </div>
      </Section>
    </Page>
  );
}
