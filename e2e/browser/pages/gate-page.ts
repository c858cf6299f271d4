import type { TrayCard } from "@taptill/terminal";
import { TerminalPage } from "./terminal-page.ts";

export class GatePage extends TerminalPage {
  async pass(mode: "Check-in" | "Check-out" | "Access", card: Pick<TrayCard, "number">): Promise<void> {
    await this.choose(mode);
    await this.tray.tap(card);
  }
}
