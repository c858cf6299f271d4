import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { Cluster } from "./cluster.ts";
import { mayBePostgres } from "./find-server.ts";
import { describeExit } from "./program.ts";

let home;
let dataDir;

beforeEach(() => {
  home = realpathSync(mkdtempSync(join(tmpdir(), "taptill-cluster-")));
  dataDir = join(home, "Müller");
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(home, { recursive: true });
});

function script(path, body) {
  mkdirSync(dirname(join(home, path)), { recursive: true });
  writeFileSync(join(home, path), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
}

/** On programs that only pretend. `control` is the body of `pg_ctl`. */
function open(control = "", folder = dataDir) {
  script("bin/postgres", "");
  script("bin/initdb", 'mkdir "$(echo "$1" | cut -d= -f2-)"');
  script("bin/pg_ctl", control);
  return Cluster.open(folder, { binaries: join(home, "bin") });
}

async function idleProgram(name) {
  copyFileSync("/bin/sleep", join(home, name));
  const child = spawn(join(home, name), ["600"]);
  onTestFinished(() => child.kill());
  await once(child, "spawn");
  return child.pid;
}

async function listener() {
  const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  return [server.address().port, server];
}

const pidFile = () => join(dataDir, "postgres", "postmaster.pid");

/** In Windows' western code page, and with its line ends. */
function writePidFile(pid, port) {
  const lines = [pid, join(dataDir, "postgres"), 1_782_907_200, port, "", "127.0.0.1", "", "ready   "];
  writeFileSync(pidFile(), lines.join("\r\n"), "latin1");
}

test("a start ends with pg_ctl, though the server keeps pg_ctl's output open", async () => {
  const serverPid = join(dataDir, "postgres", "server");
  await (await open(`sleep 600 & echo $! > "${serverPid}"`)).start(5432);
  expect(process.kill(Number(readFileSync(serverPid, "utf8")))).toBe(true);
});

test("a start that fails tells what pg_ctl said", async () => {
  await expect((await open("echo no such locale >&2; exit 1")).start(5432)).rejects.toThrow(/no such locale/);
});

test("a live server is found whatever code page its pid file is in, but not from a copy of its folder", async () => {
  const cluster = await open();
  const [port] = await listener();
  await cluster.start(port);
  writePidFile(await idleProgram("postgres"), port);
  const copy = join(home, "Möller");
  cpSync(dataDir, copy, { recursive: true });
  const found = [await cluster.runningPort(), await (await open("", copy)).runningPort()];
  expect([found, existsSync(pidFile())]).toEqual([[port, null], true]);
});

test.each(["browser", "postgres"])("a pid that has gone to another program is no server: %s", async (name) => {
  const cluster = await open();
  const [port, server] = await listener();
  await cluster.start(port);
  if (name === "postgres") await once(server.close(), "close");
  writePidFile(await idleProgram(name), port);
  expect([await cluster.runningPort(), existsSync(pidFile())]).toEqual([null, false]);
});

test.each([
  ["win32", `"postgres.exe","${process.pid}","Console","1","21,000 K"`, true],
  ["win32", `"msedge.exe","${process.pid}","Console","1","21,000 K"`, false],
  ["win32", "FEHLER: Zugriff verweigert", true],
  ["darwin", "/Users/Müller/taptill/native/bin/postgres", true],
  ["darwin", "/usr/libexec/trustd", false],
])("on %s, a process that is listed as %s may be PostgreSQL: %s", async (platform, listing, expected) => {
  for (const path of ["System32/tasklist.exe", "ps"]) script(path, `echo '${listing}'`);
  vi.stubEnv("SystemRoot", home);
  vi.stubEnv("PATH", home);
  expect(await mayBePostgres(process.pid, platform)).toBe(expected);
});

test.each([0xc0000135, 0xc0000135 | 0, 0xc0000139])("Windows' exit code %i names the Visual C++ runtime", (code) => {
  expect(describeExit("postgres", code, "")).toMatch(/Visual C\+\+ runtime/);
});

test("only root is advised to be another user", async () => {
  script("bin/postgres", "echo libssl is missing >&2; exit 127");
  const getuid = vi.spyOn(process, "getuid").mockReturnValue(1000);
  onTestFinished(() => getuid.mockRestore());
  const { message } = await Cluster.open(dataDir, { binaries: join(home, "bin") }).catch((error) => error);
  expect([/libssl is missing/.test(message), /root/.test(message)]).toEqual([true, false]);
});
