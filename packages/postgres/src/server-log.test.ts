import { appendFileSync, closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { MAX_LOG_BYTES, trimLog } from "./server-log.ts";

test("an overgrown server log keeps its newest lines beside it, and its writer goes on in an empty file", async () => {
  const folder = mkdtempSync(join(tmpdir(), "taptill-log-"));
  const path = join(folder, "server.log");
  const writer = openSync(path, "a");
  onTestFinished(() => {
    closeSync(writer);
    rmSync(folder, { recursive: true });
  });
  appendFileSync(writer, "first\n");
  await trimLog(path);
  expect(readFileSync(path, "utf8")).toBe("first\n");

  appendFileSync(writer, `${"x".repeat(MAX_LOG_BYTES)}newest\n`);
  await trimLog(path);
  appendFileSync(writer, "after\n");
  const kept = readFileSync(`${path}.1`, "utf8");
  expect([kept.length, kept.slice(-7), readFileSync(path, "utf8")]).toEqual([MAX_LOG_BYTES, "newest\n", "after\n"]);
});
