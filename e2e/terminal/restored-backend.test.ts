import { expect, test } from "vitest";
import { Venue } from "./venue.ts";

const venue = new Venue();
const known = (counter = venue.till) => counter.assignments.current.cards.knowledge(venue.cardId);
const status = async () => (await info()).status;
const info = async () => {
  const { cards } = await venue.festival.gate.sync({ cursor: null, backlog: 1 });
  return cards.find(({ cardId }) => cardId === venue.cardId);
};
const erased = async () => (await venue.festival.review()).filter((item) => item.endsWith("block_erased"));

async function office(act, more = {}) {
  venue.backend.now += 60;
  await venue.festival.admin[act]({ cardId: venue.cardId, reason: "Test", ...more });
}
const block = () => office("blockCard", { status: "BLOCKED_FRAUD" });
const unblock = () => office("unblockCard");

async function restore(backup) {
  venue.backend.now += 60;
  await venue.backend.restore(backup);
}

test.each([
  ["never blocked", false, false],
  ["unblocked earlier", true, false],
  ["unblocked earlier, with a crash at every step", true, true],
])("an erased block holds at every step, is reported, and can be lifted: %s", async (_, unblocked, crashes) => {
  const { till } = venue;
  if (unblocked) await block().then(unblock);
  const backup = await venue.backend.backUp();
  await block();
  await till.sync();
  await restore(backup);

  const emptyReports = [];
  const { epoch } = till.assignments.current.meta.require("sync");
  till.meddle = async (post, send) => {
    const { backlog, mark } = JSON.parse(post.body);
    expect(known().blockedAs).toBe("BLOCKED_FRAUD");
    if (backlog === 0 && mark.epoch !== epoch) emptyReports.push(await status());
    return send(post);
  };
  for (let step = 0; step < 4; step++) {
    await till.syncStep();
    if (crashes) till.crash();
    if (crashes) till.start();
    expect(known().blockedAs).toBe("BLOCKED_FRAUD");
  }
  expect([new Set(emptyReports), await erased()]).toEqual([
    new Set(["BLOCKED_FRAUD"]),
    ["backend_restored block_erased"],
  ]);

  till.meddle = (post, send) => send(post);
  await unblock();
  await venue.sync();
  expect(await till.sell(venue.card, 100)).toMatchObject({ outcome: { kind: "done" } });
});

test("a block that the backup has is no news", async () => {
  await block();
  const backup = await venue.backend.backUp();
  await venue.sync();
  await restore(backup);
  await venue.sync();
  expect([known().blockedAs, await erased()]).toEqual(["BLOCKED_FRAUD", []]);
});

test("a stale block gives way to an unblock that the backup has", async () => {
  await block();
  await venue.till.sync();
  await unblock();
  const backup = await venue.backend.backUp();
  await venue.station.sync();
  await restore(backup);
  await venue.station.sync();
  await venue.till.sync();
  expect([known().blockedAs, await status(), await erased()]).toEqual([null, "ACTIVE", []]);
});

test.each([false, true])(
  "the online answer of a backend that has not noticed its restore lifts no block (unblocked earlier: %s)",
  async (unblocked) => {
    const { till } = venue;
    if (unblocked) await block().then(unblock);
    const backup = await venue.backend.backUp();
    await block();
    await till.sync();
    await restore(backup);
    // These take the card's version past the one that the till knows.
    for (const amount of [1, 2, 3]) await office("topUpCard", { amount });
    till.calls.length = 0;
    expect(await till.sell(venue.card, 100)).toMatchObject({ outcome: { kind: "refused" } });
    expect([till.calls.includes("/api/card-info"), known().blockedAs]).toEqual([true, "BLOCKED_FRAUD"]);
  },
);

test("deliveries go, and the newest known counter stays", async () => {
  const { till, station, card } = venue;
  const backup = await venue.backend.backUp();
  await station.do("topUp", { paid: 500, method: "cash" });
  await station.tap(card);
  await office("topUpCard", { amount: 5000 });
  await venue.sync();
  const before = known();
  await restore(backup);
  await till.sync();
  expect([before.info.deliveries.length, known().info.deliveries]).toEqual([1, []]);
  expect(known().info.newest.event.counter).toBeLessThan(before.newest.event.counter);
  expect(known().newest).toEqual(before.newest);
});

test("a card whose replacement was erased stays retired, until a manager unblocks it", async () => {
  const { till, station } = venue;
  await station.newCard(1);
  const newCardId = station.view.card.cardId;
  await venue.sync();
  const backup = await venue.backend.backUp();
  await office("replaceCard", { newCardId });
  await till.sync();
  await restore(backup);
  await till.sync();
  expect([known().retired, await status()]).toEqual([true, "BLOCKED_ADMIN"]);
  await unblock();
  await till.sync();
  expect(known()).toMatchObject({ retired: false, blockedAs: null });
});

test("a terminal that enrols anew in the new epoch keeps its blocks, and reports them", async () => {
  const { till } = venue;
  const backup = await venue.backend.backUp();
  await block();
  await venue.sync();
  await restore(backup);
  await venue.festival.admin.declareRestore({ reason: "Test" });
  await till.enrol(venue.festival, "pos");
  expect([known().blockedAs, await status()]).toEqual(["BLOCKED_FRAUD", "BLOCKED_FRAUD"]);
});
