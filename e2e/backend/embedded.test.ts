import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { get } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startBackend } from "@taptill/backend";
import { sharedPostgres } from "@taptill/backend/testing";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { spawnBackend } from "./backend-process.ts";

const PATIENCE = { timeout: 90_000, interval: 100 };
let home;
let dataDir;
let running;

beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), "taptill home-"));
  dataDir = join(home, "data");
  running = [];
});

afterEach(async () => {
  for (const backend of running) await backend.end("SIGTERM");
  if (existsSync(pidFile())) await (await startBackend({ dataDir })).close();
  rmSync(home, { recursive: true, force: true });
});

const pidFile = () => join(dataDir, "postgres", "postmaster.pid");
const serverPid = () => Number(readFileSync(pidFile(), "utf8").split("\n")[0]);

async function start(env) {
  const backend = await spawnBackend({ dataDir }, env);
  running.push(backend);
  return backend;
}

async function editions({ url, token }, name) {
  const body = name && JSON.stringify({ name, currency: "CHF", timeZone: "UTC" });
  const answer = await fetch(`${url}/api/editions`, {
    method: name ? "POST" : "GET",
    headers: { authorization: `Bearer ${token}` },
    body,
  });
  expect(answer.status).toBe(200);
  return answer.json();
}

test("it starts under a private folder, keeps its data over every kind of stop, and has the folder to itself", async () => {
  const first = await start();
  expect([statSync(home).mode & 0o777, statSync(join(dataDir, "postgres.password")).mode & 0o777]).toEqual([
    0o700, 0o600,
  ]);
  expect(readFileSync(pidFile(), "utf8").split("\n").slice(4, 6)).toEqual(["", "127.0.0.1"]);
  await editions(first, "One");
  await expect(start()).rejects.toThrow(/Another Taptill backend is using/);

  const leftRunning = serverPid();
  await first.end("SIGKILL");
  const second = await start();
  expect(serverPid()).toBe(leftRunning);
  await editions(second, "Two");

  await second.end("SIGKILL");
  process.kill(leftRunning, "SIGKILL");
  const third = await start();
  await editions(third, "Three");

  const underIt = serverPid();
  process.kill(underIt, "SIGKILL");
  await vi.waitFor(async () => {
    expect(serverPid()).not.toBe(underIt);
    await editions(third);
  }, PATIENCE);

  expect([await third.end("SIGTERM"), existsSync(pidFile())]).toEqual([0, false]);
  expect((await editions(await start())).map(({ name }) => name)).toEqual(["One", "Two", "Three"]);
});

test("of two backends that start on a new folder at once, exactly one runs", async () => {
  const outcomes = await Promise.allSettled([start(), start()]);
  expect(outcomes.filter(({ status }) => status === "rejected")).toMatchObject([
    { reason: { message: expect.stringMatching(/Another Taptill backend/) } },
  ]);
  await editions(running[0], "One");
});

test("it also starts on a machine that has no user namespaces, and the folder can move between the two", async () => {
  const bin = join(home, "bin");
  mkdirSync(bin);
  writeFileSync(join(bin, "unshare"), "#!/bin/sh\nexit 1\n");
  chmodSync(join(bin, "unshare"), 0o755);
  const backend = await start({ PATH: `${bin}:${process.env.PATH}` });
  await editions(backend, "One");
  await backend.end("SIGTERM");
  expect(await editions(await start())).toHaveLength(1);
});

test("it serves TLS with a given key and certificate, and says what is wrong with bad ones", async () => {
  const [keyFile, certFile] = [join(home, "key.pem"), join(home, "cert.pem")];
  const subject = ["-subj", "/CN=backend", "-addext", "subjectAltName=IP:127.0.0.1"];
  const newKey = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes"];
  execFileSync("openssl", ["req", "-x509", ...newKey, ...subject, "-keyout", keyFile, "-out", certFile], {
    stdio: "ignore",
  });
  const tls = { key: readFileSync(keyFile), cert: readFileSync(certFile) };
  const database = await (await sharedPostgres()).createDatabase();
  await expect(startBackend({ databaseUrl: database.url, tls: { ...tls, key: "no key" } })).rejects.toThrow(/TLS key/);

  const backend = await startBackend({ databaseUrl: database.url, tls });
  const port = Number(new URL(backend.url).port);
  const status = await new Promise((resolve, reject) => {
    get(`${backend.url}/api/health`, { ca: tls.cert }, (answer) => resolve(answer.resume().statusCode)).on(
      "error",
      reject,
    );
  });
  await expect(startBackend({ databaseUrl: database.url, port })).rejects.toThrow(/cannot listen/);
  await backend.close();
  await database.drop();
  expect([backend.url.startsWith("https://127.0.0.1:"), status]).toEqual([true, 200]);
});
