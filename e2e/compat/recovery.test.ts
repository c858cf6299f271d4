import { sharedPostgres, TestBackend } from "@taptill/backend/testing";
import { expect, onTestFinished, test } from "vitest";
import { importReleased } from "./release.ts";

const reason = "Test";

/** A released backend whose card took two office top-ups and a make-whole, all of which a restore then erased. */
async function restoredRelease() {
  const released = await importReleased("@taptill/backend/testing");
  const rig = await released.TestBackend.on(await (await sharedPostgres()).createDatabase("empty"));
  const f = await rig.festival();
  const card = await f.card();
  await f.syncAll();
  const backup = await rig.backUp();
  const sale = f.till.transact(card, "Purchase", 1500, { status: "TerminalConfirmUnknown" });
  const records = () => f.till.replicate(sale, f.till.handover(sale, false));
  await records();
  await f.gate.tap(card);
  for (const amount of [2000, 5000]) await f.admin.topUpCard({ cardId: card.cardId, amount, reason });
  await f.gate.tap(card);
  rig.now += 600;
  await rig.restore(backup);
  await f.admin.declareRestore({ reason });
  await records();

  /** Today's backend takes the database over, and the terminals go on with it. */
  async function update() {
    await rig.backend.close();
    const today = await TestBackend.on(backup);
    onTestFinished(() => today.close());
    today.now = rig.now + 60;
    rig.link.fetch = today.link.fetch;
    const { admin, runJobs } = today.backend;
    const { editionId } = f;
    return {
      admin,
      async settle() {
        for (const terminal of [f.station, f.till, f.gate, f.station, f.till, f.gate]) await terminal.sync();
        await runJobs();
        await f.gate.tap(card);
        const items = await admin.listReviewItems({ editionId, kind: "unmatched_delivery" });
        const { balance } = await admin.getCard({ editionId, cardId: card.cardId });
        return { card: card.balance, account: balance, items: items.map(({ id }) => id) };
      },
    };
  }
  return { f, card, sale, update };
}

test.each(["in the middle of a recovery", "with unmatched deliveries"])(
  "a database that the release left %s gets one item for the card, and swallows no new top-up",
  async (state) => {
    const { f, card, sale, update } = await restoredRelease();
    await f.till.upload(sale.event);
    if (state === "with unmatched deliveries") {
      await f.gate.upload(...card.events);
      await f.syncAll();
      expect(await f.admin.listReviewItems({ kind: "unmatched_delivery" })).toHaveLength(2);
    }
    const { admin, settle } = await update();
    await f.gate.upload(...card.events);
    const { items, ...before } = await settle();
    expect([before, items.length]).toEqual([{ card: 17_000, account: 10_000 }, 1]);

    const topUp = { editionId: f.editionId, cardId: card.cardId, reason };
    await admin.topUpCard({ ...topUp, amount: 5000 });
    expect(await settle()).toEqual({ card: 22_000, account: 15_000, items });
    for (const amount of [2000, 5000]) await admin.topUpCard({ ...topUp, amount, reviewItemId: items[0] });
    expect(await settle()).toEqual({ card: 22_000, account: 22_000, items: [] });
  },
);
