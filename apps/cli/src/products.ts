import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import {
  describeRemark,
  MAX_FILE_BYTES,
  type ReadOptions,
  type Remark,
  readPriceList,
} from "@taptill/backend/price-list";
import { type Currency, currencyOf, toDecimal } from "@taptill/protocol";
import { type Command, InvalidArgumentError, Option } from "commander";
import { jsonOption, print, say } from "./options.ts";

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file.",
  EISDIR: "This is a folder, not a file.",
  EACCES: "The file may not be read.",
};

interface CheckOptions extends ReadOptions {
  readonly currency: Currency;
  readonly vat?: number;
  readonly json?: true;
}

function parseCurrency(code: string): Currency {
  const currency = currencyOf(code.toUpperCase());
  if (currency === null) throw new InvalidArgumentError("Give an ISO 4217 code, such as IDR or CHF.");
  return currency;
}

function parseRate(text: string): number {
  const rate = Number(/^(\d{1,3}(?:[.,]\d{1,2})?) ?%?$/.exec(text.trim())?.[1]?.replace(",", "."));
  if (!(rate <= 100)) throw new InvalidArgumentError("Give a percentage from 0 to 100, such as 8.1.");
  return rate;
}

/** A title may hold a comma, so only one before the next `field=` ends it. */
function parseColumns(text: string, earlier: ReadOptions["columns"]): ReadOptions["columns"] {
  const pairs = text.split(/,(?=\s*\w+\s*=)/).map((pair) => {
    const [, field, column = ""] = /^\s*(\w+)\s*=(.*)$/.exec(pair) ?? [];
    if (field === undefined)
      throw new InvalidArgumentError("Give each column's letter or title, as in name=A,price=B.");
    return [field, column.trim()];
  });
  return { ...earlier, ...Object.fromEntries(pairs) };
}

function parseRow(text: string): number {
  if (!/^\d{1,3}$/.test(text)) throw new InvalidArgumentError("Give a row's number, or 0 for none.");
  return Number(text);
}

function lineOf(file: string, said: Remark): string {
  const place = [file, said.row && `row ${said.row}`, said.column && `column "${said.column}"`].filter(Boolean);
  return `${place.join(", ")}: ${describeRemark(said)}`;
}

function refuse(causes: readonly string[]): void {
  for (const cause of causes) say(cause);
  process.exitCode = 1;
}

async function check(file: string, { currency, json, vat, ...options }: CheckOptions): Promise<void> {
  let bytes: Buffer;
  try {
    // One byte past the limit is enough to refuse a file of any size.
    bytes = await buffer(createReadStream(file, { end: MAX_FILE_BYTES }));
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    return refuse([`${file}: ${FILE_ERRORS[code] ?? message}`]);
  }
  const { products, problems, notes } = await readPriceList(bytes, currency, { ...options, vatRate: vat });
  if (problems.length > 0) return refuse(problems.map((problem) => lineOf(file, problem)));
  for (const note of notes) say(`Note: ${lineOf(file, note)}`);
  if (json)
    return print(JSON.stringify({ products: products.map(({ name, price, vatRate }) => ({ name, price, vatRate })) }));

  const width = Math.max(...products.map(({ name }) => name.length));
  for (const { name, price, vatRate, category } of products) {
    const columns = [
      name.padEnd(width),
      `${toDecimal(price, currency).padStart(10)} ${currency.code}`,
      `${vatRate}% VAT`.padStart(10),
    ];
    print([...columns, category ?? ""].join("  ").trimEnd());
  }
  print(`${products.length} ${products.length === 1 ? "product" : "products"}, ready to import.`);
}

export function addProductsCommand(program: Command): void {
  program
    .command("products")
    .description("work with price lists")
    .command("check")
    .description("read a price list as the import would, with no backend")
    .argument("<file>", "a CSV or xlsx file with a name and a price in each row")
    .requiredOption("--currency <code>", "the edition's currency, such as IDR or CHF", parseCurrency)
    .option("--vat <rate>", "the rate in percent for rows that have none", parseRate)
    .option(
      "--columns <choices>",
      "name, price, vat, category or variant, by letter or title: name=A,price=B",
      parseColumns,
    )
    .option("--header-row <number>", "the row that holds the titles, or 0 for none", parseRow)
    .addOption(new Option("--decimal-mark <mark>", "settles a price such as 1.250").choices([".", ","]))
    .option("--encoding <name>", "for a CSV file that is not Unicode or Windows-1252")
    .option("--sheet <name>", "for a workbook with several price lists")
    .addOption(jsonOption())
    .action(check);
}
