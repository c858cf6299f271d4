import { utils, write } from "@e965/xlsx";
import { MAX_FILE_BYTES } from "@taptill/contract/office";
import { currencyOf } from "@taptill/protocol";
import { describeRemark, MAX_UNPACKED_BYTES } from "@taptill/tables";
import { strToU8, unzipSync, zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { MAX_PRODUCTS } from "./limits.ts";
import { readPriceList } from "./read.ts";

const read = (file, code = "CHF", options = {}) => readPriceList(Buffer.from(file), currencyOf(code), options);
const column = (title, values) =>
  ["name;price;VAT", ...values.map((value, n) => (title === "price" ? `P${n};${value};0` : `P${n};500;${value}`))].join(
    "\n",
  );

/** A value or a problem's code for each row. */
function outcomes({ products, problems }, field) {
  return [...products.map((product) => [product.row, product[field]]), ...problems.map(({ row, code }) => [row, code])]
    .sort(([a], [b]) => a - b)
    .map(([, outcome]) => outcome);
}

function workbook(sheets) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, Array.isArray(rows) ? utils.aoa_to_sheet(rows) : rows, name);
  return write(book, { type: "buffer", bookType: "xlsx" });
}

const formatted = (v, z) => ({ t: "n", v, z });
const HEAD = ["name", "price", "VAT"];

describe("a file is read as people save it", () => {
  const PLAIN = "name,price,VAT,category\nRösti – groß,14.20,2.6,Essen\nCafé,4.00,8.1,\n";
  test.each([
    ["UTF-8", PLAIN],
    ["UTF-8 with a mark", `\ufeff${PLAIN}`],
    ["UTF-16 with a mark", iconv.encode(PLAIN, "utf-16le", { addBOM: true })],
    ["UTF-16, big-endian, with no mark", iconv.encode(PLAIN, "utf-16be")],
    ["Windows-1252", iconv.encode(PLAIN, "windows-1252")],
    ["decomposed accents and old Mac line ends", PLAIN.normalize("NFD").replaceAll("\n", "\r")],
    [
      "semicolons, decimal commas and German titles",
      "sep=;\nBEZEICHNUNG;Preis (CHF) inkl. MwSt.;MwSt.-Satz;Kategorie\nRösti – groß;14,20;2,6 %;Essen\nCafé;Fr. 4.–;8,1%;",
    ],
    [
      "tabs and Indonesian titles in another order",
      "Kategori\tPPN (%)\tHarga\tNama Produk\nEssen\t2.6\tCHF 14.20\tRösti – groß\n\t8.1\t4 CHF\tCafé",
    ],
    [
      "a title, empty rows and padding",
      'Price list, summer 2026\n\n,,,\n name , price , vat ,category,\n\n Rösti – groß , 14.20 ,2.6,Essen,\n,,,\n"Café" ,4,8.1\n',
    ],
    ["a repeated header and a total", `${PLAIN}name,price,VAT,category\nTotal,18.20,10.7,\n`],
    [
      "a workbook",
      workbook({
        Notes: [["Ask for prices"]],
        List: [
          ["Menu"],
          [],
          [...HEAD, "category"],
          ["Rösti – groß", 14.2, formatted(0.026, "0.0%"), "Essen"],
          ["Café", "4.00", formatted(8.1, '0.0"%"')],
        ],
      }),
    ],
  ])("%s", async (_, file) => {
    expect(await read(file)).toMatchObject({
      problems: [],
      products: [
        { name: "Rösti – groß", price: 1420, vatRate: 2.6, category: "Essen" },
        { name: "Café", price: 400, vatRate: 8.1, category: null },
      ],
    });
  });
});

test.each([
  [
    "IDR",
    ["15.000", "Rp 1.250.000,-", "25.000", "Rp. 8.000,00", "12,5rb", "7K"],
    [15_000, 1_250_000, 25_000, 8000, 12_500, 7000],
  ],
  ["IDR", ["15.000", "25,000"], [15_000, 25_000]],
  ["IDR", ["15000.00", "15.000"], [15_000, "ambiguous_price"]],
  [
    "IDR",
    ["15,5", "$500", "-500", "(500)", "15 000", "1.5E+04"],
    ["too_precise", "other_currency", "negative", "negative", 15_000, 15_000],
  ],
  ["CHF", ["1.250"], ["ambiguous_price"]],
  ["CHF", ["4.500", "12"], ["ambiguous_price", 1200]],
  ["CHF", ["4,50", "1.250"], [450, 125_000]],
  ["CHF", ["4.50", "1,250", "1.250", "1.234"], [450, 125_000, 125, "too_precise"]],
  ["CHF", ["4.50", "4,50", "1.250"], [450, 450, "ambiguous_price"]],
  ["CHF", ["1’250.50", "1 250.50", "–.50", "4.3499999999999996", "0"], [125_050, 125_050, 50, 435, 0]],
  [
    "CHF",
    ["€ 4.50", "4.50 EUR", "4-5", "1,23,4", "5%", "", "99999999"],
    ["other_currency", "other_currency", "not_a_number", "not_a_number", "not_a_number", "missing_value", "too_high"],
  ],
])("the currency and the whole column decide a price: %s %j", async (code, values, expected) => {
  expect(outcomes(await read(column("price", values), code), "price")).toEqual(expected);
});

test.each([
  [
    ["0.081", "0.026", "0"],
    [8.1, 2.6, 0],
  ],
  [
    ["8.1", "0.081"],
    [8.1, "ambiguous_rate"],
  ],
  [
    ["8.1%", "0,026"],
    [8.1, 2.6],
  ],
  [["0.5"], ["ambiguous_rate"]],
  [
    ["0.5%", "11", "8.125", "110", "none"],
    [0.5, 11, "too_precise", "too_high", "not_a_number"],
  ],
])("the whole column decides a rate: %j", async (values, expected) => {
  expect(outcomes(await read(column("VAT", values)), "vatRate")).toEqual(expected);
});

