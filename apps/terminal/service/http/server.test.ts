import { mkdtempSync, rmSync } from "node:fs";
import { request } from "node:http";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { EmulatedReader } from "@taptill/nfc/emulator";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startTerminal } from "../start.ts";

const dataDir = mkdtempSync(join(tmpdir(), "taptill-service-"));
const start = () => startTerminal({ dataDir, reader: new EmulatedReader({ random: Math.random }), log: console });
let running;

beforeAll(async () => {
  running = await start();
});
afterAll(async () => {
  await running.stop();
  rmSync(dataDir, { recursive: true });
});

/** With node:http, because fetch will not send another Host. */
function send(path, body, headers = {}) {
  const { port, hash } = new URL(running.url);
  const all = { authorization: `Bearer ${hash.slice(1)}`, "content-type": "application/json", ...headers };
  return new Promise((resolve, reject) => {
    const method = body === null ? "GET" : "POST";
    request({ host: "127.0.0.1", port, path, method, headers: all, agent: false }, (response) => {
      response.once("data", (chunk) => {
        resolve({ status: response.statusCode, headers: response.headers, text: String(chunk) });
        response.destroy();
      });
    })
      .on("error", reject)
      .end(body ?? undefined);
  });
}
const command = async (name, input) =>
  JSON.parse((await send(`/service/commands/${name}`, JSON.stringify(input))).text);

test.each([
  ["no launch secret", { authorization: "" }, 401],
  ["a wrong launch secret", { authorization: "Bearer guess" }, 401],
  ["another origin", { origin: "http://127.0.0.1:1" }, 403],
  ["an opaque origin", { origin: "null" }, 403],
  ["another host name", { host: "rebound.invalid" }, 403],
])("a request with %s can neither act nor look", async (_, headers, status) => {
  expect((await send("/service/commands/setPreferences", '{"theme":"dark"}', headers)).status).toBe(status);
  const frames = await send("/service/frames", null, headers);
  expect([frames.status, frames.headers["access-control-allow-origin"]]).toEqual([status, undefined]);
  expect(running.terminal.view().preferences.theme).toBe("system");
});

test("the page's own requests are served, under a strict content policy", async () => {
  const frames = await send("/service/frames", null, { origin: new URL(running.url).origin });
  expect(JSON.parse(frames.text)).toMatchObject({ view: { assignment: null, reader: { state: "ready" } }, tray: null });
  expect(frames.headers["content-security-policy"]).toContain("default-src 'self'");
});

test("bad input is refused by name", async () => {
  expect((await send("/service/commands/constructor", "{}")).status).toBe(404);
  expect((await send("/service/commands/pay", "{")).status).toBe(400);
  expect((await send("/service/commands/pay", "{}", { "content-length": "600000" })).status).toBe(413);
  expect(await command("setPreferences", { theme: "pink" })).toMatchObject({
    error: "bad_request",
    detail: expect.stringContaining("theme"),
  });
});

test("only one terminal opens a data folder, and preferences outlast a restart", async () => {
  await expect(start()).rejects.toThrow(/Another Taptill is using/);
  await command("setPreferences", { language: "de" });
  await running.stop();
  running = await start();
  expect(running.terminal.view().preferences).toMatchObject({ language: "de", sound: true });
});

describe("a network printer", () => {
  const lines = [
    { kind: "title", text: "Café" },
    { kind: "row", left: "2 x A product whose name is too long for one line", right: "CHF\u00a01’300.00", bold: true },
    { kind: "rule" },
    { kind: "qr", text: "http://127.0.0.1/card#1" },
  ];

  test("gets ESC/POS, and one that is gone is an error of the print alone", async () => {
    const received = Promise.withResolvers();
    const printer = createServer(async (socket) => received.resolve(Buffer.concat(await socket.toArray())));
    await new Promise((resolve) => printer.listen(0, "127.0.0.1", resolve));
    expect((await command("print", { lines })).error).toBe("no_printer");
    await command("setPrinter", { printer: { host: "127.0.0.1", port: printer.address().port, columns: 32 } });
    expect(await command("print", { lines })).toEqual({ ok: true, value: null });
    const bytes = (await received.promise).toString("latin1");
    for (const part of ["\x1b@", "Caf\x82", "CHF 1'300.00", "\x1d(k", "http://127.0.0.1/card#1", "\x1dV"])
      expect(bytes).toContain(part);

    await new Promise((resolve) => printer.close(resolve));
    expect(await command("print", { lines })).toMatchObject({
      error: "printer_failed",
      detail: expect.stringContaining("ECONNREFUSED"),
    });
  });

  test("is never sent a product's name as a command", async () => {
    const drawerKick = [{ kind: "text", text: "Beer\x1bp\x00" }];
    expect((await command("print", { lines: drawerKick })).error).toBe("bad_request");
  });
});
