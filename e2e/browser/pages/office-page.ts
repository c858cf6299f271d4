import { readFile } from "node:fs/promises";
import { expect, type Locator, type Page } from "@playwright/test";

type Answers = Readonly<Record<string, string | boolean>>;

/** The back office. Names are in English. */
export class OfficePage {
  readonly page: Page;
  readonly main: Locator;
  readonly dialog: Locator;
  readonly navigation: Locator;

  constructor(page: Page) {
    this.page = page;
    this.main = page.getByRole("main");
    this.dialog = page.getByRole("dialog");
    this.navigation = page.getByRole("navigation");
  }

  /** By the part of the address after the edition, as "cards/000700000001". */
  async open(editionId: number, address: string): Promise<void> {
    await this.page.evaluate((fragment) => location.assign(fragment), `#/${editionId}/${address}`);
    await this.page.locator(`main[data-address="${address}"]`).waitFor();
    await this.loaded();
  }

  async goTo(name: string): Promise<void> {
    const link = this.navigation.getByRole("link", { name });
    await link.click();
    await expect(link).toHaveAttribute("aria-current", "page");
    await this.loaded();
  }

  async follow(name: string | RegExp): Promise<void> {
    await this.main.getByRole("link", { name, exact: true }).first().click();
    await this.main.locator(".back").waitFor();
  }

  async loaded(): Promise<void> {
    await this.main.getByRole("heading", { level: 1 }).waitFor();
  }

  section(name: string): Locator {
    return this.main.getByRole("region", { name, exact: true });
  }

  row(text: string | RegExp, within: Locator = this.main): Locator {
    return within.locator("tbody tr").filter({ hasText: text });
  }

  /** One of the large amounts at the top of a page. */
  figure(label: string): Locator {
    return this.main
      .locator(".figures > div", { has: this.page.getByRole("term").getByText(label, { exact: true }) })
      .locator(".figure");
  }

  async press(name: string, within: Locator = this.main): Promise<void> {
    await within.getByRole("button", { name, exact: true }).click();
  }

  /** By label. A select takes an option's value or label, and a switch or checkbox true or false. */
  async fill(answers: Answers, within: Locator = this.dialog): Promise<void> {
    for (const [label, answer] of Object.entries(answers)) {
      const control = within.getByLabel(label, { exact: true }).or(within.getByRole("switch", { name: label }));
      if (typeof answer === "boolean") await control.setChecked(answer);
      else if (await control.evaluate((element) => element.localName === "select")) await control.selectOption(answer);
      else await control.fill(answer);
    }
  }

  async submit(answers: Answers = {}, within: Locator = this.dialog): Promise<void> {
    await this.fill(answers, within);
    await within.locator("[type=submit]").click();
  }

  /** Opens a dialog with a button, answers it, and waits until it has gone. */
  async act(button: string, answers: Answers = {}, within: Locator = this.main): Promise<void> {
    await this.press(button, within);
    await this.submit(answers);
    await expect(this.dialog).toBeHidden();
  }

  /** For a dialog that ends by showing a secret. */
  async obtain(button: string, answers: Answers = {}, within: Locator = this.main): Promise<string> {
    await this.press(button, within);
    await this.submit(answers);
    const secret = await this.dialog.locator("output").last().innerText();
    await this.press("Done", this.dialog);
    return secret;
  }

  async chooseFile(name: string, buffer: Buffer): Promise<void> {
    const field = this.dialog.locator("[type=file]");
    // Playwright would fill a disabled field, which no user can.
    await expect(field).toBeEnabled();
    await field.setInputFiles({ name, mimeType: "text/csv", buffer });
  }

  async download(button: string, within: Locator = this.main): Promise<Buffer> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(button, within)]);
    return readFile(await download.path());
  }

  /** As the account page would, but with no leaving the page that is open. */
  async prefer(language: string, theme: string): Promise<void> {
    await this.page.evaluate(
      (preferences) => {
        for (const [name, value] of Object.entries(preferences))
          localStorage.setItem(`taptill.office.v1.${name}`, value);
        dispatchEvent(new Event("storage"));
      },
      { language, theme },
    );
    await this.page.locator(`html[lang=${language}][data-theme=${theme}]`).waitFor();
  }
}
