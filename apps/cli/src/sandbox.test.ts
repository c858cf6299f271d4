import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { openSandbox } from "./sandbox.ts";

const folder = mkdtempSync(join(tmpdir(), "taptill-sandbox-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("a checkout that was opened before a restart can be paid after it", async () => {
  const order = { id: "1", kind: "top_up", editionId: 1, amount: 2000, createdAt: Date.now() / 1000 };
  const { reference } = await (await openSandbox(folder)).send({ ...order, returnUrl: "http://127.0.0.1/card" });
  expect((await openSandbox(folder)).pay(reference)).toBe(true);
  expect((await openSandbox(folder)).totals(1)).toEqual({ charged: 2000, refunded: 0 });
});

test.each([
  [{ TAPTILL_STRIPE_WEBHOOK_SECRET: "hush" }, [], "go together"],
  [{ TAPTILL_STRIPE_SECRET_KEY: "hush" }, ["--sandbox-gateway"], "exclude each other"],
])("the backend does not start with %j %j, and does not print the secret", (env, flags, complaint) => {
  const argv = [join(import.meta.dirname, "main.ts"), "backend", "--data", folder, "--port", "0", ...flags];
  const { status, stderr } = spawnSync(process.execPath, argv, { env, encoding: "utf8", timeout: 60_000 });
  expect([status, stderr]).toEqual([2, expect.stringContaining(complaint)]);
  expect(stderr).not.toContain("hush");
});
