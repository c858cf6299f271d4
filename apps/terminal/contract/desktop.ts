// What the desktop app adds to a terminal. A page in a browser has none of it.

export interface DesktopState {
  readonly kiosk: boolean;
  /** Null where the system cannot start this terminal. */
  readonly startsAtSignIn: boolean | null;
  readonly customerDisplay: boolean;
  /** Why the last wish failed, in English. */
  readonly problem: string | null;
}

export const DESKTOP_WISHES = [
  "kiosk_on",
  "kiosk_off",
  "autostart_on",
  "autostart_off",
  "display_on",
  "display_off",
  "quit",
] as const;
export type DesktopWish = (typeof DESKTOP_WISHES)[number];

/** Events that the shell sends to a page's `window`, by name, with their `detail`. */
export interface DesktopEvents {
  /** Someone tried to close the window in kiosk mode. */
  "taptill-close": null;
  /** `name` is the one that the page proposed, and `path` the one that was chosen. */
  "taptill-download": {
    readonly name: string;
    readonly path: string;
    readonly state: "completed" | "cancelled" | "interrupted";
  };
}
