import { startTestPostgres, TestBackend } from "@taptill/backend/testing";
import { findAccessibilityFaults } from "./inspection/accessibility.ts";
import { OfficePage } from "./pages/office-page.ts";
import { expect, test } from "./rig/fixtures.ts";

const reason = "Test";
const undo = [];
test.afterEach(async ({ page }) => {
  await page.goto("about:blank");
  for (const step of undo.splice(0).reverse()) await step();
});

test("after a restore the office books an erased top-up again, accepts another, and puts a held refund back", async ({
  page,
}) => {
  const postgres = await startTestPostgres();
  undo.push(postgres.stop);
  const rig = await TestBackend.on(await postgres.createDatabase());
  undo.push(() => rig.close());
  const f = await rig.festival();
  const [again, gift, refunded] = [await f.card(2000), await f.card(2000), await f.card(2000)];
  await f.admin.requestRefund({ cardId: refunded.cardId, reason });
  await f.gate.tap(refunded);
  await f.syncAll();
  const backup = await rig.backUp();
  for (const card of [again, gift]) {
    await f.admin.topUpCard({ cardId: card.cardId, amount: 5000, reason });
    await f.gate.tap(card);
  }
  rig.now += 600;
  await rig.restore(backup);

  const url = await rig.backend.app.listen({ host: "127.0.0.1", port: 0 });
  const office = new OfficePage(page);
  await page.goto(`${url}/#token=${(await rig.backend.admin.createAdminToken({ name: "Organiser" })).token}`);
  await office.goTo("Recovery");
  await office.act("Declare a restore", { Reason: "Dead laptop" });
  await f.gate.upload(again.newest, gift.newest);
  await f.syncAll([f.station, f.gate]);
  await expect(office.row(/./, office.section("Waiting for these terminals"))).toHaveText([/^pos/]);
  await f.syncAll();
  await expect(office.main).toContainText("2 cards need your decision");
  expect(await findAccessibilityFaults(page)).toEqual([]);

  await office.act("Book the top-up again", { Reason: "Receipt 17" }, office.section(`Card ${again.cardId}`));
  await office.act("Accept", { Outcome: "account", Reason: "Nobody knows" }, office.section(`Card ${gift.cardId}`));
  await expect(office.main).toContainText("No card needs your decision");
  await office.goTo("Refunds");
  await office.main.getByRole("radio", { name: "Check first" }).check();
  await office.act("Put back", { Reason: "Never paid" }, office.row(refunded.cardId));

  const balances = [];
  for (const card of [again, gift, refunded]) {
    await f.gate.tap(card);
    balances.push([card.balance, await f.account(card)]);
  }
  expect(balances).toEqual([
    [7000, 7000],
    [7000, 7000],
    [2000, 2000],
  ]);
});
