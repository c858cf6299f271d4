import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { startDemo, userEnvironment } from "./demo-process.ts";

const NPM_START = ["--prefix", join(import.meta.dirname, "..", ".."), "start", "--"];
const cwd = mkdtempSync(join(tmpdir(), "taptill-start-"));
const env = userEnvironment();

afterAll(() => rmSync(cwd, { recursive: true, force: true }));

describe.skipIf(process.platform === "win32")("npm start", () => {
  test("passes the command's exit code on, and adds nothing to its output", () => {
    const { status, stdout, stderr } = spawnSync("npm", [...NPM_START, "nonsense"], { cwd, env, encoding: "utf8" });
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain("nonsense");
  });

  test.each([
    ["SIGTERM", "npm alone", 1],
    ["SIGINT", "the process group", -1],
    ["SIGKILL", "npm alone", 1],
  ] as const)("stops all of the demo on %s to %s", async (signal, _whom, sign) => {
    const demo = await startDemo(["npm", ...NPM_START], { cwd, env });
    onTestFinished(demo.stop);
    const data = join(cwd, "demo-data");
    const pidFile = readdirSync(data, { recursive: true, encoding: "utf8" }).find((name) =>
      name.endsWith("postmaster.pid"),
    );
    expect(pidFile).toBeDefined();

    process.kill(sign * demo.pid, signal);
    const { code, stdout } = await demo.ended;
    expect(code).toBe(signal === "SIGKILL" ? null : 0);
    expect(stdout).toBe(`${JSON.stringify(demo.ready)}\n`);
    expect(existsSync(join(data, String(pidFile)))).toBe(false);
    await expect(fetch(demo.ready.backendUrl)).rejects.toThrow();
  });
});
