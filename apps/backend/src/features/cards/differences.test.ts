import { beforeEach, expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";

const rig = backendForFile();
let f;
let card;

beforeEach(async () => {
  f = await rig().festival();
  card = await f.card();
});

async function differences() {
  const items = await f.admin.listReviewItems({ kind: "card_differs" });
  return items.flatMap(({ findings }) => findings.map(({ evidence }) => `${evidence.reason} ${evidence.amount}`));
}

test("a sale that no terminal can bring any more goes to review, which ends if it turns up after all", async () => {
  const offline = await f.enrol("pos");
  const missing = offline.transact(card, "Purchase", 1200);
  await f.till.send(f.till.transact(card, "Purchase", 300));
  await f.syncAll();
  expect(await differences()).toEqual([]);

  await f.admin.declareLost({ assignmentId: offline.id, reason: "Fell into the lake" });
  await f.syncAll();
  await f.syncAll();
  expect(await differences()).toEqual(["events_missing -1200"]);

  await offline.send(missing);
  await f.syncAll();
  expect(await differences()).toEqual([]);
});

test("the loss from a restored card image is reported with its amount", async () => {
  const restored = card.copy();
  await f.till.send(f.till.transact(card, "Purchase", 4000));
  await f.till.send(f.till.transact(restored, "Purchase", 100), f.till.transact(restored, "Purchase", 200));
  await f.syncAll();
  expect(await differences()).toEqual(["forked 4000"]);
});

test("money that a wiped card never received becomes a refund that can be paid", async () => {
  await f.till.send(f.till.transact(card, "Purchase", 10_000));
  await f.admin.topUpCard({ cardId: card.cardId, amount: 700, reason: "Gift" });
  await f.station.replicate({ kind: "wipe", time: rig().now, operatorId: null, cardId: card.cardId });
  await f.syncAll();
  await f.syncAll();
  expect(await f.admin.listRefunds()).toMatchObject([{ status: "payable", amount: 700 }]);
  expect([await f.account(card), await f.review()]).toEqual([0, ["undeliverable card_wiped"]]);
});

test("what a wiped card spent at a lost till is not refunded, and goes to review", async () => {
  f.till.transact(card, "Purchase", 10_000);
  await f.station.upload(f.station.write(card, { kind: "seal" }));
  await f.station.replicate({ kind: "wipe", time: rig().now, operatorId: null, cardId: card.cardId });
  await f.syncAll();
  expect([await f.admin.listRefunds(), await differences()]).toEqual([[], ["card_wiped -10000"]]);
});
