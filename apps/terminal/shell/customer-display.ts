import { type BrowserWindow, screen } from "electron";
import { DISPLAY_PATH } from "./navigation.ts";
import { newWindow, watchUntouched } from "./window.ts";

const WINDOWED = { width: 1024, height: 600 };

export interface DisplayOptions {
  /** The operator's window. The customer's never fills the same screen. */
  readonly main: BrowserWindow;
  /** The screen that it was last moved to. */
  readonly screenId: () => number | null;
  readonly onMoved: (screenId: number) => void;
  readonly onClosed: () => void;
}

/** The customer's window. It fills a second screen where there is one, and follows the service to a new address. */
export class CustomerDisplay {
  readonly #options: DisplayOptions;
  #window: BrowserWindow | null = null;
  #shown = "";

  constructor(options: DisplayOptions) {
    this.#options = options;
    screen.on("display-added", () => this.#place());
    screen.on("display-removed", () => this.#place());
  }

  show(serviceUrl: string): void {
    const url = new URL(serviceUrl);
    url.pathname = DISPLAY_PATH;
    if (this.#window === null) this.#open();
    if (url.href !== this.#shown) this.#window?.loadURL(url.href).catch(() => {});
    this.#shown = url.href;
  }

  close(): void {
    this.#window?.destroy();
  }

  #open(): void {
    const window = newWindow({ ...WINDOWED, show: false });
    this.#window = window;
    watchUntouched(window.webContents);
    // Linux has no `moved`.
    window.on("move", () => this.#noteScreen(window));
    window.on("close", this.#options.onClosed);
    window.on("closed", () => {
      this.#window = null;
      this.#shown = "";
    });
    window.showInactive();
    this.#place();
  }

  /** When its screen is unplugged, the system moves the window to the operator's. That is nobody's choice. */
  #noteScreen(window: BrowserWindow): void {
    const { main, screenId, onMoved } = this.#options;
    if (main.isDestroyed()) return;
    const { id } = screen.getDisplayMatching(window.getBounds());
    if (id !== screenId() && id !== screen.getDisplayMatching(main.getBounds()).id) onMoved(id);
  }

  #place(): void {
    const { main, screenId } = this.#options;
    const window = this.#window;
    if (window === null || main.isDestroyed()) return;
    const operators = screen.getDisplayMatching(main.getBounds());
    const others = screen.getAllDisplays().filter(({ id }) => id !== operators.id);
    const chosen = others.find(({ id }) => id === screenId()) ?? others[0];
    // A window that fills one screen cannot be moved to another.
    if (window.isFullScreen()) window.setFullScreen(false);
    window.setBounds(chosen?.bounds ?? { ...operators.workArea, ...WINDOWED });
    if (chosen) window.setFullScreen(true);
    main.focus();
  }
}
