import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { alongside } from "./processes.js";

test("a command that runs alongside works at once, and shows its output and its failure when its turn comes", async () => {
  const cwd = mkdtempSync(join(tmpdir(), "taptill-alongside-"));
  const written = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  onTestFinished(() => {
    written.mockRestore();
    rmSync(cwd, { recursive: true });
  });
  const turn = Promise.withResolvers();
  const script = 'fs.writeSync(2, "broken"); fs.writeFileSync("done", ""); process.exitCode = 3';
  const ended = alongside({ program: process.execPath, args: ["-e", script], cwd }, turn.promise);

  await vi.waitFor(() => expect(existsSync(join(cwd, "done"))).toBe(true), 60_000);
  expect(written).not.toHaveBeenCalled();
  turn.resolve();
  expect([await ended, written.mock.calls.join()]).toEqual([3, "broken"]);
});
