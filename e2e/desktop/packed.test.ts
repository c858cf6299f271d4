import { execFile, fork } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  globSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { startBackend } from "@taptill/backend";
import { sharedPostgres } from "@taptill/backend/testing";
import { EmulatedCard } from "@taptill/nfc/emulator";
import { outboxParts } from "@taptill/protocol";
import type { TerminalView } from "@taptill/terminal";
import { Ajv } from "ajv";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { parse } from "yaml";
import { stageDesktopApp } from "../../scripts/bundle/desktop.ts";
import { assetTypes, firstFrame, sendCommand } from "../install/terminal-page.ts";
import { PcscRig } from "../pcsc/rig.ts";

const ROOT = join(import.meta.dirname, "..", "..");
const builder = realpathSync(join(ROOT, "node_modules", "electron-builder", "cli.js"));
const fromBuilder = createRequire(createRequire(builder).resolve("app-builder-lib"));
const config = parse(readFileSync(join(ROOT, "electron-builder.yml"), "utf8"));
const PATIENCE = { timeout: 60_000, interval: 100 };

let folder: string;
let resources: string;
let addonSource: string;

/** Runs electron-builder itself around an empty Electron. Only what needs the real binary is turned off. */
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "taptill-desktop-"));
  const [app, electronDist] = [join(folder, "app"), join(folder, "electron")];
  await stageDesktopApp(ROOT, app);
  addonSource = readFileSync(join(app, "node_modules/@pokusew/pcsclite/src/pcsclite.cpp"), "utf8");
  mkdirSync(join(electronDist, "resources"), { recursive: true });
  writeFileSync(join(electronDist, "electron"), "");
  const forTest = { ...config, electronDist, electronFuses: null, npmRebuild: false };
  writeFileSync(join(app, "electron-builder.yml"), JSON.stringify(forTest));
  await promisify(execFile)(process.execPath, [builder, "--linux", "dir", "--x64", "--publish", "never"], {
    cwd: app,
    env: { ...process.env, NO_UPDATE_NOTIFIER: "1" },
  });
  rmSync(app, { recursive: true });
  resources = join(folder, "installers", "linux-unpacked", "resources");
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("electron-builder.yml fits its schema, covers three systems and shuts the ways to run Node", () => {
  const validate = new Ajv({ strict: false }).compile(fromBuilder("../scheme.json"));
  expect(validate(config) ? [] : validate.errors).toEqual([]);
  expect(validate({ ...config, asarUnpak: [] })).toBe(false);
  expect([config.win.target, config.mac.target, config.linux.target].flat()).toEqual([
    "nsis",
    "dmg",
    "deb",
    "AppImage",
  ]);
  expect(config.npmRebuild).toBe(true);
  expect(config.electronFuses).toMatchObject({
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    onlyLoadAppFromAsar: true,
  });
});

test("the installers ask for what the app needs: the local network, the PC/SC library and a guarded folder", () => {
  const defaults = fromBuilder("./targets/FpmTarget.js").default.prototype.getDefaultDepends("deb");
  expect(config.deb.depends).toEqual([...defaults, "libpcsclite1"]);
  expect(config.mac.extendInfo.NSLocalNetworkUsageDescription).toContain("backend");
  expect(config.nsis.selectPerMachineByDefault).toBe(true);
});

