// The desktop app: one locked-down window, and the service behind it. It holds no business rule.
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { app, powerSaveBlocker, safeStorage } from "electron";
import { autostart } from "./autostart.ts";
import { Desktop } from "./desktop.ts";
import { offerWaysOut } from "./locked-out.ts";
import { noticeUrl } from "./notice.ts";
import { keepProfileIn } from "./profile.ts";
import { Supervisor } from "./supervisor.ts";
import { spawnUtility } from "./utility-process.ts";
import { vaultKey } from "./vault-key.ts";
import { createWindow, lockDown } from "./window.ts";

// Not strict, because Chromium's own switches arrive on the same line.
const { values } = parseArgs({
  args: process.argv.slice(1),
  strict: false,
  options: { data: { type: "string" }, backend: { type: "string" }, kiosk: { type: "boolean" } },
});

const dataDir = typeof values.data === "string" ? resolve(values.data) : join(app.getPath("userData"), "terminal");
// For the first start alone: a restart of the service must not undo a change of the address on screen.
let backendUrl = typeof values.backend === "string" ? values.backend : null;
let pages: readonly string[] = [];

/** The service lies beside the archive, as plain files, so that its threads and addons need nothing of Electron's. */
function serviceEntry(): string {
  const entry = createRequire(import.meta.url).resolve("#terminal-service");
  return entry.replace(/app\.asar(?=[\\/])/, "app.asar.unpacked");
}

/** What a start at sign-in needs to find this terminal and its key. `--backend` has done its work once and for all. */
function lastingArguments(): string[] {
  return [
    ...(app.isPackaged ? [] : [app.getAppPath()]),
    ...(values.data === undefined ? [] : [`--data=${dataDir}`]),
    ...process.argv.filter((argument) => /^--(password-store=|no-sandbox$)/.test(argument)),
  ];
}

function run(): void {
  powerSaveBlocker.start("prevent-display-sleep");
  const window = createWindow();
  let shown = "";
  const show = (url: string): void => {
    if (url === shown || window.isDestroyed()) return;
    shown = url;
    // A load that fails is tried again when the service is next ready.
    window.loadURL(url).catch(() => {
      if (shown === url) shown = "";
    });
  };

  const service = { entry: serviceEntry(), spawn: spawnUtility };
  const fail = (reason: string): void => {
    desktop.serviceAt(null);
    show(noticeUrl(reason, app.getLocale()));
  };
  const supervisor = new Supervisor({
    ...service,
    settings: async () => ({ dataDir, backendUrl, vaultKey: await vaultKey(dataDir, safeStorage, process.platform) }),
    onReady: (url) => {
      backendUrl = null;
      pages = [url];
      show(url);
      desktop.serviceAt(url);
    },
    onFailure: fail,
    onLocked: (reason) => {
      desktop.serviceAt(null);
      void offerWaysOut({ ...service, window, dataDir }, reason);
    },
    onWish: (wish) => desktop.grant(wish),
  });
  const desktop: Desktop = new Desktop({
    dataDir,
    window,
    kiosk: values.kiosk === true,
    autostart: autostart(lastingArguments(), process.platform),
    onChange: (state) => supervisor.showDesktop(state),
  });
  void supervisor.start();

  app.on("second-instance", () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  let stopped = false;
  app.on("before-quit", (event) => {
    if (stopped) return;
    event.preventDefault();
    void supervisor.stop().then(() => {
      stopped = true;
      app.quit();
    });
  });
}

keepProfileIn(dataDir);
if (app.requestSingleInstanceLock()) {
  lockDown(() => pages);
  // No `await` here: Electron is not ready until this module has finished loading.
  void app.whenReady().then(run);
} else app.quit();
