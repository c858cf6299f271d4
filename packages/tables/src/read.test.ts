import { utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { cellOf, codeOf, LONG_LIST, readTable, title } from "./index.ts";

const CODES = { titles: { code: [title("barcode")] }, choosable: ["code"], required: [["code"]], limits: LONG_LIST };

function readCodes(file, layout = CODES) {
  return readTable(Buffer.from(file), layout, {}, (table) => {
    const column = table.only("code");
    return table.body.map((row) => codeOf(cellOf(row, column)));
  });
}

test("a code keeps its leading zeros, in CSV and in a workbook", async () => {
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.aoa_to_sheet([["Barcode"], ["0042"], [{ t: "n", v: 7, z: "0000" }]]));
  for (const file of ['Barcode\n0042\n="0007"', write(book, { type: "buffer", bookType: "xlsx" })])
    expect((await readCodes(file)).items).toEqual(["0042", "0007"]);
});

test("a list of 200,000 rows is read whole, and one past its layout's limit is refused", async () => {
  const file = `Barcode\n${Array.from({ length: 200_000 }, (_, n) => `0${n}`).join("\n")}`;
  const { items } = await readCodes(file);
  expect([items.length, items.at(-1)]).toEqual([200_000, "0199999"]);
  const short = { ...CODES, limits: { ...LONG_LIST, rows: 300 } };
  expect((await readCodes(file, short)).problems).toMatchObject([{ code: "too_many_rows" }]);
});
