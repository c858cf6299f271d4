import { expect, test } from "vitest";
import { backendForFile } from "../../../testing/for-file.ts";

const rig = backendForFile();

test("a voucher for a card type reaches each of its active cards once, in steps", async () => {
  const f = await rig().festival();
  const { id: cardTypeId } = await f.admin.createCardType({ name: "Crew" });
  const crew = Array.from({ length: 502 }, () => f.station.issue());
  const act = { kind: "issue", time: rig().now, operatorId: null, cardTypeId, replaces: null };
  await f.station.replicate(...crew.map(({ cardId, newest }) => ({ ...act, cardId, uid: newest.uid })));
  await f.station.upload(...crew.map((card) => card.newest));
  const guest = await f.card();
  await f.admin.blockCard({ cardId: crew[0].cardId, reason: "Lost" });

  const first = await f.admin.grantVouchers({ cardTypeId, name: "Meal" });
  expect(first).toMatchObject({ granted: 500, hadIt: 0 });
  expect(await f.admin.grantVouchers({ cardTypeId, name: "Meal", after: first.next })).toMatchObject({
    granted: 1,
    next: null,
  });
  expect(await f.admin.grantVouchers({ cardTypeId, name: "Meal" })).toMatchObject({ granted: 0, hadIt: 500 });
  await f.till.sync();
  const counts = [crew[0], crew[1], crew[501], guest].map(({ cardId }) => f.till.snapshot.get(cardId).vouchers.length);
  expect(counts).toEqual([0, 1, 1, 0]);
});

test("a card is found by a part of its id or its UID, in its own edition only", async () => {
  const [f, other] = [await rig().festival(), await rig().festival()];
  const [card] = [await f.card(), await f.card(0)];
  const found = async (admin, filter) => (await admin.searchCards(filter)).map(({ cardId }) => cardId);
  for (const filter of [
    { digits: card.cardId.slice(2) },
    { digits: card.newest.uid.slice(3) },
    { only: "with_money" },
  ]) {
    expect([await found(f.admin, filter), await found(other.admin, filter)]).toEqual([[card.cardId], []]);
  }
});
