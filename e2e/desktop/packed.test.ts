import { execFile, fork } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { startBackend } from "@taptill/backend";
import { sharedPostgres } from "@taptill/backend/testing";
import type { SpawnReader } from "@taptill/nfc";
import { EmulatedCard } from "@taptill/nfc/emulator";
import type { TerminalView } from "@taptill/terminal";
import { Ajv } from "ajv";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { parse } from "yaml";
import { Supervisor } from "../../apps/terminal/shell/supervisor.ts";
import { stageDesktopApp } from "../../scripts/bundle/desktop.ts";
import { assetTypes, firstFrame, sendCommand } from "../install/terminal-page.ts";
import { PcscRig } from "../pcsc/rig.ts";

const ROOT = join(import.meta.dirname, "..", "..");
const builder = realpathSync(join(ROOT, "node_modules", "electron-builder", "cli.js"));
const fromBuilder = createRequire(createRequire(builder).resolve("app-builder-lib"));
const config = parse(readFileSync(join(ROOT, "electron-builder.yml"), "utf8"));
const PATIENCE = { timeout: 60_000, interval: 100 };

/** What Electron gives a utility process. It has no `process.send`. */
const PARENT_PORT = `data:text/javascript,
  const send = process.send?.bind(process);
  process.send = undefined;
  process.parentPort = {
    postMessage: (message) => send(message),
    on: (_name, listener) => process.on("message", (data) => listener({ data })),
  };`;

let folder: string;
let resources: string;

/** Runs electron-builder itself around an empty Electron. Only what needs the real binary is turned off. */
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "taptill-desktop-"));
  const [app, electronDist] = [join(folder, "app"), join(folder, "electron")];
  await stageDesktopApp(ROOT, app);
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

function packedText(path: string): string {
  return fromBuilder("@electron/asar").extractFile(join(resources, "app.asar"), path).toString();
}

test("the packed shell needs nothing but Electron and Node", () => {
  const { main, type } = JSON.parse(packedText("package.json"));
  const imported = [...packedText(main).matchAll(/^import .*?"([^"]+)";/gm)].map(([, name]) => name);
  expect(type).toBe("module");
  expect(new Set(imported.filter((name) => !name?.startsWith("node:")))).toEqual(new Set(["electron"]));
});

test("the packed service serves its UI, reads a card, syncs, and comes back after a kill", async () => {
  const rig = await PcscRig.start();
  onTestFinished(() => rig.close());
  const unpacked = join(resources, "app.asar.unpacked");
  const started: { entry: string; kill(): void; alive(): boolean }[] = [];
  const spawn: SpawnReader = (entry, events) => {
    const env = { PCSCLITE_CSOCK_NAME: rig.env.PCSCLITE_CSOCK_NAME };
    const child = fork(entry, { cwd: folder, env, execArgv: ["--import", PARENT_PORT], serialization: "advanced" });
    child.on("message", events.message).on("exit", events.exit);
    const kill = () => void child.kill("SIGKILL");
    started.push({ entry, kill, alive: () => child.exitCode === null && child.signalCode === null });
    return { send: (message) => void child.send(message, () => {}), kill };
  };

  const dataDir = join(folder, "data");
  const urls: string[] = [];
  const failures: string[] = [];
  const supervisor = new Supervisor({
    entry: join(unpacked, JSON.parse(packedText("package.json")).imports["#terminal-service"]),
    spawn,
    settings: async () => ({ dataDir, vaultKey: "ab".repeat(32), backendUrl: null }),
    onReady: (url) => urls.push(url),
    onFailure: (reason) => failures.push(reason),
  });
  onTestFinished(() => supervisor.stop());
  await supervisor.start();
  await vi.waitFor(() => expect(urls.length + failures.length).toBe(1), PATIENCE);
  expect(failures).toEqual([]);
  const [url = ""] = urls;
  const shows = (part: Partial<Record<keyof TerminalView, unknown>>) =>
    vi.waitFor(async () => expect((await firstFrame(url)).view).toMatchObject(part), PATIENCE);

  expect(await assetTypes(url)).toEqual(["css", "javascript"]);
  const backend = await startBackend({ databaseUrl: (await (await sharedPostgres()).createDatabase()).url });
  onTestFinished(() => backend.close());
  const { admin } = backend;
  const { id: editionId } = await admin.createEdition({ name: "Fair", currency: "CHF", timeZone: "Europe/Zurich" });
  const { id: positionId } = await admin.createPosition({ editionId, name: "Desk", role: "station", merchantId: null });
  const { code } = await admin.createEnrolmentCode({ editionId, positionId });
  expect(await sendCommand(url, "enrol", { backendUrl: backend.url, code })).toMatchObject({ ok: true });
  await shows({ sync: { state: "online" } });
  await rig.place(EmulatedCard.create("NTAG215", "04a1b2c3d4e580"));
  await shows({ cardOnReader: true, activity: { kind: "result" } });
  expect(started.map(({ entry }) => entry.startsWith(unpacked))).toEqual([true, true]);

  started[0]?.kill();
  await vi.waitFor(() => expect(urls).toEqual([url, url]), PATIENCE);
  await shows({ cardOnReader: true, assignment: { backendUrl: backend.url }, sync: { state: "online" } });

  await supervisor.stop();
  await vi.waitFor(() => expect(started.filter(({ alive }) => alive())).toEqual([]), PATIENCE);
  expect(readFileSync(join(dataDir, "logs", "terminal.log"), "utf8")).not.toContain('"level":50');
});
