import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { provideRelease } from "./release.js";

test("a checkout with no history is told how to get it", async () => {
  const root = mkdtempSync(join(tmpdir(), "taptill-no-history-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const checkout = { root, home: join(root, ".toolchain"), pnpm: "unused", env: { PATH: process.env.PATH } };
  await expect(provideRelease(checkout)).rejects.toThrow(/released commit 0e3fa23[\s\S]*git fetch --unshallow/);
  expect(existsSync(join(root, ".toolchain", "release-0e3fa23"))).toBe(false);
});
