import type { Locator } from "@playwright/test";
import type { TrayCard } from "@taptill/terminal";
import { TerminalPage } from "./terminal-page.ts";

export class TillPage extends TerminalPage {
  get tiles(): Locator {
    return this.page.locator(".tile:not(.tile-return)");
  }

  get basket(): Locator {
    return this.page.getByRole("region", { name: "Basket" });
  }

  async add(...products: string[]): Promise<void> {
    for (const product of products) await this.tiles.filter({ hasText: product }).click();
  }

  async checkOut(...products: string[]): Promise<void> {
    await this.add(...products);
    await this.press("Pay");
  }

  async sell(card: TrayCard, ...products: string[]): Promise<void> {
    await this.checkOut(...products);
    await this.tray.tap(card);
    await this.expectStage("good", "Paid");
  }

  async openDisplay(): Promise<TerminalPage> {
    await this.press("Settings");
    const [popup] = await Promise.all([this.page.waitForEvent("popup"), this.press("Open customer display")]);
    await this.press("Sell");
    return new TerminalPage(popup, this.service);
  }
}
