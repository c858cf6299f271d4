import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { leaveOut, PCSC } from "./test-tools.js";

const needsIt = join(import.meta.dirname, "..", "..", "e2e", "pcsc", "reader.test.ts");
const files = [needsIt, import.meta.filename];

test("outside CI, a missing tool leaves out the files that need it and no other", () => {
  const said = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  expect(leaveOut(files, [PCSC], false)).toEqual([needsIt]);
  expect(said).toHaveBeenCalledWith(expect.stringContaining("apt-get install pcscd"));
  said.mockRestore();
  expect(leaveOut(files, [], false)).toEqual([]);
});

test("in CI, a missing tool fails the run and says what to install", () => {
  expect(() => leaveOut(files, [PCSC], true)).toThrow(/apt-get install pcscd/);
});
