import type { Finding, Reader } from "@taptill/nfc";
import type { Sale } from "@taptill/tx-engine";
import type { DesktopState, DesktopWish } from "../../contract/desktop.ts";
import type { TerminalView } from "../../contract/view.ts";
import type { Device } from "../data/device.ts";
import type { Log } from "../log.ts";
import { encodeDrawerPulse, sendToPrinter } from "../printer.ts";
import { type SupportSources, supportFile } from "./support-file.ts";

const EMULATED: Finding = { check: "readers", ok: true, detail: "The reader is emulated.", advice: null };

/** The desktop app's shell, as the service sees it. */
export interface Desktop {
  /** The listener hears the present state at once, and then every change. */
  watch(listener: (state: DesktopState) => void): void;
  ask(wish: DesktopWish): void;
}

export interface HousekeepingOptions extends SupportSources {
  readonly device: Device;
  readonly reader: Reader;
  readonly log: Log;
  readonly desktop: Desktop | undefined;
}

/** The computer around the terminal: its cash drawer, its desktop, and what a technician asks of it. */
export class Housekeeping {
  view: Pick<TerminalView, "desktop" | "drawerFailed"> = {};
  readonly desktop: Desktop | undefined;
  readonly #options: HousekeepingOptions;
  #changed: () => void = () => {};

  constructor(options: HousekeepingOptions) {
    this.#options = options;
    this.desktop = options.desktop;
    this.desktop?.watch((desktop) => this.#show({ desktop }));
  }

  onChange(listener: () => void): void {
    this.#changed = listener;
  }

  /** No sale waits for the drawer. It is asked only once, because a drawer that opens late opens unwatched. */
  async salesEnded(sales: readonly Sale[]): Promise<void> {
    const { printer } = this.#options.device.settings;
    const movedCash = sales.some(({ status, paymentMethod }) => status === "Committed" && paymentMethod === "cash");
    if (!printer?.drawer || !movedCash) return;
    try {
      await sendToPrinter(printer, encodeDrawerPulse(printer));
      this.#show({ drawerFailed: false });
    } catch (error) {
      this.#options.log.error({ err: error }, "The cash drawer did not open");
      this.#show({ drawerFailed: true });
    }
  }

  async diagnose(): Promise<Finding[]> {
    return (await this.#options.reader.diagnose?.()) ?? [EMULATED];
  }

  async supportFile(view: TerminalView): Promise<string> {
    return supportFile(this.#options, view, await this.diagnose());
  }

  #show(change: Housekeeping["view"]): void {
    this.view = { ...this.view, ...change };
    this.#changed();
  }
}
