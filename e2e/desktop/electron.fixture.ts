// @ts-nocheck: it plays a library whose types it does not need.
// Stands in for the `electron` module, so that Node can run the shell. It keeps to Electron's documented rules where
// the shell could break them. The test steers it over IPC, and it reports its whole state after every change.
import { fork } from "node:child_process";
import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { EventEmitter } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** A utility process has a `parentPort` and no `process.send`. */
const PARENT_PORT = `data:text/javascript,
  const send = process.send?.bind(process);
  process.send = undefined;
  process.parentPort = {
    postMessage: (message) => send(message),
    on: (_name, listener) => process.on("message", (data) => listener({ data })),
  };`;
const SCREENS = [0, 1].map((id) => {
  const bounds = { x: id * 1920, y: 0, width: 1920, height: 1080 };
  return { id, bounds, workArea: bounds };
});

const paths = { appData: process.env.STAND_IN_HOME, userData: join(process.env.STAND_IN_HOME, "Taptill") };
const windows = new Set();
const state = { children: [], dialogs: [], scripts: [], lockedProfile: null, relaunched: false };
const answers = new EventEmitter();
let ready = false;

function report(then) {
  const shown = [...windows].map(({ url, kiosk, fullScreen, bounds }) => ({ url, kiosk, fullScreen, x: bounds.x }));
  process.send({ ...state, windows: shown }, then);
}

function onceReady(name) {
  if (!ready) throw new Error(`${name} cannot be used before the app is ready`);
}

/** Whether no listener has called `preventDefault`. */
function allowed(emitter, name) {
  let prevented = false;
  emitter.emit(name, { preventDefault: () => (prevented = true) });
  return !prevented;
}

const whenReady = new Promise(setImmediate).then(() => (ready = true));
export const app = Object.assign(new EventEmitter(), {
  isPackaged: true,
  whenReady: () => whenReady,
  getLocale: () => "de",
  getPath: (name) => paths[name],
  setPath(name, path) {
    if (ready || !existsSync(path)) throw new Error(`${name} needs a folder that exists, before the app is ready`);
    paths[name] = path;
  },
  requestSingleInstanceLock: () => (state.lockedProfile = paths.userData),
  relaunch: () => (state.relaunched = true),
  quit() {
    if (allowed(app, "before-quit") && [...windows].every((window) => window.close())) report(() => process.exit(0));
  },
});

export class BrowserWindow extends EventEmitter {
  bounds = SCREENS[0].bounds;
  kiosk = false;
  fullScreen = false;
  webContents = Object.assign(new EventEmitter(), {
    setWindowOpenHandler() {},
    isLoading: () => false,
    isDestroyed: () => this.isDestroyed(),
    executeJavaScript: async (script) => report(void state.scripts.push(script)),
  });

  constructor({ webPreferences }) {
    super();
    onceReady("BrowserWindow");
    if (!webPreferences.sandbox) throw new Error("A window has no sandbox");
    windows.add(this);
    app.emit("web-contents-created", {}, this.webContents);
  }

  #set(change) {
    if (this.isDestroyed()) throw new Error("Object has been destroyed");
    Object.assign(this, change);
    if (change.bounds) this.emit("move");
    report();
  }

  loadURL = async (url) => this.#set({ url });
  setKiosk = (kiosk) => this.#set({ kiosk });
  setFullScreen = (fullScreen) => this.#set({ fullScreen });
  setBounds = (bounds) => this.fullScreen || this.#set({ bounds });
  getBounds = () => this.bounds;
  isFullScreen = () => this.fullScreen;
  isDestroyed = () => !windows.has(this);
  showInactive() {}
  focus() {}
  close = () => this.isDestroyed() || (allowed(this, "close") && this.destroy());

  destroy() {
    windows.delete(this);
    this.webContents.emit("destroyed");
    this.emit("closed");
    report();
    return true;
  }
}

export const screen = {
  on: () => onceReady("screen"),
  getAllDisplays: () => SCREENS,
  getDisplayMatching: ({ x }) => SCREENS.findLast(({ bounds }) => bounds.x <= x),
};

/** As on Windows, the key is in the profile's `Local State`, and a new one is made when that is missing. */
function profileKey() {
  onceReady("safeStorage");
  const path = join(paths.sessionData ?? paths.userData, "Local State");
  if (!existsSync(path)) writeFileSync(path, randomBytes(32));
  return readFileSync(path);
}

export const safeStorage = {
  getSelectedStorageBackend: () => "gnome_libsecret",
  isAsyncEncryptionAvailable: async () => true,
  async encryptStringAsync(text) {
    const cipher = createCipheriv("aes-256-gcm", profileKey(), Buffer.alloc(12));
    const body = Buffer.concat([cipher.update(text), cipher.final()]);
    return Buffer.concat([Buffer.from("v11"), cipher.getAuthTag(), body]);
  },
  async decryptStringAsync(sealed) {
    const decipher = createDecipheriv("aes-256-gcm", profileKey(), Buffer.alloc(12)).setAuthTag(sealed.subarray(3, 19));
    return { result: `${decipher.update(sealed.subarray(19))}${decipher.final()}`, shouldReEncrypt: false };
  },
};

export const utilityProcess = {
  fork(entry, _args, { stdio }) {
    onceReady("utilityProcess");
    const execArgv = ["--unhandled-rejections=warn", "--import", PARENT_PORT];
    const child = fork(entry, { execArgv, stdio: [...stdio, "ipc"], serialization: "advanced" });
    state.children.push({ entry, pid: child.pid });
    report();
    return Object.assign(child, { postMessage: (message) => child.send(message, () => {}) });
  },
};

export const dialog = {
  showMessageBox(_window, { message, buttons }) {
    state.dialogs.push({ message, buttons });
    report();
    return new Promise((resolve) => answers.once("press", (label) => resolve({ response: buttons.indexOf(label) })));
  },
  showSaveDialog: async () => ({ canceled: false, filePath: join(paths.appData, "saved.outbox") }),
};

const ignore = () => {};
export const session = {
  defaultSession: Object.assign(new EventEmitter(), {
    setPermissionRequestHandler: ignore,
    setPermissionCheckHandler: ignore,
    setDevicePermissionHandler: ignore,
    setSpellCheckerEnabled: ignore,
    webRequest: { onBeforeRequest: ignore },
  }),
};
export const Menu = { setApplicationMenu: ignore };
export const nativeTheme = { shouldUseDarkColors: false };
export const powerSaveBlocker = { start: ignore };

process.on("message", ({ press, closeWindow }) => {
  if (press) answers.emit("press", press);
  if (closeWindow) [...windows][0].close();
});
process.on("SIGTERM", () => app.quit());
