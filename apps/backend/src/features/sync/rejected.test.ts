import { beforeEach, expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";

const rig = backendForFile();
let f;
let card;

beforeEach(async () => {
  f = await rig().festival();
  card = await f.card();
});

const lose = () => f.admin.declareLost({ assignmentId: f.till.id, reason: "Lost" });

const REJECTED = {
  async "over a lowered limit"() {
    await f.admin.updateEdition({ policy: { singleTxLimit: 2000 } });
    await f.syncAll();
    return f.till.transact(card, "Purchase", 3000);
  },
  async "on the other branch of a fork"() {
    await f.gate.upload(f.gate.write(card.copy(), { kind: "seal" }));
    return f.till.transact(card, "Purchase", 3000);
  },
  async "after a fork"() {
    await f.gate.upload(f.gate.write(card.copy(), { kind: "seal" }));
    f.station.write(card, { kind: "seal" });
    return f.till.transact(card, "Purchase", 3000);
  },
};
const ORDERS = ["relay lose", "lose relay", "relay send lose", "send relay lose relay", "relay relay lose send relay"];

test.each(Object.keys(REJECTED).flatMap((why) => ORDERS.map((order) => [why, order])))(
  "a sale whose event is rejected is booked once: %s; %s",
  async (why, order) => {
    const sale = await REJECTED[why]();
    const steps = { lose, relay: () => f.gate.upload(sale.event), send: () => f.till.send(sale) };
    for (const step of order.split(" ")) await steps[step]();
    await rig().backend.runJobs();
    expect([await f.account(card), await f.states(card)]).toEqual([7000, ["Committed", "Committed"]]);
  },
);

test("after a fork, terminals are asked for every event that they read", async () => {
  const sale = await REJECTED["after a fork"]();
  await f.gate.upload(sale.event);
  expect((await f.gate.info(card)).completeThrough).toBe(0);
});

test("a rejected event reserves nothing on the word of an API client", async () => {
  const sale = await REJECTED["over a lowered limit"]();
  await (await f.apiClient("pos")).upload(sale.event);
  expect(await f.states(card)).toEqual(["Committed"]);
  await f.gate.upload(sale.event);
  expect(await f.states(card)).toEqual(["Committed", "Reserve"]);
});

test("a second event for one sale and one counter is not a second sale", async () => {
  const sale = f.till.transact(card, "Purchase", 3000);
  await f.till.send(sale);
  await f.gate.upload({ ...sale.event, hash: "abcdefabcdef" });
  await lose();
  await rig().backend.runJobs();
  expect(await f.account(card)).toBe(7000);
});
