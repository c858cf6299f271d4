import pg from "pg";
import { expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";
import { item } from "../../../testing/terminal.ts";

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

test("one list goes into several merchants, with the owner's columns and rate", async () => {
  const { admin, merchantId } = await rig().festival();
  const grill = await admin.createMerchant({ name: "Grill" });
  const sent = { merchantId, file: fileOf("7,Beer,5"), columns: { name: "B", price: "C" }, vatRate: 8.1 };
  expect(await admin.importPriceList({ ...sent, alsoMerchantIds: [grill.id] })).toMatchObject({ added: 2 });
  expect(await admin.listProducts()).toMatchObject(
    [merchantId, grill.id].map((id) => ({ merchantId: id, name: "Beer", price: 500, vatRate: 8.1 })),
  );
});

test.each([
  ["CHF", "comma"],
  ["KWD", "semicolon"],
])("every export imports again, also with twins from the first release: %s, %s", async (currency, separator) => {
  const { admin, merchantId, editionId } = await rig().festival({ currency });
  const grill = await admin.createMerchant({ name: "Grill" });
  const names = ["Total", "Beer", "Twin", '12" pizza; hot, 3', "=1+1", "＋one", "0815", "Drinks"];
  for (const [index, name] of names.entries())
    await admin.createProduct({
      merchantId,
      name,
      price: 1250 + index,
      vatRate: index % 2,
      category: index < 4 ? "A > B, C" : null,
    });
  await admin.createProduct({ merchantId: grill.id, name: "Beer", category: "A > B, C", price: 700, vatRate: 0 });
  const database = new pg.Client(rig().databaseUrl);
  await database.connect();
  await database.query("update products set name = 'Beer' where name = 'Twin' and edition_id = $1", [editionId]);
  await database.end();
  const { token } = await rig().backend.admin.createAdminToken({ name: "export" });
  async function exported(filter) {
    const url = `/api/editions/${editionId}/export/price-list?separator=${separator}${filter}`;
    return fileOf((await rig().backend.app.inject({ url, headers: { authorization: `Bearer ${token}` } })).body);
  }

  const whole = await admin.previewPriceList({ merchantId, file: await exported("") });
  expect([whole.problems, whole.products.at(-1).name]).toEqual([[], "Beer (Grill)"]);
  const before = await admin.listProducts();
  const file = await exported(`&merchantId=${merchantId}`);
  expect(await admin.importPriceList({ merchantId, file, archiveAbsent: true })).toEqual({
    added: 0,
    changed: 1,
    archived: 0,
  });
  expect(await admin.listProducts()).toEqual(before.with(2, { ...before[2], name: "Beer (2)" }));
});

test("a report tells two products of one name apart by their categories", async () => {
  const f = await rig().festival();
  const items = [];
  for (const [index, category] of ["Drinks", "Food"].entries()) {
    const { id } = await f.admin.createProduct({
      merchantId: f.merchantId,
      name: "Special",
      category,
      price: 500,
      vatRate: 0,
    });
    items.push({ ...item(index + 1, "product", 1, 500 - index), productId: id, productName: "Special" });
  }
  await f.till.send(f.till.transact(await f.card(), "Purchase", items));
  expect((await f.admin.getSales()).products.map(({ name }) => name)).toEqual(["Special (Drinks)", "Special (Food)"]);
});
