import { execFileSync } from "node:child_process";
import { expect, test } from "../rig/fixtures.ts";

const CARD = { number: 1 };

function hledger(journal, ...command) {
  return execFileSync("hledger", ["--file=-", ...command], { input: journal, encoding: "utf8" });
}

test.describe("in francs", () => {
  test.use({ ownDemo: "CHF" });

  test("a sale made with no network reaches the ledger, and card and books agree", async ({
    demo,
    station,
    gate,
    till,
  }) => {
    const { tray } = station;
    await station.open();
    await station.press("100");
    await station.toggleCheckIn();
    await expect(station.fact("Fee")).toHaveText("CHF 5.00");
    await station.press("Issue card");
    await tray.tap(CARD);
    await station.expectStage("good", "Card issued");
    await expect(tray.balances(CARD)).toHaveText(["95.00", "95.00"]);

    await tray.switchTo("Gate");
    await gate.pass("Check-in", CARD);
    await gate.expectStage("good", "Welcome");

    await tray.switchTo("Till");
    await tray.press("Cut the network");
    await expect(till.status).toContainText("Offline");
    await till.sell(CARD, "Hoodie");
    await expect(till.stage).toContainText("CHF 55.00");
    await expect(till.status).toContainText("1 to sync");
    await expect(tray.balances(CARD)).toHaveText(["40.00", "95.00"]);

    await tray.press("Restore the network");
    await expect(till.status).toContainText("Online");
    await expect(till.status).not.toContainText("to sync");

    await tray.switchTo("Gate");
    await gate.pass("Check-out", CARD);
    await gate.expectStage("good", "Checked out");
    await expect(tray.balances(CARD)).toHaveText(["40.00", "40.00"]);

    const { cardId } = await demo.findCard(({ number }) => number === CARD.number);
    const journal = await (await demo.admin("/export/journal")).text();
    hledger(journal, "check");
    expect(hledger(journal, "balance", "--no-total", "--format=%(account) %(total)").trim().split("\n")).toEqual([
      `customer:${cardId} 40.00 CHF`,
      "fee 5.00 CHF",
      "merchant:Bar 55.00 CHF",
      "topup -100.00 CHF",
    ]);
  });
});

test.describe("in rupiah", () => {
  test.use({ ownDemo: "IDR" });

  test("a newcomer who does what the tray's guide says sees the promise hold", async ({ station, till }) => {
    const { tray } = till;
    await till.open();
    await expect(tray.guide).toContainText("Open the Station");
    await tray.switchTo("Station");
    await expect(tray.guide).toContainText("Issue card");
    await station.press("100,000", "Issue card");
    await tray.press("Tap");
    await expect(tray.guide).toContainText("open the Till");
    await expect(tray.balances(CARD)).toHaveText(["95,000", "95,000"]);
    await tray.switchTo("Till");
    await expect(tray.guide).toContainText("Cut the network");
    await tray.press("Cut the network");
    await expect(tray.guide).toContainText("Pull mid-write");
    await till.checkOut("Nasi goreng");
    await tray.press("Pull mid-write");
    await expect(tray.guide).toContainText("the card again");
    await tray.press("Tap");
    await expect(tray.guide).toContainText("Restore the network");
    await expect(tray.balances(CARD)).toHaveText(["60,000", "95,000"]);
    await tray.press("Restore the network");
    await expect(tray.guide).toContainText("The promise held");
    await expect(tray.balances(CARD)).toHaveText(["60,000", "60,000"]);

    await tray.toggle();
    await expect(tray.guide).toBeHidden();
    await till.press("Settings");
    await till.choose("Indonesia");
    await till.press("Transaksi");
    await expect(till.front.locator(".paper")).toContainText(/Total Rp\s35\.000PPN 11% dari 31\.532 3\.468/);
  });
});
