import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterEach, beforeEach, expect, test } from "vitest";
import { withLock } from "./lock.js";

let home: string;

function inAnotherLauncher(work: string) {
  const script = `import * as fs from "node:fs";
    import { withLock } from ${JSON.stringify(new URL("./lock.js", import.meta.url))};
    await withLock(".", async () => { ${work} });`;
  return promisify(execFile)(process.execPath, ["--input-type=module", "--eval", script], { cwd: home });
}

beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), "taptill-lock-"));
});
afterEach(() => rmSync(home, { recursive: true }));

test("launchers that start together take turns", async () => {
  const work = `fs.appendFileSync("log", "(");
    await new Promise((done) => setTimeout(done, 150));
    fs.appendFileSync("log", ")");`;
  await Promise.all([1, 2, 3, 4].map(() => inAnotherLauncher(work)));
  expect(readFileSync(join(home, "log"), "utf8")).toBe("()()()()");
});

test("a launcher that was killed holds nobody up", async () => {
  await expect(inAnotherLauncher(`process.kill(process.pid, "SIGKILL")`)).rejects.toThrow();
  expect((await inAnotherLauncher(`console.log("in")`)).stdout).toBe("in\n");
});

test("an old claim holds nobody up, even when another program has its process id", async () => {
  const claim = join(home, "locks", String(process.ppid));
  mkdirSync(join(home, "locks"));
  writeFileSync(claim, "");
  utimesSync(claim, 0, 0);
  expect(await withLock(home, async () => "in")).toBe("in");
});
