import type { Locator, Page } from "@playwright/test";
import type { TrayCard } from "@taptill/terminal";

type Card = Pick<TrayCard, "number">;

export class TrayPanel {
  readonly root: Locator;
  readonly guide: Locator;
  readonly #page: Page;

  constructor(page: Page) {
    this.#page = page;
    this.root = page.locator(".tray");
    this.guide = this.root.locator(".tray-guide");
  }

  card({ number }: Card): Locator {
    return this.root.locator(".tray-card").nth(number - 1);
  }

  /** On the card, then in the books. */
  balances(card: Card): Locator {
    return this.card(card).locator(".tray-balances strong");
  }

  async tap(
    card: Card,
    how: "Tap" | "Pull mid-write" | "Pull at last page" | "Leave on reader" = "Tap",
  ): Promise<void> {
    await this.card(card).click();
    await this.press(how);
  }

  /** Returns once the demo has carried it out. */
  async press(name: string): Promise<void> {
    await Promise.all([
      this.#page.waitForResponse("**/service/tray"),
      this.root.getByRole("button", { name, exact: true }).click(),
    ]);
  }

  async switchTo(name: "Station" | "Gate" | "Till"): Promise<void> {
    const link = this.root.getByRole("link", { name });
    await link.click();
    await link.and(this.#page.locator("[aria-current=page]")).waitFor();
  }

  async toggle(): Promise<void> {
    await this.root.locator("[aria-expanded]").click();
  }
}
