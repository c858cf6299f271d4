import { app, BrowserWindow, Menu, nativeTheme, session, type WebContents, type WebPreferences } from "electron";
import { mayNavigate, mayOpenWindow, mayRequest } from "./navigation.ts";

const RELOAD_MS = 1000;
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
  contents.on("render-process-gone", reloadSoon);
  // Whatever ended the page may have ended the service too, which then comes back at the same address.
  contents.on("did-fail-load", (_event, code, _description, _url, isMainFrame) => {
    if (isMainFrame && code !== ERR_ABORTED) reloadSoon();
  });
}

/** Holds every window, present and future, to the origins of `pages`. Call it before the app is ready. */
export function lockDown(pages: () => readonly string[]): void {
  app.enableSandbox();
  // On macOS, paste and quit exist only through a menu.
  const menu =
    process.platform === "darwin" ? Menu.buildFromTemplate([{ role: "appMenu" }, { role: "editMenu" }]) : null;
  Menu.setApplicationMenu(menu);
  app.on("web-contents-created", (_event, contents) => guard(contents, pages));
  void app.whenReady().then(() => {
    const { defaultSession } = session;
    defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
    defaultSession.setPermissionCheckHandler(() => false);
    defaultSession.setDevicePermissionHandler(() => false);
    defaultSession.setSpellCheckerEnabled(false);
    defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !mayRequest(url, pages()) }));
  });
}

/** The main window. Closing it quits, whatever others are open. */
export function createWindow({ kiosk }: { kiosk: boolean }): BrowserWindow {
  const window = new BrowserWindow({
    title: "Taptill",
    width: 1280,
    height: 800,
    kiosk,
    backgroundColor: nativeTheme.shouldUseDarkColors ? "#10121f" : "#f3f0e9",
    webPreferences: LOCKED,
  });
  window.on("closed", () => app.quit());
  return window;
}
