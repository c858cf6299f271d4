import { getTableColumns, is } from "drizzle-orm";
import { getTableConfig, PgTable } from "drizzle-orm/pg-core";
import { expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";
import * as schema from "../../store/schema/index.ts";
import { COPIED, kindNamedBy } from "./copy.ts";

const rig = backendForFile();

test("the copy knows every table of the set-up, and what each of its id columns names", () => {
  const tables = Object.values(schema).filter((table) => is(table, PgTable));
  const named = tables.filter((table) =>
    ["editionId", "name", "archived"].every((key) => key in getTableColumns(table)),
  );
  expect(
    named.filter((table) => !Object.values(COPIED).includes(table)).map((table) => getTableConfig(table).name),
  ).toEqual([]);
  for (const table of named) {
    const columns = Object.entries(getTableColumns(table));
    for (const [key] of columns) kindNamedBy(key);
    for (const {
      columns: [from],
      foreignTable,
    } of getTableConfig(table).foreignKeys.map((key) => key.reference())) {
      const [key] = columns.find(([, column]) => column.name === from.name);
      expect(COPIED[kindNamedBy(key)] ?? schema.editions, key).toBe(foreignTable);
    }
  }
});

test("a copy has the same set-up under new ids and keys, and none of the money or terminals", async () => {
  const f = await rig().festival({ language: "fr", policy: { requireCheckIn: false } });
  const { admin, merchantId } = f;
  const zone = await admin.createZone({ name: "Backstage" });
  await admin.createCardType({ name: "Crew", zoneIds: [zone.id] });
  const gate = await admin.createPosition({ name: "Door", role: "gate", zoneId: zone.id });
  await admin.createProduct({ merchantId, name: "Cup", price: 200, vatRate: 0, deposit: true });
  await admin.createOperator({ name: "Ada", pin: "4711", merchantIds: [merchantId], positionIds: [gate.id] });
  await admin.updatePosition({ id: gate.id, archived: true });
  await f.card();
  await admin.updateEdition({ closed: true });

  const sent = { name: "Next", operators: true, requestId: "once" };
  const copy = await admin.copyEdition(sent);
  expect((await admin.copyEdition(sent)).id).toBe(copy.id);
  const { policy, epoch } = await admin.getEdition();
  expect(copy).toMatchObject({ name: "Next", language: "fr", closed: false, policy });
  expect(copy.epoch).not.toBe(epoch);

  /** With each id replaced by the name that it has in its own edition. */
  async function setUpOf(editionId) {
    const lists = {};
    for (const kind of Object.keys(COPIED))
      lists[kind] = await admin[`list${kind[0].toUpperCase()}${kind.slice(1)}s`]({ editionId });
    const nameOf = (kind, id) => id && lists[kind].find((row) => row.id === id).name;
    return JSON.stringify(lists, (key, value) => {
      const kind = kindNamedBy(key);
      return key === "id" ? undefined : kind ? [value].flat().map((id) => nameOf(kind, id)) : value;
    });
  }
  expect(await setUpOf(copy.id)).toBe(await setUpOf(f.editionId));
  expect(await admin.listAssignments({ editionId: copy.id })).toEqual([]);
  expect(await admin.listTransactions({ editionId: copy.id })).toEqual([]);
  expect(await admin.listOperators({ editionId: (await admin.copyEdition({ name: "Bare" })).id })).toEqual([]);
});
