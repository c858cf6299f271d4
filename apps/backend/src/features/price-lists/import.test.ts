import { expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";

const rig = backendForFile();
const fileOf = (text) => Buffer.from(text).toString("base64");

test("a list with one bad row imports nothing", async () => {
  const { admin, merchantId } = await rig().festival();
  const file = fileOf("name,price,VAT\nBeer,5,8.1\nWine,ask,8.1");
  expect((await admin.previewPriceList({ merchantId, file })).problems).toMatchObject([{ row: 3, column: "price" }]);
  await expect(admin.importPriceList({ merchantId, file })).rejects.toThrow('Row 3: "ask" is not a number.');
  expect(await admin.listProducts()).toEqual([]);
});

test("a second import updates products in place, as its preview said, and reaches the till", async () => {
  const f = await rig().festival();
  const { admin, merchantId } = f;
  await admin.importPriceList({
    merchantId,
    file: fileOf("name,price,VAT,category\nBeer,5,8.1,Drinks\nCup,2,0,Other\nSoup,9,2.6,Food"),
  });
  const [beer, cup] = await admin.listProducts();
  await admin.updateProduct({ id: cup.id, deposit: true });

  const file = fileOf("name,price,VAT\nBEER,5.50,8.1\nCup,2,0\nWine,7,8.1");
  expect(await admin.previewPriceList({ merchantId, file })).toMatchObject({
    products: [{ change: "changed", formerPrice: 500 }, { change: "same" }, { change: "new" }],
    absent: ["Soup"],
  });
  expect(await admin.importPriceList({ merchantId, file, archiveAbsent: true })).toEqual({
    added: 1,
    changed: 1,
    archived: 1,
  });
  expect(await admin.importPriceList({ merchantId, file })).toEqual({ added: 0, changed: 0, archived: 0 });
  await f.till.sync();
  expect(f.till.settings.products.toSorted((a, b) => a.id - b.id)).toMatchObject([
    { id: beer.id, name: "BEER", price: 550, category: "Drinks" },
    { id: cup.id, deposit: true },
    { name: "Wine", price: 700 },
  ]);
  const record = JSON.stringify(await admin.listAdminActions({ limit: 1000 }));
  expect([record.includes("importPriceList"), record.includes("previewPriceList"), record.includes(file)]).toEqual([
    true,
    false,
    false,
  ]);
});

test("a list cannot be imported for another edition's merchant", async () => {
  const [f, other] = [await rig().festival(), await rig().festival()];
  const sent = { merchantId: other.merchantId, file: fileOf("name,price,VAT\nBeer,5,8.1") };
  await expect(f.admin.importPriceList(sent)).rejects.toMatchObject({ field: "merchantId" });
});
