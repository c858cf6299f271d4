import { readFileSync } from "node:fs";
import { join } from "node:path";
import { app, type BrowserWindow } from "electron";
import type { DesktopState, DesktopWish } from "../contract/desktop.ts";
import { replaceFile } from "../service/data/files.ts";
import type { Autostart } from "./autostart.ts";
import { CustomerDisplay } from "./customer-display.ts";
import { tellPage } from "./window.ts";

const FORMAT = 1;

interface Choices {
  readonly kiosk: boolean;
  readonly customerDisplay: boolean;
  readonly screenId: number | null;
}

/** A missing or spoilt file costs three switches, which is no reason to keep a till from selling. */
function readChoices(path: string): Choices {
  try {
    const { kiosk, customerDisplay, screenId } = JSON.parse(readFileSync(path, "utf8"));
    return {
      kiosk: kiosk === true,
      customerDisplay: customerDisplay === true,
      screenId: typeof screenId === "number" ? screenId : null,
    };
  } catch {
    return { kiosk: false, customerDisplay: false, screenId: null };
  }
}

export interface DesktopOptions {
  readonly dataDir: string;
  readonly window: BrowserWindow;
  /** From the command line. It overrides the stored choice. */
  readonly kiosk: boolean;
  readonly autostart: Autostart | null;
  readonly onChange: (state: DesktopState) => void;
}

/** Kiosk mode, the start at sign-in and the customer display. The service decides who may change them. */
export class Desktop {
  readonly #options: DesktopOptions;
  readonly #path: string;
  readonly #display: CustomerDisplay;
  #choices: Choices;
  #serviceUrl: string | null = null;
  #quitting = false;

  constructor(options: DesktopOptions) {
    const { window, dataDir } = options;
    this.#options = options;
    this.#path = join(dataDir, "desktop.json");
    const stored = readChoices(this.#path);
    this.#choices = { ...stored, kiosk: stored.kiosk || options.kiosk };
    this.#display = new CustomerDisplay({
      main: window,
      screenId: () => this.#choices.screenId,
      onMoved: (screenId) => this.#attempt(() => this.#choose({ screenId })),
      onClosed: () => this.#quitting || this.#attempt(() => this.#choose({ customerDisplay: false })),
    });
    // A shutdown or a sign-out comes this way, and is never held up.
    app.on("before-quit", () => (this.#quitting = true));
    window.on("close", (event) => {
      // With no service, nobody could check a supervisor's PIN.
      if (this.#quitting || !this.#choices.kiosk || this.#serviceUrl === null) return;
      event.preventDefault();
      tellPage(window.webContents, "taptill-close", null);
    });
    this.#attempt(() => window.setKiosk(this.#choices.kiosk));
  }

  /** Null while the service cannot start. */
  serviceAt(url: string | null): void {
    this.#serviceUrl = url;
    if (url !== null && this.#choices.customerDisplay) this.#display.show(url);
  }

  grant(wish: DesktopWish): void {
    const { window, autostart } = this.#options;
    const on = wish.endsWith("_on");
    if (wish === "quit") app.quit();
    else if (wish === "kiosk_on" || wish === "kiosk_off") {
      window.setKiosk(on);
      this.#attempt(() => this.#choose({ kiosk: on }));
    } else if (wish === "display_on" || wish === "display_off") {
      this.#attempt(() => this.#choose({ customerDisplay: on }));
      if (on) this.serviceAt(this.#serviceUrl);
      else this.#display.close();
    } else {
      this.#attempt(() => {
        // The start at sign-in has no `--kiosk`, and goes by what is stored.
        this.#choose({});
        autostart?.set(on);
        if (autostart?.isOn() !== on) throw new Error("The system has not changed its list of programs to start.");
      });
    }
  }

  #choose(change: Partial<Choices>): void {
    this.#choices = { ...this.#choices, ...change };
    replaceFile(this.#path, `${JSON.stringify({ format: FORMAT, ...this.#choices }, null, 2)}\n`);
  }

  #attempt(change: () => void): void {
    let problem: string | null = null;
    try {
      change();
    } catch (error) {
      problem = error instanceof Error ? error.message : String(error);
    }
    const { kiosk, customerDisplay } = this.#choices;
    this.#options.onChange({
      kiosk,
      customerDisplay,
      startsAtSignIn: this.#options.autostart?.isOn() ?? null,
      problem,
    });
  }
}
