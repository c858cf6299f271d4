import { expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";

const rig = backendForFile();
const namesOf = (rows) => rows.map(({ name }) => name);

test("merchants and positions are made in batches, with names that go on where the last batch ended", async () => {
  const { admin, merchantId } = await rig().festival();
  const made = await admin.createMerchants({ names: ["Grill", "bar", "GRILL"] });
  expect(namesOf(made)).toEqual(["Grill"]);
  const tills = { role: "pos", merchantIds: [merchantId, made[0].id] };
  expect(namesOf(await admin.createPositions({ ...tills, count: 1 }))).toEqual(["Bar 1", "Grill 1"]);
  expect(namesOf(await admin.createPositions({ ...tills, count: 2 }))).toEqual([
    "Bar 2",
    "Bar 3",
    "Grill 2",
    "Grill 3",
  ]);
  await expect(admin.createPositions({ ...tills, count: 251 })).rejects.toMatchObject({ field: "count" });
  await expect(admin.createPositions({ role: "pos", count: 1 })).rejects.toMatchObject({ field: "merchantIds" });
});

test("two products on sale in one category cannot have one name, however the second comes about", async () => {
  const { admin, merchantId } = await rig().festival();
  const add = (name, category) => admin.createProduct({ merchantId, name, category, price: 500, vatRate: 0 });
  const taken = { status: 409, field: "name" };
  const [first, food, wine] = [
    await add("House special", "Drinks"),
    await add("House special", "Food"),
    await add("Wine", "Drinks"),
  ];
  await expect(add("house  SPECIAL", "drinks")).rejects.toMatchObject(taken);
  await expect(admin.updateProduct({ id: food.id, category: "Drinks" })).rejects.toMatchObject(taken);
  await expect(admin.updateProduct({ id: wine.id, name: "House special" })).rejects.toMatchObject(taken);
  await admin.updateProduct({ id: first.id, name: "House Special", price: 600 });
  await admin.updateProduct({ id: first.id, archived: true });
  await add("House special", "Drinks");
  await expect(admin.updateProduct({ id: first.id, archived: false })).rejects.toMatchObject(taken);
});
