import { once } from "node:events";
import { createServer } from "node:net";
import { expect, test } from "../rig/fixtures.ts";

test("a receipt with VAT lines reaches screen, system printer and receipt printer, whose fault fails no sale", async ({
  demo,
  till,
  page,
}) => {
  const card = await demo.issueCard(3000);
  let printed = "";
  const printer = createServer((socket) =>
    socket.on("data", (bytes) => {
      printed += bytes.toString("latin1");
    }),
  )
    .listen(0, "127.0.0.1")
    .unref();
  await once(printer, "listening");

  await till.open();
  await till.press("Settings");
  await till.field("Printer address").fill("127.0.0.1");
  await till.field("Port").fill(String(printer.address().port));
  await till.press("Save", "Sell");
  await till.sell(card, "Beer", "Beer", "Fries");
  await till.press("Receipt");
  const paper = till.front.locator(".paper");
  await expect(paper).toContainText("2 × Beer 13.00");
  await expect(paper).toContainText("VAT 2.6% on 6.82 0.18");
  await expect(paper).toContainText("VAT 8.1% on 12.03 0.97");

  await page.evaluate(() => {
    window.print = () => {};
  });
  await till.press("Print…");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".print-sheet")).toContainText("Total CHF 20.00", { useInnerText: true });
  await expect(till.status).toBeHidden();
  await page.emulateMedia({ media: null });

  await till.press("Receipt printer");
  await expect.poll(() => printed).toMatch(/VAT 8\.1% on 12\.03 +0\.97/);
  printer.close();
  await till.press("Receipt printer");
  await expect(page.getByRole("alert")).toContainText("The printer does not answer");
  await till.press("Close");
  await till.sell(card, "Fries");

  await till.press("Done", "Shift");
  await expect(till.fact("2 × Fries")).toHaveText("CHF 14.00");
  await expect(till.fact("2.6% Net")).toHaveText("CHF 13.65");
  await expect(till.fact("2.6% VAT")).toHaveText("CHF 0.35");
  await expect(till.fact("2.6% Gross")).toHaveText("CHF 14.00");
});
