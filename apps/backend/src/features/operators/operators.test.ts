import { verifyPin } from "@taptill/protocol/pin";
import { expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";

const rig = backendForFile();
const fileOf = (...lines) => Buffer.from(lines.join("\n")).toString("base64");

async function crewOf(terminal) {
  await terminal.sync();
  return terminal.settings.operators.map(({ name }) => name);
}

test("imported operators get PINs that work, only where they may work, and keep them at the next import", async () => {
  const f = await rig().festival();
  const gates = await f.admin.createPositions({ role: "gate", name: "Tor", count: 2 });
  const file = fileOf(
    "Name;Vorname;Rolle;Einsatzort;PIN",
    "Amsel;Ada;Barkeeper;bar;",
    "Buche;Ben;Supervisor;station, Tor;",
    "Cord;Cem;;;0042",
  );
  const { added, pins } = await f.admin.importOperators({ file });
  expect([added, ...pins.map(({ name, pin }) => [name, pin.length])]).toEqual([3, ["Ada Amsel", 4], ["Ben Buche", 6]]);
  expect((await f.admin.listOperators())[1]).toMatchObject({
    supervisor: true,
    positionIds: [f.station.settings.position.id, ...gates.map(({ id }) => id)],
  });
  expect(await crewOf(f.station)).toEqual(["Ben Buche", "Cem Cord"]);

  const moved = fileOf("Name,Supervisor", "ada amsel,yes", "Cem Cord,");
  expect(await f.admin.importOperators({ file: moved })).toEqual({ added: 0, changed: 1, pins: [] });
  expect(await crewOf(f.till)).toEqual(["ada amsel", "Cem Cord"]);
  const [ada, cem] = f.till.settings.operators;
  expect([await verifyPin(pins[0].pin, ada.pinHash), await verifyPin("0042", cem.pinHash)]).toEqual([true, true]);

  const [renewed] = await f.admin.renewPins({ operatorIds: [ada.id] });
  await f.till.sync();
  expect(await verifyPin(renewed.pin, f.till.settings.operators[0].pinHash)).toBe(true);
  const record = await f.admin.listAdminActions({ limit: 1000 });
  const secret = record.filter(({ action }) => ["importOperators", "renewPins"].includes(action));
  expect(secret.map(({ result }) => result)).toEqual([null, null, null]);
});

test("a list with a twin, an unknown place, a short PIN or an unclear role imports nobody", async () => {
  const { admin } = await rig().festival();
  const file = fileOf("Name,Works at,PIN,Supervisor", "Ada,Bar,,", "ADA,Bar,,", "Ben,Bra,,", "Cem,,42,", "Dora,,,Ada");
  expect((await admin.previewOperators({ file })).problems.map(({ row, code }) => [row, code])).toEqual([
    [3, "repeated_operator"],
    [4, "unknown_place"],
    [5, "not_a_pin"],
    [6, "not_a_role"],
  ]);
  await expect(admin.importOperators({ file })).rejects.toMatchObject({ status: 422 });
  expect(await admin.listOperators()).toEqual([]);
});

test("a list with no header loses nobody, though a role in it is also a title", async () => {
  const { admin } = await rig().festival();
  const namesIn = async (input) => (await admin.previewOperators(input)).operators.map(({ name }) => name);
  expect(await namesIn({ file: fileOf("Ada", "Ben") })).toEqual(["Ada", "Ben"]);
  const file = fileOf("Ada,Supervisor", "Ben,Volunteer", "Cem,Volunteer");
  expect(await namesIn({ file, columns: { name: "A", supervisor: "B" } })).toEqual(["Ada", "Ben", "Cem"]);
});

test("no position is left without a sign-in or a supervisor, and twins are told apart", async () => {
  const f = await rig().festival();
  const atTheBar = { pin: "4711", merchantIds: [f.merchantId] };
  await f.admin.createOperator({ name: "Ada", ...atTheBar });
  await f.admin.createOperator({ name: "Ada", ...atTheBar });
  expect(await crewOf(f.gate)).toEqual(["Ada", "Ada (2)"]);
  await f.admin.createOperator({ name: "Sam", supervisor: true, ...atTheBar });
  expect(await crewOf(f.gate)).toEqual(["Sam"]);
  const other = await rig().festival();
  await expect(other.admin.createOperator({ name: "Eve", ...atTheBar })).rejects.toMatchObject({
    field: "merchantIds",
  });
});
