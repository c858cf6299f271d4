import { expect, type Locator, type Page } from "@playwright/test";
import type { TerminalView } from "@taptill/terminal";
import { PINS } from "../rig/demo.ts";
import type { ServiceClient } from "../rig/service-client.ts";
import { TrayPanel } from "./tray-panel.ts";

type Tone = "brand" | "good" | "warn" | "bad" | "doubt" | "neutral";

/** What every role's screen has. */
export class TerminalPage {
  readonly page: Page;
  readonly service: ServiceClient;
  readonly tray: TrayPanel;
  readonly status: Locator;
  /** The prompt or the result. */
  readonly stage: Locator;
  /** The product, less whatever a dialog has covered. */
  readonly front: Locator;

  constructor(page: Page, service: ServiceClient) {
    this.page = page;
    this.service = service;
    this.tray = new TrayPanel(page);
    this.status = page.getByRole("banner");
    this.stage = page.locator(".stage");
    this.front = page.locator(".dialog-host > :not([inert])");
  }

  async open(): Promise<void> {
    await this.page.goto(this.service.url);
    await this.status.waitFor();
  }

  button(name: string | RegExp): Locator {
    return this.front.getByRole("button", { name, exact: true });
  }

  async press(...names: (string | RegExp)[]): Promise<void> {
    for (const name of names) await this.button(name).click();
  }

  field(label: string | RegExp): Locator {
    return this.front.getByRole("textbox", { name: label });
  }

  async choose(name: string): Promise<void> {
    const option = this.front.getByRole("radio", { name, exact: true });
    await option.click();
    await expect(option).toBeChecked();
  }

  /** The value that stands beside a label. */
  fact(label: string): Locator {
    return this.front.locator(".fact", { has: this.page.getByText(label, { exact: true }) }).locator("dd");
  }

  async expectStage(tone: Tone, title: string): Promise<void> {
    await expect(this.stage.getByRole("heading")).toHaveText(title);
    await expect(this.stage).toHaveAttribute("data-tone", tone);
  }

  async enterPin(name: keyof typeof PINS, pin: string = PINS[name]): Promise<void> {
    await this.press(new RegExp(`^${name}`));
    await this.page.keyboard.type(pin);
    await Promise.all([this.page.waitForResponse("**/service/commands/*"), this.page.keyboard.press("Enter")]);
  }

  /** The pitches played since the last call. */
  takeNotes(): Promise<number[]> {
    return this.page.evaluate(() => window.instruments.notes.splice(0));
  }

  releaseCountdowns(): Promise<void> {
    return this.page.evaluate(() => window.instruments.releaseCountdowns());
  }

  stageView(view: Partial<TerminalView>): Promise<void> {
    return this.page.evaluate((parts) => window.instruments.stage(parts), view);
  }
}