test("the addon that is built for Electron has no call for an administrator", () => {
  expect(addonSource).toMatch(/#if 0\s+HKEY hKey;[^#]*"runas"[^#]*#endif/);
  expect(addonSource.split('"runas"')).toHaveLength(2);
});

function packedText(path: string): string {
  return fromBuilder("@electron/asar").extractFile(join(resources, "app.asar"), path).toString();
}

test("the packed shell needs nothing but Electron and Node", () => {
  const { main, type } = JSON.parse(packedText("package.json"));
  const imported = [...packedText(main).matchAll(/^import .*?"([^"]+)";/gm)].map(([, name]) => name);
  expect(type).toBe("module");
  expect(new Set(imported.filter((name) => !name?.startsWith("node:")))).toEqual(new Set(["electron"]));
});

/** The packed `main.js`, where Node can read it, with the stand-in as its `electron`. */
function layOutShell(): string {
  const archive = join(folder, "shell", "app.asar");
  const electron = join(folder, "shell", "node_modules", "electron");
  fromBuilder("@electron/asar").extractAll(join(resources, "app.asar"), archive);
  symlinkSync(join(resources, "app.asar.unpacked"), `${archive}.unpacked`);
  mkdirSync(electron, { recursive: true });
  symlinkSync(join(import.meta.dirname, "electron.fixture.ts"), join(electron, "index.js"));
  return join(archive, "main.js");
}

test("the packed app sells, guards its kiosk, outlives its service, and gives its sales up when its key is lost", async () => {
  const rig = await PcscRig.start();
  onTestFinished(() => rig.close());
  const [main, dataDir] = [layOutShell(), join(folder, "data")];
  const env = { PCSCLITE_CSOCK_NAME: rig.env.PCSCLITE_CSOCK_NAME, STAND_IN_HOME: folder };
  let shell;
  let state;
  let exited;
  function launch(...args: string[]): void {
    const child = fork(main, ["--data", dataDir, ...args], { cwd: folder, env, execArgv: [] });
    const ended = once(child, "close");
    [shell, state, exited] = [child.on("message", (reported) => (state = reported)), {}, ended];
    onTestFinished(async () => void (child.kill() && (await ended)));
  }
  const desktopShows = (part) => vi.waitFor(() => expect(state).toMatchObject(part), PATIENCE);
  const page = expect.stringMatching(/^http:.*\/#./);

  launch("--kiosk");
  await desktopShows({ windows: [{ url: page, kiosk: true }], lockedProfile: join(dataDir, "profile") });
  const { url } = state.windows[0];
  const shows = (part: Partial<Record<keyof TerminalView, unknown>>) =>
    vi.waitFor(async () => expect((await firstFrame(state.windows[0].url)).view).toMatchObject(part), PATIENCE);
  const command = (name, input) => sendCommand(state.windows[0].url, name, input);

  expect(await assetTypes(url)).toEqual(["css", "javascript"]);
  const backend = await startBackend({ databaseUrl: (await (await sharedPostgres()).createDatabase()).url });
  onTestFinished(() => backend.close());
  const { admin } = backend;
  const { id: editionId } = await admin.createEdition({ name: "Fair", currency: "CHF", timeZone: "Europe/Zurich" });
  const { id: positionId } = await admin.createPosition({ editionId, name: "Desk", role: "station", merchantId: null });
  const { code } = await admin.createEnrolmentCode({ editionId, positionId });
  const volunteer = await admin.createOperator({ editionId, name: "Volunteer", pin: "1111", supervisor: false });
  const supervisor = await admin.createOperator({ editionId, name: "Supervisor", pin: "9999", supervisor: true });
  const approval = { operatorId: supervisor.id, pin: "9999" };
  const signIn = () => command("signIn", { operatorId: volunteer.id, pin: "1111" });
  expect(await command("enrol", { backendUrl: backend.url, code })).toMatchObject({ ok: true });
  await signIn();
  await shows({ sync: { state: "online" } });
  await rig.place(EmulatedCard.create("NTAG215", "04a1b2c3d4e580"));
  await shows({ cardOnReader: true, activity: { kind: "result" } });
  expect(state.children.map(({ entry }) => entry.includes("app.asar.unpacked"))).toEqual([true, true]);
  expect((await command("diagnose", {})).value).toContainEqual(
    expect.objectContaining({ check: "reader_supported", ok: true }),
  );

  // A volunteer may open the customer display, and may not get out.
  await command("askDesktop", { wish: "display_on" });
  const display = { url: expect.stringContaining("/display#"), fullScreen: true, x: 1920 };
  shell.send({ closeWindow: true });
  await desktopShows({
    windows: [{ kiosk: true }, display],
    scripts: expect.arrayContaining([expect.stringContaining("taptill-close")]),
  });
  for (const wish of ["quit", "kiosk_off", "autostart_off"]) {
    expect(await command("askDesktop", { wish })).toEqual({ ok: false, error: "needs_supervisor" });
  }
  expect(JSON.parse(readFileSync(join(dataDir, "desktop.json"), "utf8"))).toMatchObject({ screenId: 1 });
  await command("askDesktop", { wish: "autostart_on", approval });
  await shows({ desktop: { kiosk: true, startsAtSignIn: true, problem: null } });
  expect(readFileSync(join(folder, "autostart", "taptill.desktop"), "utf8")).toContain(`"--data=${dataDir}"`);

  process.kill(state.children[0].pid, "SIGKILL");
  await vi.waitFor(() => expect(state.children).toHaveLength(4), PATIENCE);
  await shows({ cardOnReader: true, desktop: { kiosk: true }, sync: { state: "online" } });
  expect(state.windows[0].url).toBe(url);
  await command("askDesktop", { wish: "quit", approval }).catch(() => {});
  expect((await exited)[0]).toBe(0);
  await vi.waitFor(() => expect(state.children.filter(({ pid }) => isRunning(pid))).toEqual([]), PATIENCE);
  const errors = readFileSync(join(dataDir, "logs", "terminal.log"), "utf8").match(/"level":50.*/g);
  expect(errors).toEqual([expect.stringContaining("A service process ended")]);

  // The first release kept the profile outside the data folder. With no backend, the next sale stays unsent.
  mkdirSync(join(folder, "Taptill"));
  renameSync(join(dataDir, "profile", "Local State"), join(folder, "Taptill", "Local State"));
  const offline = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  onTestFinished(() => void offline.close());
  await once(offline, "listening");
  launch("--backend", `http://127.0.0.1:${offline.address().port}`);
  await desktopShows({ windows: [{ url: page, kiosk: true }, display] });
  await signIn();
  await command("issue", { cardTypeId: null, topUp: { paid: 5000, method: "cash" }, checkIn: true });
  await shows({ activity: { outcome: { kind: "done", sales: [{ status: "Committed" }] } } });
  await command("askDesktop", { wish: "kiosk_off", approval });
  await desktopShows({ windows: [{ kiosk: false }, display] });
  shell.send({ closeWindow: true });
  await exited;

  for (const profile of [join(dataDir, "profile"), join(folder, "Taptill")]) rmSync(profile, { recursive: true });
  launch();
  const lost = { buttons: ["Neu versuchen", "Ungesendete Verkäufe speichern…", "Taptill beenden"] };
  await desktopShows({ dialogs: [lost], children: [] });
  shell.send({ press: lost.buttons[1] });
  await desktopShows({ dialogs: [lost, { message: expect.stringContaining("saved.outbox") }] });
  let taken = 0;
  for await (const file of outboxParts(new Blob([readFileSync(join(folder, "saved.outbox"))]))) {
    taken += (await admin.importOutboxPart({ editionId, file, rescued: true })).transactions.taken;
  }
  expect(taken).toBe(1);
  shell.send({ press: "Neu einrichten" });
  await exited;
  expect([state.relaunched, existsSync(join(dataDir, "assignments"))]).toEqual([true, false]);
  expect(globSync("locked-*/assignments/000001.sqlite", { cwd: dataDir })).toHaveLength(1);
}, 240_000);

function isRunning(pid: number): boolean {
  try {
    return !readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z ");
  } catch {
    return false;
  }
}
