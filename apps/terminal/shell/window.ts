import {
  app,
  BrowserWindow,
  type BrowserWindowConstructorOptions,
  Menu,
  nativeTheme,
  session,
  type WebContents,
  type WebPreferences,
} from "electron";
import type { DesktopEvents } from "../contract/desktop.ts";
import { mayNavigate, mayOpenWindow, mayRequest } from "./navigation.ts";

const RELOAD_MS = 1000;
/** How long a page may stay busy once Chromium has called it unresponsive. */
const HUNG_MS = 5000;
const PING_MS = 5000;
const PINGS_MISSED = 3;
/** Chromium's code for a load that gave way to another, or became a download. */
const ERR_ABORTED = -3;

/** There is no preload: the page reaches the service over HTTP, as it does in a browser, and nothing else. */
const LOCKED: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  devTools: false,
  spellcheck: false,
  // A covered window must still sound and show each tap at once.
  backgroundThrottling: false,
};

let mainWindow: BrowserWindow | undefined;

function guard(contents: WebContents, pages: () => readonly string[]): void {
  const checkNavigation = (event: { url: string; preventDefault(): void }): void => {
    if (!mayNavigate(event.url, pages())) event.preventDefault();
  };
  contents.on("will-frame-navigate", checkNavigation);
  contents.on("will-redirect", checkNavigation);
  contents.on("will-attach-webview", (event) => event.preventDefault());
  contents.setWindowOpenHandler(({ url }) =>
    mayOpenWindow(url, contents.getURL(), pages())
      ? { action: "allow", overrideBrowserWindowOptions: { kiosk: false, webPreferences: LOCKED } }
      : { action: "deny" },
  );
  // The service holds the state, so a reloaded page is where it was.
  const reloadSoon = (): void => {
    setTimeout(() => contents.isDestroyed() || contents.isLoading() || contents.reload(), RELOAD_MS);
  };
  let hung: NodeJS.Timeout | undefined;
  contents.on("unresponsive", () => {
    hung ??= setTimeout(() => contents.isDestroyed() || contents.forcefullyCrashRenderer(), HUNG_MS);
  });
  const recovered = (): void => {
    clearTimeout(hung);
    hung = undefined;
  };
  contents.on("responsive", recovered);
  contents.on("render-process-gone", () => {
    recovered();
    reloadSoon();
  });
  // Whatever ended the page may have ended the service too, which then comes back at the same address.
  contents.on("did-fail-load", (_event, code, _description, _url, isMainFrame) => {
    if (isMainFrame && code !== ERR_ABORTED) reloadSoon();
  });
}

/**
 * Chromium notices a hung page only when it is touched, which a customer display never is. This is not for a page
 * that prints, since that stands still for as long as the print dialog is open.
 */
export function watchUntouched(contents: WebContents): void {
  let missed = 0;
  const ping = setInterval(() => {
    if (contents.isLoading()) return;
    if (++missed > PINGS_MISSED) {
      missed = 0;
      contents.forcefullyCrashRenderer();
    } else
      contents.executeJavaScript("0").then(
        () => (missed = 0),
        () => {},
      );
  }, PING_MS);
  contents.on("destroyed", () => clearInterval(ping));
}

export function tellPage<Name extends keyof DesktopEvents>(
  contents: WebContents,
  name: Name,
  detail: DesktopEvents[Name],
): void {
  if (contents.isDestroyed()) return;
  const script = `void dispatchEvent(new CustomEvent("${name}", ${JSON.stringify({ detail })}))`;
  contents.executeJavaScript(script).catch(() => {});
}

/** On macOS, paste and quit exist only through a menu. Its Quit closes the main window, which kiosk mode can refuse. */
function macMenu(): Menu {
  const quit = { label: "Quit Taptill", accelerator: "Command+Q", click: () => mainWindow?.close() };
  return Menu.buildFromTemplate([{ label: "Taptill", submenu: [quit] }, { role: "editMenu" }]);
}

/** Holds every window, present and future, to the origins of `pages`. Call it before the app is ready. */
export function lockDown(pages: () => readonly string[]): void {
  // No `app.enableSandbox()`: each window has `sandbox`, and that call strips the switch without which an AppImage crashes.
  Menu.setApplicationMenu(process.platform === "darwin" ? macMenu() : null);
  app.on("web-contents-created", (_event, contents) => guard(contents, pages));
  void app.whenReady().then(() => {
    const { defaultSession } = session;
    defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
    defaultSession.setPermissionCheckHandler(() => false);
    defaultSession.setDevicePermissionHandler(() => false);
    defaultSession.setSpellCheckerEnabled(false);
    defaultSession.on("will-download", (_event, item, contents) => {
      const name = item.getFilename();
      item.once("done", (_done, state) =>
        tellPage(contents, "taptill-download", { name, path: item.getSavePath(), state }),
      );
    });
    defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !mayRequest(url, pages()) }));
  });
}

export function newWindow(options: BrowserWindowConstructorOptions): BrowserWindow {
  const backgroundColor = nativeTheme.shouldUseDarkColors ? "#10121f" : "#f3f0e9";
  return new BrowserWindow({ title: "Taptill", backgroundColor, ...options, webPreferences: LOCKED });
}

/** The main window. Closing it quits, whatever others are open. */
export function createWindow(): BrowserWindow {
  mainWindow = newWindow({ width: 1280, height: 800 });
  mainWindow.on("closed", () => app.quit());
  return mainWindow;
}