test("an ambiguous price names its row, its column and the value, and a chosen decimal mark settles it", async () => {
  const file = "Menu\n\nName;Preis;MwSt\nMagnum;1.250;8,1";
  const { problems } = await read(file);
  expect(problems).toMatchObject([{ row: 4, column: "Preis" }]);
  expect(describeRemark(problems[0], "de")).toMatch(/1\.250.* mehrdeutig/);
  expect(describeRemark(problems[0], "en")).toMatch(/^"1\.250" is ambiguous: .*decimals or thousands/);
  expect((await read(file, "CHF", { decimalMark: "," })).products[0].price).toBe(125_000);
  expect((await read(file, "CHF", { decimalMark: "." })).products[0].price).toBe(125);
});

test("whatever was assumed is said in a note", async () => {
  const { notes } = await read(iconv.encode("name,price,vat,stock\nCafé,15,0.11,4\nTotal,15,,", "windows-1252"), "IDR");
  expect(notes.map(({ code }) => code)).toEqual([
    "read_as_windows_1252",
    "rates_are_fractions",
    "ignored_columns",
    "low_price",
    "total_row",
  ]);
});

test.each(
  [
    ["", "empty_file"],
    ["Beer,5,8.1", "no_header"],
    ["name,net price,VAT\nBeer,5,8.1", "net_price"],
    ["name,stock,VAT\nBeer,5,8.1", "missing_column"],
    ["name,price,Preis,VAT\nBeer,5,6,8.1", "repeated_column"],
    ["name,Price (EUR),VAT\nBeer,5,8.1", "other_currency"],
    ["name,price,VAT\n", "no_products"],
    ["name,price,VAT\nBeer,4,50,8.1", "shifted_row"],
    ["name,price,VAT,category\nBeer,4,50,8.1", "shifted_row"],
    ['name,price,VAT\n"Beer,5,8.1\nWine,7,8.1\nPizza 12",9,2.6', "open_quote"],
    ["name,price,VAT\nBeer,5,8.1\nbeer,6,8.1", "repeated_product"],
    ["name,price,VAT\nBeer,5,8.1\nTotal,9,8.1", "doubtful_total"],
    [`name,price,VAT\n${"x".repeat(121)},5,8.1`, "too_long"],
    [Buffer.concat([Buffer.from("name,price,VAT\nRösti "), Buffer.from([0xe9]), Buffer.from(",5,8.1")]), "broken_text"],
    [Buffer.from("d0cf11e0a1b11ae100003e000300", "hex"), "other_format"],
    [zipSync({ "content.xml": strToU8("<a/>") }), "other_format"],
    [workbook({ List: [HEAD, ["Beer", 5, 8.1]] }).subarray(0, 3000), "damaged_workbook"],
    [workbook({ List: [HEAD, ["Beer", formatted(46_146, "d-mmm"), 8.1]] }), "date"],
    [workbook({ List: [HEAD, ["Beer", { t: "e", v: 7 }, 8.1]] }), "cell_error"],
    [Buffer.alloc(MAX_FILE_BYTES + 1, "a"), "file_too_large"],
    [column("price", Array(MAX_PRODUCTS + 1).fill(1)), "too_many_products"],
  ].map(([file, code]) => [code, file]),
)("a file that cannot be taken names the cause: %s", async (code, file) => {
  expect((await read(file)).problems.map((problem) => problem.code)).toEqual([code]);
});

describe("a workbook", () => {
  test("with two price lists asks which", async () => {
    const file = workbook({ Bar: [HEAD, ["Beer", 5, 8.1]], Grill: [HEAD, ["Sausage", 8, 2.6]] });
    expect(await read(file)).toMatchObject({ problems: [{ code: "several_sheets" }], sheets: ["Bar", "Grill"] });
    expect((await read(file, "CHF", { sheet: "Grill" })).products).toMatchObject([{ name: "Sausage" }]);
  });

  test("that shows 15.000 rupiah and holds 15 is not read as either", async () => {
    const file = workbook({
      List: [HEAD, ["Tea", formatted(15, "0.000"), 11], ["Rice", formatted(35_000, "#,##0"), 11]],
    });
    expect(outcomes(await read(file, "IDR"), "price")).toEqual(["ambiguous_price", 35_000]);
  });

  test("gives a merged category to each of its rows", async () => {
    const sheet = utils.aoa_to_sheet([
      ["category", ...HEAD],
      ["Drinks", "Beer", 5, 8.1],
      [null, "Wine", 7, 8.1],
    ]);
    sheet["!merges"] = [utils.decode_range("A2:A3")];
    expect(outcomes(await read(workbook({ List: sheet })), "category")).toEqual(["Drinks", "Drinks"]);
  });

  test("that unpacks past the limit is refused, whatever sizes it claims", async () => {
    const parts = unzipSync(workbook({ List: [HEAD, ["Beer", 5, 8.1]] }));
    const bomb = Buffer.from(
      zipSync({ "xl/padding.xml": new Uint8Array(MAX_UNPACKED_BYTES + 1), ...parts }, { level: 1 }),
    );
    const UNPACKED_SIZE_AT = 22;
    bomb.writeUInt32LE(100, UNPACKED_SIZE_AT);
    expect((await read(bomb)).problems).toMatchObject([{ code: "unpacks_too_large" }]);
  });
});
