import { useMutation, useQuery } from "@tanstack/react-query";
import { MAX_FILE_BYTES, type Remark } from "@taptill/contract/office";
import { Button, Dialog, type Locale, Notice, phrase, SelectField, Switch, useLocale } from "@taptill/ui-kit";
import { Download, FileSpreadsheet } from "lucide-react";
import { type ReactNode, useState } from "react";
import { newRequestId, queries } from "../api/client.ts";
import { type InputOf, type OutputOf, useOffice } from "../api/office.ts";
import { explain } from "../api/refusals.ts";
import { useForms } from "../forms/form-host.tsx";
import { Label } from "../parts/layout.tsx";
import { Table } from "../parts/table.tsx";
import { type Labels, WORDS } from "../words.ts";
import { describeRemark } from "./price-list-remarks.ts";

export const IMPORT = phrase("Import price list");

const ROW = phrase("Row");
const PROBLEM = phrase("Problem");
const AUTOMATIC = phrase("From the file");
/** The template's. A translation must be a title that the import knows. */
const COLUMN_TITLES = [
  phrase("Name", "column title"),
  phrase("Price", "column title"),
  phrase("VAT", "column title"),
  phrase("Category", "column title"),
];
const REMARKS_SHOWN = 100;
const ENCODINGS = ["windows-1252", "windows-1250", "windows-1251", "macintosh", "cp850", "gbk", "shift_jis"];

const CHANGES: Labels<"new" | "changed" | "same"> = {
  new: [phrase("New"), "good"],
  changed: [phrase("Changed"), "warn"],
  same: [phrase("Unchanged"), "neutral"],
};

type Preview = OutputOf<"previewPriceList">;
type Answers = Pick<InputOf<"previewPriceList">, "decimalMark" | "encoding" | "sheet">;

/** In the reader's language, with the separator that their spreadsheet expects. */
function saveTemplate({ say, typed, currency, decimalSeparator, listSeparator }: Locale): void {
  const [water, soup] =
    currency.decimals === 0 ? [8000, 35_000] : [4.5 * 10 ** currency.decimals, 12 * 10 ** currency.decimals];
  const rate = currency.code === "IDR" ? "11%" : `8${decimalSeparator}1%`;
  const rows = [
    COLUMN_TITLES.map((title) => say(title)),
    [say(phrase("Water")), typed(water), rate, say(phrase("Drinks"))],
    [say(phrase("Soup")), typed(soup), rate, say(phrase("Food"))],
  ];
  const csv = rows.map((row) => `${row.join(listSeparator)}\r\n`).join("");
  const href = URL.createObjectURL(new Blob([`\ufeff${csv}`], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: "price-list.csv" }).click();
}

function asBase64(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = (): void => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = (): void => reject(reader.error);
    // One byte past the limit is enough for the backend to refuse a file of any size.
    reader.readAsDataURL(file.slice(0, MAX_FILE_BYTES + 1));
  });
}

interface QuestionsProps {
  readonly preview: Preview;
  readonly answers: Answers;
  readonly onChange: (answers: Answers) => void;
}

/** Asks only what this file leaves open. */
function Questions({ preview, answers, onChange }: QuestionsProps): ReactNode {
  const { say } = useLocale();
  const said = (...codes: Remark["code"][]): boolean =>
    [...preview.problems, ...preview.notes].some(({ code }) => codes.includes(code));
  const questions = [
    ["sheet", preview.sheets.length > 1, phrase("Sheet"), preview.sheets.map((name) => [name, name])],
    [
      "decimalMark",
      said("ambiguous_price"),
      phrase("Decimal mark"),
      [
        [".", "1,234.50"],
        [",", "1.234,50"],
      ],
    ],
    [
      "encoding",
      said("read_as_windows_1252", "broken_text"),
      phrase("Encoding"),
      ENCODINGS.map((name) => [name, name]),
    ],
  ] as const;
  return questions
    .filter(([name, open]) => open || answers[name] !== undefined)
    .map(([name, , label, options]) => (
      <SelectField
        key={name}
        label={say(label)}
        options={[["", say(AUTOMATIC)], ...options].map(([value = "", title = ""]) => ({ value, label: title }))}
        value={answers[name] ?? ""}
        onChange={(value) => onChange({ ...answers, [name]: value || undefined })}
      />
    ));
}

