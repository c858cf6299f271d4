import { join } from "node:path";
import type { Browser } from "@playwright/test";
import { CustomerPage } from "../browser/pages/customer-page.ts";
import { Demo } from "../browser/rig/demo.ts";

/** The customer page's pictures. They take a demo of their own, since the refund waits for every terminal to sync. */
export async function shootCustomerPage(browser: Browser, folder: string): Promise<void> {
  const demo = await Demo.start("CHF");
  try {
    const page = await browser.newPage({ viewport: { width: 390, height: 844 }, reducedMotion: "reduce" });
    const customer = new CustomerPage(page);
    const shoot = async (name: string): Promise<void> => {
      await page.mouse.move(0, 0);
      await page.screenshot({ path: join(folder, `customer-${name}.png`) });
    };

    const { uid } = await demo.issueCard(2500);
    const station = demo.service("station");
    await station.tray({ action: "tap", uid });
    const link = (await station.frame()).view.card?.link ?? "";
    const till = demo.service("pos");
    for (const { id, name } of (await till.frame()).view.assignment?.products ?? []) {
      if (name === "Beer" || name === "Raclette") await till.command("addProduct", { productId: id });
    }
    await till.command("pay", {});
    await till.tray({ action: "tap", uid });
    await customer.open(link);
    await customer.history.getByText("Raclette").waitFor();

    await customer.fillTopUp("50", { below: "10" });
    await shoot("top-up");
    await customer.dialog.getByRole("switch").click();
    await customer.goToCheckout();
    await customer.answerCheckout();
    await customer.notice("is waiting").waitFor();
    await shoot("balance");

    await page.emulateMedia({ colorScheme: "dark" });
    await customer.refund();
    await customer.refunds.getByText("Paid", { exact: true }).waitFor({ timeout: 120_000 });
    await shoot("refund");
    await page.close();
  } finally {
    await demo.process.stop();
  }
}