function Findings({ preview: { problems, notes, products } }: { readonly preview: Preview }): ReactNode {
  const locale = useLocale();
  const { say, figure, percent } = locale;
  if (problems.length > 0) {
    const title = phrase("Problems: {count}. Nothing is imported until all are fixed.");
    return (
      <>
        <Notice tone="bad" title={say(title, { count: problems.length })} />
        <Table
          label={PROBLEM}
          rows={problems.slice(0, REMARKS_SHOWN)}
          columns={[
            { title: ROW, cell: ({ row }) => row },
            { title: phrase("Column"), cell: ({ column }) => column },
            { title: PROBLEM, cell: (problem) => describeRemark(locale, problem) },
          ]}
        />
      </>
    );
  }
  const sentences = notes
    .slice(0, REMARKS_SHOWN)
    .map((note) => `${note.row ? `${say(ROW)} ${note.row}: ` : ""}${describeRemark(locale, note)}`);
  return (
    <>
      {notes.length > 0 && (
        <Notice tone="warn" title={say(phrase("How the file was read"))}>
          {sentences.map((sentence) => (
            <p key={sentence}>{sentence}</p>
          ))}
        </Notice>
      )}
      <Table
        label={WORDS.products}
        rows={products}
        columns={[
          { title: ROW, cell: ({ row }) => row },
          { title: WORDS.name, cell: ({ name }) => <strong>{name}</strong> },
          { title: WORDS.category, cell: ({ category }) => category },
          {
            title: WORDS.price,
            number: true,
            cell: ({ price, formerPrice }) =>
              formerPrice === null || formerPrice === price
                ? figure(price)
                : `${figure(formerPrice)} → ${figure(price)}`,
          },
          { title: WORDS.vat, number: true, cell: ({ vatRate }) => percent(vatRate) },
          { title: WORDS.status, cell: ({ change }) => <Label of={CHANGES[change]} /> },
        ]}
      />
    </>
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
  const { tell, attempt } = useForms();
  const [chosen, setChosen] = useState<{ id: string; name: string; file: string } | null>(null);
  const [answers, setAnswers] = useState<Answers>({});
  const [archiveAbsent, setArchiveAbsent] = useState(false);
  const input = { merchantId, file: chosen?.file ?? "", ...answers };
  const { data: preview, error } = useQuery({
    queryKey: ["price list", chosen?.id, answers],
    queryFn: () => call("previewPriceList", input),
    enabled: chosen !== null,
    refetchOnWindowFocus: false,
  });
  const importing = useMutation({
    networkMode: "always",
    mutationFn: () => call("importPriceList", { ...input, archiveAbsent }),
    async onSuccess(counts) {
      await queries.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== "price list" });
      tell(say(phrase("Imported. New: {added}, changed: {changed}, archived: {archived}."), counts));
      onClose();
    },
  });
  const ready = preview?.problems.length === 0;
  const failure = error ?? importing.error;

  async function choose(field: HTMLInputElement): Promise<void> {
    const file = field.files?.[0];
    if (file === undefined) return;
    setChosen({ id: newRequestId(), name: file.name, file: await asBase64(file) });
    setAnswers({});
    // The same file is chosen again once its problems are fixed, which would be no change.
    field.value = "";
  }

  const actions = (
    <>
      <Button icon={Download} onClick={() => saveTemplate(locale)}>
        {say(phrase("Template"))}
      </Button>
      <Button variant="primary" disabled={!ready || importing.isPending} onClick={() => importing.mutate()}>
        {say(phrase("Import"))}
      </Button>
    </>
  );
  return (
    <Dialog wide title={say(IMPORT)} onClose={onClose} actions={actions}>
      <label className="drop-zone" data-filled={chosen !== null}>
        <FileSpreadsheet />
        <strong>{chosen?.name ?? say(phrase("Choose a CSV or xlsx file, or drop it here"))}</strong>
        {chosen === null && (
          <span className="soft">
            {say(phrase("Columns: name, price with VAT, VAT rate, and optionally category."))}
          </span>
        )}
        <input type="file" accept=".csv,.tsv,.txt,.xlsx" onChange={(event) => attempt(choose(event.target))} />
      </label>
      {failure && <Notice tone="bad" title={explain(locale, failure)} />}
      {preview && <Questions preview={preview} answers={answers} onChange={setAnswers} />}
      {ready && preview.absent.length > 0 && (
        <div className="field">
          <Switch
            label={say(phrase("Archive the products that are not in the file"))}
            checked={archiveAbsent}
            onChange={setArchiveAbsent}
          />
          <p className="field-note">{preview.absent.join(", ")}</p>
        </div>
      )}
      {preview && <Findings preview={preview} />}
    </Dialog>
  );
}
